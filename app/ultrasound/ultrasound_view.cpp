#include "app/ultrasound/ultrasound_view.hpp"

#include "app/export/echo_overlay.hpp"
#include "app/export/picture_file.hpp"
#include "app/machine/qt_text.hpp"
#include "app/session/aim_readout.hpp"
#include "app/ultrasound/fusion_view.hpp"
#include "app/widgets/key_pointer.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

/// A software driver competes for the CPU with the physics and the 3D view, so the picture's frame
/// rate and width in pixels are limited.
constexpr double software_period_ms = 72;
constexpr int software_max_width = 720;

auto plane_of(const UltrasoundSettings& settings) {
  return std::tie(settings.at_mm, settings.turn_deg, settings.rock_deg, settings.tilt_deg);
}

}  // namespace

UltrasoundView::UltrasoundView(Session& session, Aiming& aiming, const Body& body,
                               const Machine& machine)
    : session_(session),
      aiming_(aiming),
      body_(body),
      is_software_(gpu::info(*machine.device()).is_software()),
      renderer_(machine.device()) {
  setObjectName("ultrasound");
  setMinimumSize(180, 110);
  setMouseTracking(true);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  setCursor(Qt::CrossCursor);
  setAccessibleName(Tr::tr("Ultrasound"));
  make_pointable(*this);
}

void UltrasoundView::advance() {
  // In a pause the breath stands still, which would give an exam a perfect picture for free.
  if (assign_if_changed(is_blanked_, session_.is_exam() && session_.snapshot().is_paused)) update();
  if (is_blanked_) return;
  if (is_drawing_) {
    if (renderer_.is_busy()) return;
    is_drawing_ = false;
    show_frame({started_, to_image(renderer_.read())});
    cine_.add(shown_);
    steps_back_ = 0;
    ++frames_shown_;
  }
  const Status& status = session_.status();
  const EchoMoment now{session_.ultrasound(), status.motion, status.time_s, status.after_bolus_s(),
                       size()};
  if (now.settings.is_frozen && !shown_.picture.isNull()) {
    if (assign_if_changed(shown_.moment.settings.is_frozen, true)) update();
    started_ = {};
    return;
  }
  const double period_ms =
      is_software_ ? software_period_ms * (session_.snapshot().speed > 1 ? 3 : 1) : 0;
  const bool is_current = now == started_ && !session_.echoes().is_voxelising();
  if (!isVisible() || is_current || since_start_.milliseconds() < period_ms) return;
  since_start_ = {};
  started_ = now;
  const double scale = is_software_
                           ? std::min(devicePixelRatioF(), 1.0 * software_max_width / width())
                           : devicePixelRatioF();
  renderer_.start(session_.echoes().scene(status, *session_.snapshot().fields, now.settings),
                  scale * glm::dvec2(width(), height()));
  is_drawing_ = true;
}

void UltrasoundView::show_frame(EchoFrame frame) {
  if (plane_of(frame.moment.settings) != plane_of(moment().settings)) callipers_.reset();
  shown_ = std::move(frame);
  update();
}

void UltrasoundView::look_back(int steps) {
  if (!moment().settings.is_frozen || cine_.size() == 0) return;
  steps_back_ = std::clamp(steps, 0, cine_.size() - 1);
  show_frame(cine_.back(steps_back_));
  shown_.moment.settings.is_frozen = true;
}

void UltrasoundView::use_callipers(bool on) {
  has_callipers_ = on;
  callipers_.reset();
  update();
}

QPointF UltrasoundView::pixel_of(const TablePoint& point) const {
  return to_qt(fan().pixel_of(Beam(body_, moment().settings).place_of(point)));
}

std::optional<double> UltrasoundView::callipers_mm() const {
  if (!callipers_) return std::nullopt;
  return glm::distance(callipers_->front(), callipers_->back());
}

/// Draws a ring 5 mm outside each tumour that the plane cuts, leaving the tumour's edge visible.
void UltrasoundView::paint_tumours(QPainter& painter) const {
  const Beam beam(body_, moment().settings);
  painter.setPen(QPen(QColor(250, 214, 107, 170), 1, Qt::DashLine));
  for (const Tumour& tumour : session_.scene().tumours()) {
    const TablePoint centre = moment().motion.to_table(RestPoint(tumour.centre_mm));
    if (!beam.shows(centre, tumour.radius_mm())) continue;
    const double radius = (tumour.radius_mm() + 5) / fan().pixel_mm;
    painter.drawEllipse(to_qt(fan().pixel_of(beam.place_of(centre))), radius, radius);
  }
}

