#pragma once

#include <QDockWidget>
#include <QMainWindow>

#include "app/window/engineering_panel.hpp"
#include "app/window/generator_panel.hpp"
#include "app/window/needle_panel.hpp"
#include "app/window/pace_panel.hpp"
#include "app/window/view_bar.hpp"
#include "app/window/viewport.hpp"

namespace ablate::app {

/// The parts of the window that stay when another case is opened.
struct Shell {
  Menus menus;
  Viewport* viewport = nullptr;
  QLayout* above_view = nullptr;
  QLayout* side = nullptr;
  QDockWidget* engineering = nullptr;
  QLabel* hint = nullptr;
  QLabel* findings = nullptr;
  QLabel* cursor = nullptr;
  QLabel* machine = nullptr;
};

/// One open case and its panels. They are in the shell for as long as it lives.
class Workspace {
 public:
  Workspace(std::unique_ptr<Session> session, const Shell& shell);
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  [[nodiscard]] Session& session() { return *session_; }
  /// Brings every panel and line of text up to the session's snapshot.
  void refresh();

 private:
  void refresh_hint();
  void refresh_status_bar();

  std::unique_ptr<Session> session_;
  Shell shell_;
  Pointer pointer_;
  GeneratorPanel generator_;
  NeedlePanel needle_;
  PacePanel pace_;
  ViewBar view_bar_;
  EngineeringPanel engineering_;
  QString refusal_;
  Stopwatch since_refusal_;
};

}  // namespace ablate::app
