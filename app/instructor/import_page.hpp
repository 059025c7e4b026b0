#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

#include "app/widgets/form.hpp"
#include "engine/io/patient/survey.hpp"

namespace ablate::app {

/// What was found in a patient's files, what each structure is read as, and what was guessed. It
/// keeps a draft's anatomy in step.
class ImportPage final : public QWidget {
 public:
  /// Paths in the draft start from `folder`. `add_files` is asked to import again with more.
  ImportPage(Survey survey, Path folder, Draft& draft, Form::Changed changed,
             const std::function<void(bool is_folder)>& add_files);

  [[nodiscard]] const Survey& survey() const { return survey_; }
  /// Whether the user has said that the answers to its questions are right.
  [[nodiscard]] bool is_confirmed() const { return confirmed_->isChecked(); }

 private:
  [[nodiscard]] QWidget* make_table();
  [[nodiscard]] QComboBox* make_picker(const char* name, const Names& names, std::string& value);
  [[nodiscard]] QWidget* make_placing_picker(const char* name, const Names& names,
                                             std::string& value);
  [[nodiscard]] QWidget* make_scan_switch();
  void write_choices();
  void question_the_placing();

  Survey survey_;
  Path folder_;
  Draft& draft_;
  Form::Changed changed_;
  QLabel* guesses_ = nullptr;
  QLabel* questions_ = nullptr;
  QCheckBox* confirmed_;
};

}  // namespace ablate::app
