#pragma once

#include <QDialog>
#include <QLabel>

#include "app/widgets/item_list.hpp"

namespace ablate::app {

/// Edits a course file: its units, their order, and what unlocks each.
class CourseEditor final : public QDialog {
 public:
  /// An empty path begins from the built-in course. Throws `InputError` if the file is not TOML.
  CourseEditor(QWidget* parent, Path file, std::function<void(const Path&)> on_saved);

 private:
  void reject() override;
  [[nodiscard]] std::string name_at(const std::string& prefix) const;
  void add_rows(const std::string& prefix, Form& form);
  void add_scenario();
  void check();
  void save();

  Path file_;
  Draft draft_;
  std::string saved_text_;
  std::function<void(const Path&)> on_saved_;
  ItemList* units_ = nullptr;
  QLabel* verdict_;
};

}  // namespace ablate::app
