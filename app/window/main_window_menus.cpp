// The menus that do not depend on the open case.

#include <QCoreApplication>
#include <QMenuBar>

#include "app/bench/block_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/doctor_dialog.hpp"
#include "app/window/main_window.hpp"
#include "app/window/plan_dialog.hpp"
#include "engine/base/text.hpp"
#include "engine/base/version.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"

namespace ablate::app {
namespace {

constexpr const char* help_text =
    "Drag to turn the view. Drag with the right button or Shift to pan, and scroll to zoom.\n\n"
    "Drag the transducer to slide it, and scroll over it to rotate it. Drag the ultrasound picture "
    "to slide and fan, or with the right button to rock and rotate.\n\n"
    "On the CT, scroll through the slices, and with Ctrl to zoom. Drag with the right button for "
    "window and level, and with the middle one to pan. Double-click to maximise a pane.\n\n"
    "Press Place and click the target in the ultrasound; or click an entry, then a target. At the "
    "guided level, bring the dotted line onto the tumour and press Place. Drag "
    "the needle's shaft, or scroll over the ultrasound, to push or pull it. The menus list every "
    "key. The manual is in the folder docs, which the package puts in /usr/share/doc/ablate.\n\n"
    "Ablate is for training. It is no medical device, and its ablation zones predict no "
    "patient's: do not plan a treatment with it.";

/// Adds a menu of the built-in cases and one of their solutions, which it returns.
QMenu* add_case_menus(QMenu* file, MainWindow& window) {
  QMenu* cases = file->addMenu("Built-in cases");
  QMenu* solutions = file->addMenu("Watch a solution");
  for (const BuiltInCase& each : built_in_cases()) {
    (each.is_solution ? solutions : cases)
        ->addAction(to_qt(each.title), &window, [&window, name = each.name] { window.open(name); });
  }
  cases->addSeparator();
  for (const BuiltInCase& each : vessel_lessons())
    cases->addAction(to_qt("Vessel close-up: " + lower_case(each.title)), &window,
                     [&window, name = each.name] { window.open(name); });
  return solutions;
}

}  // namespace

StartPage::Actions MainWindow::build_file_menu() {
  QMenu* file = menuBar()->addMenu("&File");
  shell_.start_page = add_action(
      this, file, {"start_page", "Start page", {"Ctrl+W"}, "Close this case, and choose another"},
      [this] {
        if (may_leave_case()) show_start_page();
      });
  QAction* choose = add_action(this, file,
                               {"open", "Open…", QKeySequence::Open,
                                "Open a scenario, a replay, a patient's file or a mesh"},
                               [this] { open_any(ask_what_to_open(this, false)); });
  QAction* folder = add_action(this, file,
                               {"open_folder",
                                "Open a patient's folder…",
                                {"Ctrl+Shift+O"},
                                "Masks, surfaces or a DICOM CT"},
                               [this] { open_any(ask_what_to_open(this, true)); });
  QMenu* solutions = add_case_menus(file, *this);
  file->addSeparator();
  QAction* create = add_action(
      this, file, {"new_scenario", "New scenario…", {"Ctrl+N"}, "Write an exercise in the editor"},
      [this] { edit(new_scenario()); });
  QAction* block = add_action(
      this, file,
      {"new_block", "New block mesh…", {"Ctrl+Shift+B"}, "A block of tissue for the bench"},
      [this] {
        if (auto source = ask_for_block(this)) open(OpenRequest{.source = std::move(source)});
      });
  edit_ = add_action(
      this, file,
      {"edit_scenario", "Edit this scenario…", {"Ctrl+Shift+N"}, "Open it in the editor"},
      [this] { edit(session()->source()); });
  plan_ = add_action(this, file,
                     {"plan",
                      "Plan",
                      {"Ctrl+G"},
                      "Search for a treatment of this case, and show it as ghost needles"},
                     [this] { suggest_plan({}); });
  shell_.plan = plan_;
  compare_ = add_action(this, file,
                        {"compare",
                         "Compare treatments…",
                         {"Ctrl+Shift+G"},
                         "Give two treatments from this moment, and see their zones side by side"},
                        [this] { compare_treatments(); });
  QAction* results = add_action(this, file,
                                {"class",
                                 "Class results…",
                                 {"Ctrl+L"},
                                 "Scores and learning curves from a folder of replays"},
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
  add_action(this, file, {"quit", "Quit", {"Ctrl+Q"}, "Close Ablate"}, [this] { close(); });
  return {{choose, create, results}, of_course};
}

void MainWindow::build_other_menus() {
  const auto add = [&](const char* title) { return menuBar()->addMenu(title); };
  shell_.menus = {.needle = add("&Needle"),
                  .generator = add("&Generator"),
                  .patient = add("&Patient"),
                  .imaging = add("&Imaging"),
                  .simulation = add("&Simulation"),
                  .view = add("&View"),
                  .instructor = add("Ins&tructor"),
                  .bench = add("&Bench")};
  QMenu* help = add("&Help");
  QAction* guided = add_action(
      this, help,
      {"guided", "Guided first case", Qt::Key_F2, "Go through an easy case step by step"},
      [this] { open_guided_case(); });
  unlocked_only_.push_back(guided);
  add_action(this, help, {"help", "How to use it", Qt::Key_F1, "The mouse, and what Ablate is for"},
             [this] { show_message(this, "Ablate " + to_qt(program_version()), help_text); });
  add_action(this, help,
             {"doctor",
              "Check this machine…",
              {"Shift+F1"},
              "Try the driver, the display, sound, video and folders"},
             [this] { show_doctor(this, QCoreApplication::applicationFilePath()); });
}

}  // namespace ablate::app
