#pragma once

#include <QFormLayout>
#include <QWidget>

#include "app/machine/qt_text.hpp"
#include "engine/base/key_list.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate::app {

/// As the fallback of a choice, it adds an entry that leaves the key out.
inline constexpr const char* unset_choice = "as usual";

/// Returns an initial value for `key` in a new entry.
[[nodiscard]] Draft::Value example_of(const KeyInfo& key);

/// Rows of controls, each of which shows and sets one key of a draft. A control's object name is
/// its key.
class Form final : public QWidget {
 public:
  using Changed = std::function<void()>;

  /// `changed` is called after each edit.
  Form(Draft& draft, Changed changed);

  /// Adds the control that suits the key's type. `table` is the table's path, with a trailing dot.
  void add_key(const std::string& table, const KeyInfo& key);
  void add_keys(const std::string& table, const std::vector<KeyInfo>& keys);

  void add_line(const std::string& key, const QString& caption);
  void add_text(const std::string& key, const QString& caption);
  /// Adds a number box. An empty box removes the key and shows `placeholder`.
  void add_number(const std::string& key, const QString& caption, const QString& placeholder = {});
  void add_point(const std::string& key, const QString& caption, Range range = position_range,
                 int decimals = 2);
  void add_pair(const std::string& key, const QString& caption, Range range);
  void add_flag(const std::string& key, const QString& caption, bool fallback = false);
  /// Adds a drop-down list, which shows `fallback`, or else the first name, if the key is absent.
  void add_choice(const std::string& key, const QString& caption, const Names& names,
                  std::string_view fallback = {});
  /// Which names a list stands for when its key is left out.
  enum class Absent : std::uint8_t { all, none };
  /// Adds a check box per name.
  void add_names(const std::string& key, const QString& caption, const Names& names,
                 Absent absent = Absent::all);
  /// Also names the control, or each of its parts, for a screen reader.
  void add_row(const QString& caption, QWidget* widget);

  [[nodiscard]] QWidget* make_number(const std::string& key, const QString& placeholder);
  [[nodiscard]] QWidget* make_flag(const std::string& key, bool fallback);

 private:
  void set(const std::string& key, const Draft::Value& value);

  Draft& draft_;
  Changed changed_;
  QFormLayout* rows_;
};

}  // namespace ablate::app
