#include "app/ultrasound/fusion_view.hpp"

#include <QMouseEvent>

#include "app/export/echo_overlay.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/plain_font.hpp"
#include "app/export/plated_text.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/key_pointer.hpp"
#include "engine/imaging/fusion.hpp"

namespace ablate::app {

void paint_fused_targets(QPainter& painter, const gpu::FanLayout& fan, const Beam& beam,
                         const std::vector<Tumour>& tumours) {
  constexpr double reach_mm = 30;
  constexpr QRgb ink = 0xff7ad9;
  for (const Tumour& tumour : tumours) {
    const TablePoint centre(tumour.centre_mm - fused_position(TablePoint()));
    if (!beam.shows(centre, reach_mm)) continue;
    const double off_mm = std::abs(beam.off_plane_mm(centre.mm));
    const bool is_in_plane = off_mm < Beam::half_thickness_mm;
    const QPointF at = to_qt(fan.pixel_of(beam.place_of(centre)));
    const double radius = (tumour.radius_mm() + 3 + (is_in_plane ? 0 : off_mm)) / fan.pixel_mm;
    painter.setPen(QPen(QColor(ink), 1, is_in_plane ? Qt::SolidLine : Qt::DashLine));
    painter.drawEllipse(at, radius, radius);
    if (!is_in_plane) continue;
    for (const QPointF& arm : {QPointF(3, 0), QPointF(0, 3)}) painter.drawLine(at - arm, at + arm);
  }
}

FusionView::FusionView(Session& session, Aiming& aiming, Body body)
    : session_(session), aiming_(aiming), body_(std::move(body)) {
  setObjectName("fused_ct");
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  setCursor(Qt::CrossCursor);
  setAccessibleName(Tr::tr("Fused CT"));
  make_pointable(*this);
}

void FusionView::follow(const EchoMoment& moment) {
  if (moment.settings != moment_.settings) update();
  moment_ = moment;
}

void FusionView::paintEvent(QPaintEvent* /*event*/) {
  constexpr CtWindow window{70, 300};
  const Beam beam(body_, moment_.settings);
  if (const VoxelGrid grid = fused_grid(beam);
      grid.origin_mm != grid_.origin_mm || grid.axes_mm != grid_.axes_mm) {
    grid_ = grid;
    picture_ = to_image(session_.planning_ct()->slice(grid), window);
  }
  const glm::dvec2 half_mm = 0.5 * beam.window.size_mm;
  const QRectF area(to_qt(fan().pixel_of(beam.window.centre_mm - half_mm)),
                    to_qt(fan().pixel_of(beam.window.centre_mm + half_mm)));
  QPainter painter(this);
  painter.fillRect(rect(), Qt::black);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  painter.drawImage(area, picture_);
  painter.setClipRect(area);
  painter.setPen(QColor(47, 181, 184, 190));
  painter.drawPolygon(
      sector_outline(fan(), {-Beam::half_angle, 0}, {Beam::half_angle, beam.depth_mm}));
  paint_guide(painter, fan(), moment_.settings);
  if (!session_.is_blind()) paint_fused_targets(painter, fan(), beam, session_.scene().tumours());
  painter.setClipping(false);
  painter.setFont(plain_font(11));
  const QString caption = session_.is_blind() ? Tr::tr("CT at end-expiration")
                                              : Tr::tr("CT at end-expiration; pink: tumour");
  draw_label(painter, rect().adjusted(8, 4, -8, -4), Qt::AlignBottom, caption, 0xaeb9c6, 170);
}

void FusionView::mouseReleaseEvent(QMouseEvent* event) {
  const Beam beam(body_, moment_.settings);
  const glm::dvec2 position_mm = fan().place_of({event->localPos().x(), event->localPos().y()});
  if (event->button() == Qt::LeftButton && beam.shows(beam.point_at(position_mm)))
    aiming_.choose_in_picture(beam, position_mm, moment_.motion);
}

}  // namespace ablate::app
