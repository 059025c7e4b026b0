#pragma once

#include "app/panels/timeline.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The timeline and its buttons, with a line that says whether this machine reproduces the recorded
/// results.
class ReplayBar final : public QWidget {
 public:
  ReplayBar(Session& session, Player& player, QMenu* menu,
            const std::function<void(OpenRequest)>& open);
  void refresh();

 private:
  Session& session_;
  Timeline* timeline_;
  QAction* play_;
  QLabel* clock_;
  QLabel* verdict_;
};

}  // namespace ablate::app
