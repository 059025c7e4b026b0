#pragma once

#include <QDialog>
#include <QMainWindow>
#include <QPointer>
#include <QStackedWidget>
#include <QTimer>
#include <exception>
#include <memory>

#include "app/window/export_menu.hpp"
#include "app/window/own_patient.hpp"
#include "app/window/start_page.hpp"
#include "app/window/workspace.hpp"

namespace ablate::app {

struct PlanChoice;

/// The frame round a case: the start page, the File menu, and the timer that drives all updates.
class MainWindow final : public QMainWindow {
 public:
  /// The machine must have a device, and outlive the window.
  explicit MainWindow(const Machine& machine);
  ~MainWindow() override;

  /// Shows the start page or the guided first case, and offers to recover an interrupted exercise.
  /// If `choice` names a case, opens it instead, and shows the window only once it has opened, so
  /// that a bad name does not flash a window.
  void begin(const CaseChoice& choice);

  /// Opens a case in the background. The current case stays until the new one is ready.
  void open(OpenRequest opening, const std::function<void()>& then = {});
  /// Opens a case by name. A patient's file or folder goes to the import dialog.
  void open(const std::string& file_or_name);
  /// Opens the import dialog. `close_earlier` is called once the new dialog is ready.
  void import_patient(const std::vector<Path>& paths,
                      const std::optional<ImportedPatient>& earlier = {},
                      const std::function<void()>& close_earlier = {});

  /// Returns null while no case is open.
  [[nodiscard]] Session* session() const { return workspace_ ? &workspace_->session() : nullptr; }
  [[nodiscard]] Link& link() { return link_; }
  [[nodiscard]] Viewport& viewport() const { return *shell_.viewport; }
  /// Returns the error that ended the program, such as a failure to open the first case or to draw;
  /// null if there was no error.
  [[nodiscard]] const std::exception_ptr& fatal_error() const { return fatal_error_; }
  /// Stores the error and quits the application.
  void fail(const std::exception_ptr& error);
  /// Saves the unsaved changes of open editors, for when the program ends without asking the user.
  void rescue_drafts() const;

 private:
  /// Returns the actions that the start page has buttons for.
  [[nodiscard]] StartPage::Actions build_file_menu();
  /// Adds the editor, the planner and Compare, which work on the open case.
  void add_case_tools(QMenu* file);
  void build_other_menus();
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void open_any(const std::vector<Path>& paths);
  void beat();
  /// `then` is called on the window's thread, unless the work fails or is cancelled.
  void start_job(const QString& title, Job::Work work, std::function<void()> then);
  void finish_job();
  void enable_editors(bool on);
  void adopt(std::unique_ptr<Session> session);
  void show_start_page();
  void open_guided_case();
  [[nodiscard]] bool may_leave_case();
  void close_case();
  bool offer_recovery();

  void add_exam_actions(QMenu* menu);
  void name_trainee(const QString& name);
  /// Returns false if the user cancels.
  bool ask_for_name(const QString& prompt);
  /// Asks for the trainee's name if there is none. Returns false if the user cancels.
  [[nodiscard]] bool has_name(const QString& prompt);
  /// Opens the case anew, under the trainee's name.
  void begin_exam();
  void change_lock();
  /// Says why not, and returns false, if the lock rules the request out.
  [[nodiscard]] bool admits(const OpenRequest& opening);
  /// Enables the File menu's entries as the lock and the open case allow.
  void refresh_file_menu();

  /// Returns the actions, which the course's page has buttons for.
  [[nodiscard]] QList<QAction*> add_course_actions(QMenu* menu);
  void open_unit(const Course::Unit& unit);
  void save_record();
  void show_recordings();

  void edit(CaseSource source);
  void choose_class();
  void suggest_plan(const PlanChoice& choice);
  void compare_treatments();
  /// A plan and a comparison belong to one practice attempt, and must not outlast it.
  void close_plan();

  const Machine& machine_;
  QPointer<QDialog> plan_dialog_;
  QPointer<QDialog> compare_dialog_;
  Link link_;
  GameController controller_;
  Shell shell_;
  QStackedWidget* stack_;
  StartPage* start_ = nullptr;
  ExportMenu* exports_ = nullptr;
  QAction* edit_ = nullptr;
  QAction* plan_ = nullptr;
  QAction* compare_ = nullptr;
  QAction* name_ = nullptr;
  QAction* lock_ = nullptr;
  std::vector<QAction*> unlocked_only_;
  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<Job> job_;
  std::function<void()> after_job_;
  std::optional<Path> interrupted_;
  QTimer heartbeat_;
  Stopwatch since_refresh_;
  std::exception_ptr fatal_error_;
};

}  // namespace ablate::app
