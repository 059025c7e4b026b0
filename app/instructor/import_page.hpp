#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

#include "app/widgets/form.hpp"
#include "engine/io/patient/survey.hpp"

namespace ablate::app {

/// Shows the structures found in a patient's files, the tissue that each is read as, and what was
/// guessed. Writes the user's choices to a draft's anatomy.
class ImportPage final : public QWidget {
 public:
  /// Paths in the draft are relative to `folder`. `add_files` and `choose_scan` are called to
  /// import again, with more files or another scan.
  ImportPage(Survey survey, Path folder, Draft& draft, Form::Changed changed,
             const std::function<void(bool is_folder)>& add_files,
             const std::function<void(const std::string&)>& choose_scan);

  [[nodiscard]] const Survey& survey() const { return survey_; }
  /// Returns whether the user has ticked the box that confirms the import, or had nothing to
  /// confirm.
  [[nodiscard]] bool is_confirmed() const { return confirmed_->isChecked(); }

 private:
  [[nodiscard]] QWidget* make_table();
  [[nodiscard]] QComboBox* make_picker(const char* name, const Names& names, std::string& value);
  [[nodiscard]] QWidget* make_placement_picker(const char* name, const Names& names,
                                               std::string& value);
  [[nodiscard]] QWidget* make_scan_switch();
  [[nodiscard]] QWidget* make_remarks();
  void write_choices();
  void reconfirm_placement();

  Survey survey_;
  Path folder_;
  Draft& draft_;
  Form::Changed changed_;
  QLabel* guesses_ = nullptr;
  QLabel* questions_ = nullptr;
  QCheckBox* confirmed_;
};

}  // namespace ablate::app
