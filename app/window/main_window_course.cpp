// What the window does for a course: its units, a trainee's record, the recordings and the editor.

#include "app/course/course_editor.hpp"
#include "app/course/recordings_dialog.hpp"
#include "app/export/output_guard.hpp"
#include "app/export/record_file.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/main_window.hpp"
#include "engine/replay/archive.hpp"

namespace ablate::app {

QList<QAction*> MainWindow::add_course_actions(QMenu* menu) {
  const auto edit_course = [this] {
    attempt(this, Tr::tr("It cannot be edited"), [this] {
      CoursePage& page = start_->course_page();
      (new CourseEditor(this, page.course_file(), [&page](const Path& saved) {
        page.choose(saved);
      }))->show();
    });
  };
  return {add_action(this, menu,
                     {"record",
                      Tr::tr("Trainee's record…"),
                      {"Ctrl+Shift+E"},
                      Tr::tr("Save the path through the course as a PDF, to be signed")},
                     [this] { save_record(); }),
          add_action(this, menu,
                     {"recordings",
                      Tr::tr("Recordings…"),
                      {"Ctrl+Shift+D"},
                      Tr::tr("List them, and prune them to free space")},
                     [this] { show_recordings(); }),
          add_action(this, menu,
                     {"edit_course",
                      Tr::tr("Edit course…"),
                      {"Ctrl+Shift+C"},
                      Tr::tr("Write a course, beginning from the one that is shown")},
                     edit_course)};
}

void MainWindow::open_unit(const Course::Unit& unit) {
  if (!has_name(Tr::tr("Your progress is kept under your name:"))) return;
  open(OpenRequest{.named = {unit.to_open}, .begins_exam = unit.is_exam});
}

void MainWindow::save_record() {
  if (!has_name(Tr::tr("Whose record is it?"))) return;
  const auto path =
      ask_where_to_save(this, Tr::tr("Save the record"), "record.pdf", Tr::tr("PDF (*.pdf)"));
  if (!path) return;
  start_job(
      Tr::tr("Simulating the exams again, and writing the record"),
      [path = *path, course = start_->course_page().course(),
       name = start_->trainee().text().trimmed().toStdString(),
       &machine = machine_](const Progress&, const ProgressFraction& report) {
        require_not_in_use(path, replays_in(recordings_folder()));
        std::vector<Attempt> attempts = read_attempts(recordings_folder());
        write_record(path, course,
                     checked_standing(course, attempts, name, recordings_folder(),
                                      *machine.make_backend(), report));
      },
      [] {});
}

void MainWindow::show_recordings() {
  const auto attempts = std::make_shared<std::vector<Attempt>>();
  start_job(
      Tr::tr("Reading the recordings"),
      [=](const Progress&, const ProgressFraction&) {
        *attempts = read_attempts(recordings_folder());
      },
      [=, this] {
        (new RecordingsDialog(this, recordings_folder(), std::move(*attempts),
                              [this](const Path& file) { open(file.string()); }))
            ->show();
      });
}

}  // namespace ablate::app
