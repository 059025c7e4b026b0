#pragma once

#include <QTimer>
#include <exception>

#include "app/window/loader.hpp"
#include "app/window/workspace.hpp"

namespace ablate::app {

/// The shell round a case: the layout, the File menu, and the heartbeat that keeps it current.
class MainWindow final : public QMainWindow {
 public:
  /// The machine must have a device, and outlive the window.
  explicit MainWindow(const Machine& machine);

  /// In the background. The present case stays until the new one is ready. The window shows itself
  /// with its first case, so a bad command line flashes none.
  void open(const std::string& file_or_name, bool is_guided = false);

  /// Null until a case has opened.
  [[nodiscard]] Session* session() const { return workspace_ ? &workspace_->session() : nullptr; }
  [[nodiscard]] Viewport& viewport() const { return *shell_.viewport; }
  /// Why the window has ended the program: its first case could not be opened, or drawing failed.
  [[nodiscard]] const std::exception_ptr& fatal_error() const { return fatal_error_; }

 private:
  void build_layout();
  void build_menus();
  void beat();
  void finish_loading();
  void choose_file();
  void save_picture();
  void show_error(const QString& title, const std::exception& error);

  const Machine& machine_;
  Shell shell_;
  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<Loader> loader_;
  int cases_asked_for_ = 0;
  bool is_guided_ = false;
  QTimer heartbeat_;
  Stopwatch since_refresh_;
  std::exception_ptr fatal_error_;
};

}  // namespace ablate::app
