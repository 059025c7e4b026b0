#pragma once

#include <QWidget>

#include "app/session/aiming.hpp"
#include "app/ultrasound/cine_loop.hpp"
#include "engine/imaging/ct.hpp"

namespace ablate::app {

/// Marks the tumours of the planning CT where the fusion takes them to be: a cross within a ring
/// that is dashed and grows while the plane misses them.
void paint_fused_targets(QPainter& painter, const gpu::FanLayout& fan, const Beam& beam,
                         const std::vector<Tumour>& tumours);

/// The planning CT in the plane and at the scale of the ultrasound picture. A click aims, as in
/// that picture.
class FusionView final : public QWidget {
 public:
  FusionView(Session& session, Aiming& aiming, Body body);

  void follow(const EchoMoment& moment);

 private:
  void paintEvent(QPaintEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  [[nodiscard]] gpu::FanLayout fan() const {
    return {{width(), height()}, ImageWindow(moment_.settings)};
  }

  Session& session_;
  Aiming& aiming_;
  Body body_;
  EchoMoment moment_;
  VoxelGrid grid_;  ///< That of the picture, which most settings leave as it is.
  QImage picture_;
};

}  // namespace ablate::app
