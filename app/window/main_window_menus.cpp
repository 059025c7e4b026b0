// The menus that do not depend on the open case.

#include <QCoreApplication>
#include <QMenuBar>

#include "app/bench/block_dialog.hpp"
#include "app/export/report_text.hpp"
#include "app/flow/close_up_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/machine/qt_text.hpp"
#include "app/manual/manual_window.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/doctor_dialog.hpp"
#include "app/window/main_window.hpp"
#include "app/window/plan_dialog.hpp"
#include "engine/base/version.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"

namespace ablate::app {
namespace {

/// Adds a menu of the built-in cases and one of their solutions, which it returns.
QMenu* add_case_menus(QMenu* file, MainWindow& window) {
  QMenu* cases = file->addMenu(Tr::tr("Built-in cases"));
  QMenu* solutions = file->addMenu(Tr::tr("Watch a solution"));
  for (const BuiltInCase& each : built_in_cases()) {
    (each.is_solution ? solutions : cases)
        ->addAction(to_qt(each.title), &window, [&window, name = each.name] { window.open(name); });
  }
  cases->addSeparator();
  for (const BuiltInCase& each : vessel_lessons())
    cases->addAction(close_up_title(each), &window,
                     [&window, name = each.name] { window.open(name); });
  return solutions;
}

}  // namespace

void MainWindow::add_case_tools(QMenu* file) {
  edit_ = add_action(this, file,
                     {"edit_scenario",
                      Tr::tr("Edit this scenario…"),
                      {"Ctrl+Shift+N"},
                      Tr::tr("Open it in the editor")},
                     [this] { edit(session()->source()); });
  plan_ = add_action(this, file,
                     {"plan",
                      Tr::tr("Plan"),
                      {"Ctrl+G"},
                      Tr::tr("Search for a treatment of this case, and show it as ghost needles")},
                     [this] { suggest_plan({}); });
  shell_.plan = plan_;
  compare_ =
      add_action(this, file,
                 {"compare",
                  Tr::tr("Compare treatments…"),
                  {"Ctrl+Shift+G"},
                  Tr::tr("Give two treatments from this moment, and see their zones side by side")},
                 [this] { compare_treatments(); });
}

StartPage::Actions MainWindow::build_file_menu() {
  QMenu* file = menuBar()->addMenu(Tr::tr("&File"));
  shell_.start_page = add_action(this, file,
                                 {"start_page",
                                  Tr::tr("Start page"),
                                  {"Ctrl+W"},
                                  Tr::tr("Close this case, and choose another")},
                                 [this] {
                                   if (may_leave_case()) show_start_page();
                                 });
  QAction* choose = add_action(this, file,
                               {"open", Tr::tr("Open…"), QKeySequence::Open,
                                Tr::tr("Open a scenario, a replay, a patient's file or a mesh")},
                               [this] { open_any(ask_what_to_open(this, false)); });
  QAction* folder = add_action(this, file,
                               {"open_folder",
                                Tr::tr("Open a patient's folder…"),
                                {"Ctrl+Shift+O"},
                                Tr::tr("Masks, surfaces or a DICOM CT")},
                               [this] { open_any(ask_what_to_open(this, true)); });
  QMenu* solutions = add_case_menus(file, *this);
  file->addSeparator();
  QAction* create = add_action(this, file,
                               {"new_scenario",
                                Tr::tr("New scenario…"),
                                {"Ctrl+N"},
                                Tr::tr("Write an exercise in the editor")},
                               [this] { edit(new_scenario()); });
  QAction* block = add_action(this, file,
                              {"new_block",
                               Tr::tr("New block mesh…"),
                               {"Ctrl+Shift+B"},
                               Tr::tr("A block of tissue for the bench")},
                              [this] {
                                if (auto source = ask_for_block(this))
                                  open(OpenRequest{.source = std::move(source)});
                              });
  add_case_tools(file);
  QAction* results = add_action(this, file,
                                {"class",
                                 Tr::tr("Class results…"),
                                 {"Ctrl+L"},
                                 Tr::tr("Scores and learning curves from a folder of replays")},
                                [this] { choose_class(); });
  unlocked_only_ = {folder, solutions->menuAction(), create, block, results};
  const QList<QAction*> of_course = add_course_actions(file);
  unlocked_only_.insert(unlocked_only_.end(), of_course.begin(), of_course.end());
  file->addSeparator();
  add_exam_actions(file);
  exports_ = new ExportMenu(this, machine_, [this] { return job_ ? nullptr : session(); });
  shell_.report = exports_->findChild<QAction*>("save_report");
  file->addMenu(exports_);
  file->addSeparator();
  add_action(this, file, {"quit", Tr::tr("Quit"), {"Ctrl+Q"}, Tr::tr("Close Ablate")},
             [this] { close(); });
  return {{choose, create, results}, of_course};
}

void MainWindow::build_other_menus() {
  const auto add = [&](const QString& title) { return menuBar()->addMenu(title); };
  shell_.menus = {.needle = add(Tr::tr("&Needle")),
                  .generator = add(Tr::tr("&Generator")),
                  .patient = add(Tr::tr("&Patient")),
                  .imaging = add(Tr::tr("&Imaging")),
                  .simulation = add(Tr::tr("&Simulation")),
                  .view = add(Tr::tr("&View")),
                  .instructor = add(Tr::tr("Ins&tructor")),
                  .bench = add(Tr::tr("&Bench"))};
  QMenu* help = add(Tr::tr("&Help"));
  add_action(this, help,
             {"help", Tr::tr("Manual"), Qt::Key_F1,
              Tr::tr("The procedure step by step, the ideas behind it, and all else")},
             [this] { show_manual(this); });
  QAction* guided = add_action(this, help,
                               {"guided", Tr::tr("Guided first case"), Qt::Key_F2,
                                Tr::tr("Go through an easy case step by step")},
                               [this] { open_guided_case(); });
  unlocked_only_.push_back(guided);
  add_action(this, help,
             {"doctor",
              Tr::tr("Check this machine…"),
              {"Shift+F1"},
              Tr::tr("Try the driver, the display, sound, video and folders")},
             [this] { show_doctor(this, QCoreApplication::applicationFilePath()); });
  add_action(
      this, help,
      {"about", Tr::tr("About Ablate"), {"Ctrl+F1"}, Tr::tr("The version, and what Ablate is for")},
      [this] {
        show_message(
            this, Tr::tr("About Ablate"),
            Tr::tr("Ablate %1, under the Apache License 2.0.").arg(to_qt(program_version())) +
                "\n\n" + training_notice());
      });
}

}  // namespace ablate::app