/// Draws a bracket on each side of the electrode, as projected onto the plane.
void UltrasoundView::paint_electrode(QPainter& painter, const TableProbe& probe) const {
  constexpr double aside_mm = 3.5;
  const Beam beam(body_, moment().settings);
  const QLineF span(pixel_of(probe.path.behind_tip(probe.model.active_mm)),
                    pixel_of(probe.path.tip));
  if (span.length() < 1) return;
  const double off_mm = beam.off_plane_mm(probe.tip_mm());
  const bool is_in_plane = std::abs(off_mm) <= Beam::half_thickness_mm;
  painter.setPen(QPen(QColor(is_in_plane ? 0x4fd6a0 : 0xffb45a), 1.2,
                      is_in_plane ? Qt::SolidLine : Qt::DashLine));
  const QLineF normal = span.normalVector().unitVector();
  for (const double side : {-1, 1}) {
    const QPointF out = side * (aside_mm + probe.model.spacing_mm / 2) / fan().pixel_mm *
                        (normal.p2() - normal.p1());
    painter.drawPolyline(QPolygonF(
        {span.p1() + 0.5 * out, span.p1() + out, span.p2() + out, span.p2() + 0.5 * out}));
  }
  if (is_in_plane) return;
  painter.drawText(QPointF(56, height() - 26),
                   (off_mm > 0 ? Tr::tr("Tip %1 mm out of the plane: fan up")
                               : Tr::tr("Tip %1 mm out of the plane: fan down"))
                       .arg(std::abs(off_mm), 0, 'f', 0));
}

void UltrasoundView::paint_callipers(QPainter& painter) const {
  if (!callipers_) return;
  const QLineF span(to_qt(fan().pixel_of(callipers_->front())),
                    to_qt(fan().pixel_of(callipers_->back())));
  painter.setPen(QPen(QColor(0xffe066), 1, Qt::DotLine));
  painter.drawLine(span);
  painter.setPen(QColor(0xffe066));
  for (const QPointF& end : {span.p1(), span.p2()}) {
    painter.drawLine(end - QPointF(5, 0), end + QPointF(5, 0));
    painter.drawLine(end - QPointF(0, 5), end + QPointF(0, 5));
  }
  painter.drawText(QPointF(56, height() - 8),
                   Tr::tr("Distance %1 mm").arg(callipers_mm().value_or(0), 0, 'f', 1));
}

void UltrasoundView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  if (shown_.picture.isNull() || is_blanked_) {
    painter.fillRect(rect(), Qt::black);
    if (is_blanked_)
      painter.drawText(rect(), Qt::AlignCenter, Tr::tr("No live picture while the exam is paused"));
    return;
  }
  // A frozen picture keeps its scale when the view is resized, since the overlay is laid out anew.
  const QSize& drawn = moment().size;
  const gpu::FanLayout then({drawn.width(), drawn.height()}, ImageWindow(moment().settings));
  const QRectF area(to_qt(fan().pixel_of(then.corner_mm)),
                    QSizeF(drawn) * then.pixel_mm / fan().pixel_mm);
  if (drawn != size()) painter.fillRect(rect(), Qt::black);
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.drawImage(area, shown_.picture);
  paint_echo_overlay(painter, {width(), height()}, moment().settings, body_,
                     moment().after_bolus_s);
  painter.setRenderHint(QPainter::Antialiasing);
  if (moment().settings.has_fusion && !session_.is_blind()) {
    paint_fused_targets(painter, fan(), Beam(body_, moment().settings), session_.scene().tumours());
  } else if (session_.view().mode == gpu::ViewMode::practice && session_.view().shows_shells) {
    paint_tumours(painter);
  }
  if (!moment().settings.is_frozen && aim_readout_of(session_))
    paint_electrode(painter, session_.held()->on_table);
  if (const std::optional<Rod>& guide = session_.view().guide;
      guide && aiming_.step() == Aiming::Step::target) {
    painter.setPen(QPen(QColor(0x4debe6), 7, Qt::SolidLine, Qt::RoundCap));
    painter.drawPoint(pixel_of(TablePoint(guide->from)));
  }
  paint_callipers(painter);
}

}  // namespace ablate::app
