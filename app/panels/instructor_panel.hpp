#pragma once

#include <QWidget>

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Sends faults and hints to a live exercise. They are recorded as the instructor's commands.
class InstructorPanel final : public QWidget {
 public:
  InstructorPanel(Session& session, QMenu* menu);
  void refresh();

 private:
  void fire(Action action);

  Session& session_;
  QAction* pad_ = nullptr;
  QAction* pump_ = nullptr;
};

}  // namespace ablate::app
