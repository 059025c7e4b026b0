#pragma once

#include <QBoxLayout>
#include <QDockWidget>
#include <QMainWindow>

#include "app/bench/bench_page.hpp"
#include "app/bench/setup_page.hpp"
#include "app/debrief/debrief_screen.hpp"
#include "app/input/controller_input.hpp"
#include "app/input/link_input.hpp"
#include "app/panels/engineering_panel.hpp"
#include "app/panels/feedback_bar.hpp"
#include "app/panels/generator_panel.hpp"
#include "app/panels/instructor_panel.hpp"
#include "app/panels/needle_panel.hpp"
#include "app/panels/pace_panel.hpp"
#include "app/panels/patient_bar.hpp"
#include "app/panels/replay_bar.hpp"
#include "app/panels/view_bar.hpp"
#include "app/view/pointer.hpp"
#include "app/view/viewport.hpp"
#include "app/widgets/key_pointer.hpp"
#include "app/window/screens.hpp"

namespace ablate::app {

/// The parts of the window that stay when another case is opened.
struct Shell {
  Menus menus;
  Viewport* viewport = nullptr;
  QLayout* above_view = nullptr;
  QBoxLayout* beside_view = nullptr;
  QBoxLayout* under_view = nullptr;  ///< As wide as the 3D view.
  QLayout* below_view = nullptr;     ///< As wide as the view and the pages beside it.
  QLayout* side = nullptr;
  QWidget* side_area = nullptr;
  QDockWidget* engineering = nullptr;
  QDockWidget* instructor = nullptr;
  QLabel* hint = nullptr;
  QLabel* findings = nullptr;
  QLabel* cursor = nullptr;
  QLabel* machine = nullptr;
  Link* link = nullptr;
  GameController* controller = nullptr;
  QAction* plan = nullptr;
  QAction* report = nullptr;
  QAction* start_page = nullptr;
  std::shared_ptr<ReferenceRun> reference_run = std::make_shared<ReferenceRun>();
  std::function<void(OpenRequest)> open;  ///< Opens another case in place of the current one.
  std::function<void()> begin_exam;
  std::function<void(const QString&)> name_trainee;
};

/// One open case and its panels. The panels stay in the shell for this object's lifetime.
class Workspace {
 public:
  Workspace(std::unique_ptr<Session> session, const Shell& shell, const Machine& machine);
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  [[nodiscard]] Session& session() { return *session_; }
  /// Asks about an exam in progress, and about bench changes that were neither run nor saved.
  /// Returns false to keep the case open.
  [[nodiscard]] bool may_close();
  /// Call every few milliseconds.
  void advance();
  /// Updates every panel and label from the session's snapshot.
  void refresh();

 private:
  void add_bench();
  void add_debrief();
  void reset();
  void try_again();
  void refresh_hint();
  void refresh_status_bar();

  std::unique_ptr<Session> session_;
  Shell shell_;
  Aiming aiming_;
  Pointer pointer_;
  Pages pages_;
  PatientBar patient_;
  GeneratorPanel generator_;
  FeedbackBar feedback_;
  NeedlePanel needle_;
  PacePanel pace_;
  ViewBar view_bar_;
  Screens screens_;
  EngineeringPanel engineering_;
  InstructorPanel instructor_;
  LinkInput link_;
  ControllerInput controller_;
  KeyPointer key_pointer_;
  std::unique_ptr<ReplayBar> replay_;
  std::unique_ptr<DebriefScreen> debrief_;
  BenchPage* bench_ = nullptr;  ///< Null for a patient.
  SetupPage* setup_ = nullptr;
  QString refusal_;
  Stopwatch since_refusal_;
};

}  // namespace ablate::app
