#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Names a complication, gives its remedies, and aborts.
class EmergencyPanel final : public QWidget {
 public:
  EmergencyPanel(Session& session, QMenu* menu);

  void refresh();

 private:
  Session& session_;
  std::vector<QAction*> actions_;
  QLabel* notes_;
};

}  // namespace ablate::app
