#pragma once

#include <QFormLayout>
#include <QWidget>

#include "engine/base/key_list.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate::app {

/// Returns a value for that key of a new entry.
[[nodiscard]] Draft::Value example_of(const KeyInfo& key);

/// Rows of controls, each of which shows and sets one key of a draft. A control is named by its
/// key.
class Form final : public QWidget {
 public:
  using Changed = std::function<void()>;

  /// `changed` is called after each edit.
  Form(Draft& draft, Changed changed);

  /// Adds the control that suits a described key of the table at that path.
  void add_key(const std::string& table, const KeyInfo& key);
  void add_keys(const std::string& table, const std::vector<KeyInfo>& keys);

  void add_line(const std::string& key, const QString& caption);
  void add_text(const std::string& key, const QString& caption);
  /// Left empty, it removes the key and shows `usual`.
  void add_number(const std::string& key, const QString& caption, const QString& usual = {});
  void add_point(const std::string& key, const QString& caption, Range range = position_range,
                 int decimals = 2);
  void add_flag(const std::string& key, const QString& caption, bool usual = false);
  /// The first name stands for a key that is not there.
  void add_choice(const std::string& key, const QString& caption, const Names& names);
  /// With all of them ticked, the key is removed.
  void add_names(const std::string& key, const QString& caption, const Names& names);
  void add_row(const QString& caption, QWidget* widget) { rows_->addRow(caption, widget); }

  [[nodiscard]] QWidget* make_number(const std::string& key, const QString& usual);
  [[nodiscard]] QWidget* make_flag(const std::string& key, bool usual);

 private:
  void set(const std::string& key, const Draft::Value& value);

  Draft& draft_;
  Changed changed_;
  QFormLayout* rows_;
};

}  // namespace ablate::app
