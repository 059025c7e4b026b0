#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Pause, fast-forward and reset, with the simulated time.
class PacePanel final : public QWidget {
 public:
  PacePanel(Session& session, const Menus& menus, const std::function<void()>& begin_again);

  void refresh();

 private:
  void choose_speed(int index);

  Session& session_;
  QLabel* clock_;
  QComboBox* speed_;
  QAction* pause_;
};

}  // namespace ablate::app
