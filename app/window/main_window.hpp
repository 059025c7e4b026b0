#pragma once

#include <QMainWindow>
#include <QStackedWidget>
#include <QTimer>
#include <exception>
#include <memory>

#include "app/window/export_menu.hpp"
#include "app/window/own_patient.hpp"
#include "app/window/start_page.hpp"
#include "app/window/workspace.hpp"

namespace ablate::app {

/// The shell round a case: the start page, the File menu, and the heartbeat that keeps it current.
class MainWindow final : public QMainWindow {
 public:
  /// The machine must have a device, and outlive the window.
  explicit MainWindow(const Machine& machine);
  ~MainWindow() override;

  /// Shows the start page or the first case, and offers back an exercise that was interrupted. With
  /// a name, it opens that; the window then shows only once it has, so a bad one flashes none.
  void begin(const CaseChoice& choice);

  /// In the background. The present case stays until the new one is ready.
  void open(OpenRequest opening, const std::function<void()>& then = {});
  /// A patient's file or folder goes to the import dialog.
  void open(const std::string& file_or_name);
  /// An earlier dialog is closed once the new one is ready.
  void import_patient(const std::vector<Path>& paths,
                      const std::optional<ImportedPatient>& earlier = {},
                      const std::function<void()>& close_earlier = {});

  /// Null until a case has opened.
  [[nodiscard]] Session* session() const { return workspace_ ? &workspace_->session() : nullptr; }
  [[nodiscard]] Viewport& viewport() const { return *shell_.viewport; }
  /// Why the window has ended the program: its first case could not be opened, or drawing failed.
  [[nodiscard]] const std::exception_ptr& fatal_error() const { return fatal_error_; }
  /// Ends the program for that reason.
  void fail(const std::exception_ptr& error);
  /// Saves what open editors have not, when the program ends without their being asked.
  void rescue_drafts() const;

 private:
  /// Returns the actions that the start page has buttons for.
  [[nodiscard]] QList<QAction*> build_file_menu();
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

  void edit(CaseSource source);
  void choose_class();
  void suggest_plan();

  const Machine& machine_;
  Shell shell_;
  QStackedWidget* stack_;
  StartPage* start_ = nullptr;
  ExportMenu* exports_ = nullptr;
  QAction* edit_ = nullptr;
  QAction* plan_ = nullptr;
  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<Job> job_;
  std::function<void()> after_job_;
  std::optional<Path> interrupted_;
  QTimer heartbeat_;
  Stopwatch since_refresh_;
  std::exception_ptr fatal_error_;
};

}  // namespace ablate::app
