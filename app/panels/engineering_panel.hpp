#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// For engineers: the exaggeration of displacement, the meshes, and the scenario's sensors.
class EngineeringPanel final : public QWidget {
 public:
  EngineeringPanel(Session& session, const Menus& menus);

  void refresh(double frame_ms);

 private:
  Session& session_;
  QLabel* exaggeration_text_;
  QSlider* exaggeration_;
  QLabel* facts_;
};

}  // namespace ablate::app
