#include "app/course/course_editor.hpp"

#include <fmt/format.h>

#include <QFileDialog>
#include <QVBoxLayout>

#include "app/instructor/saving.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/preferences.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/assess/measures.hpp"
#include "engine/base/text.hpp"
#include "engine/course/course.hpp"

namespace ablate::app {
namespace {

/// Returns the draft's text for saving at `to`, with its scenarios' paths adjusted.
std::string moved(const Draft& draft, const Path& from, const Path& to) {
  Draft copy(draft.text());
  for (std::size_t index = 0; index < copy.count("unit"); ++index) {
    const std::string key = fmt::format("unit.{}.case", index);
    const Path named = copy.get<std::string>(key, "");
    if (named.has_extension())
      copy.set(key, path_from(to.parent_path(), from.parent_path() / named));
  }
  return copy.text();
}

}  // namespace

CourseEditor::CourseEditor(QWidget* parent, Path file, std::function<void(const Path&)> on_saved)
    : QDialog(parent),
      file_(std::move(file)),
      draft_(file_.empty() ? built_in_course_text() : read_text(file_), file_.string()),
      saved_text_(draft_.text()),
      on_saved_(std::move(on_saved)),
      verdict_(make_note("", "verdict")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setObjectName("course_editor");
  setWindowTitle(Tr::tr("Course editor"));
  resize(1080, 700);
  if (file_.empty()) file_ = own_courses_folder() / "course.toml";
  auto* heading = new Form(draft_, [this] { check(); });
  heading->add_line("title", Tr::tr("Title"));
  const ItemList::Kind kind{
      .key = "unit",
      .fill =
          [this](const std::string& prefix) {
            draft_.set(prefix + "case", std::string("case-1-central"));
          },
      .describe =
          [this](const std::string& prefix) {
            const auto stage = draft_.get<std::string>(prefix + "stage", "");
            const QString name = to_qt(name_at(prefix));
            return (draft_.get(prefix + "exam", false) ? Tr::tr("%1, as an exam").arg(name)
                                                       : name) +
                   to_qt(stage.empty() ? "" : "   (" + stage + ")");
          },
      .add_rows = [this](const std::string& prefix, Form& form) { add_rows(prefix, form); },
      .is_sequence = true};
  units_ = new ItemList(draft_, kind, [this] { check(); });
  auto* buttons = new QDialogButtonBox;
  add_button(buttons, Tr::tr("Add a scenario…"), [this] { add_scenario(); });
  add_button(buttons, Tr::tr("Save…"), [this] { save(); });
  add_button(buttons, Tr::tr("Close"), [this] { close(); });
  auto* row = new QHBoxLayout;
  row->addWidget(verdict_, 1);
  row->addWidget(buttons);
  auto* column = new QVBoxLayout(this);
  column->addWidget(heading);
  column->addWidget(scrolling(units_), 1);
  column->addLayout(row);
  check();
}

std::string CourseEditor::name_at(const std::string& prefix) const {
  const auto name = draft_.get<std::string>(prefix + "name", "");
  return name.empty() ? Path(draft_.get<std::string>(prefix + "case", "")).stem().string() : name;
}

void CourseEditor::add_rows(const std::string& prefix, Form& form) {
  Names cases = names_of(cases_for_courses());
  if (const auto own = draft_.get<std::string>(prefix + "case", ""); !find_name(own, cases))
    cases.push_back(own);
  form.add_choice(prefix + "case", Tr::tr("Case"), cases);
  form.add_line(prefix + "title", Tr::tr("Title, if not the case's"));
  form.add_line(prefix + "name", Tr::tr("Name, if the case recurs"));
  form.add_line(prefix + "stage", Tr::tr("Begins the stage"));
  form.add_flag(prefix + "exam", Tr::tr("As an exam"));
  form.add_number(prefix + "passes", Tr::tr("Passes in a row"), "2");
  Names earlier;
  for (std::size_t index = 0; fmt::format("unit.{}.", index) != prefix; ++index)
    earlier.push_back(name_at(fmt::format("unit.{}.", index)));
  // A name that is no longer an earlier unit's stays listed, so that it can be unticked.
  for (const std::string& name : draft_.get<Names>(prefix + "after", {})) {
    if (!find_name(name, earlier)) earlier.push_back(name);
  }
  form.add_names(prefix + "after", Tr::tr("Unlocked by"), earlier, Form::Absent::none);
  form.add_names(prefix + "trains", Tr::tr("Trains"), measure_names(), Form::Absent::none);
}

void CourseEditor::add_scenario() {
  const Path chosen = to_path(QFileDialog::getOpenFileName(this, Tr::tr("Add a scenario"),
                                                           name_of(own_scenarios_folder()),
                                                           Tr::tr("Scenario (*.toml)")));
  if (chosen.empty()) return;
  attempt(this, Tr::tr("It cannot be added"), [&] {
    const std::string named = path_from(file_.parent_path(), chosen);
    units_->add();
    draft_.set(units_->chosen() + "case", named);
  });
  units_->rebuild_form();
  check();
}

void CourseEditor::check() {
  try {
    verdict_->setText(Tr::tr("The course is sound. Units: %1.")
                          .arg(parse_course(draft_.text(), file_).units.size()));
    set_warning(verdict_, false);
  } catch (const InputError& error) {
    verdict_->setText(Tr::tr("Not yet: %1.").arg(to_qt(without_line_number(error.what()))));
    set_warning(verdict_, true);
  }
}

void CourseEditor::save() {
  std::error_code ignored;
  std::filesystem::create_directories(own_courses_folder(), ignored);
  const auto path =
      ask_where_to_save(this, Tr::tr("Save the course"), file_, Tr::tr("Course (*.toml)"));
  if (!path) return;
  attempt(this, Tr::tr("Saving the course"), [&] {
    const std::string earlier = exists(*path) ? read_text(*path) : "";
    if (!earlier.empty() && Draft(earlier, path->string()).count("unit") == 0)
      throw InputError(path->string() +
                       ": this file is no course, and would be lost; choose another name");
    back_up_if_commented(*path);
    const std::string text = moved(draft_, file_, *path);
    write_text(*path, text);
    draft_ = Draft(text);
    saved_text_ = draft_.text();
    file_ = *path;
    units_->rebuild_form();
    // An unsound course is saved too, so that no work is lost, but it is not put to use.
    with_error_context("It is saved, but cannot be used yet",
                       [&] { return parse_course(text, file_); });
    on_saved_(file_);
  });
}

void CourseEditor::reject() {
  if (draft_.text() == saved_text_) return QDialog::reject();
  const QMessageBox* box =
      show_message(this, windowTitle(), Tr::tr("The course has changes that are not saved."),
                   QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
  connect(box, &QDialog::finished, this, [this](int answer) {
    if (answer == QMessageBox::Save) save();
    if (answer == QMessageBox::Discard || draft_.text() == saved_text_) QDialog::reject();
  });
}

}  // namespace ablate::app
