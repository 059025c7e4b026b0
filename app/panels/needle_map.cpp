#include "app/panels/needle_map.hpp"

#include <QPainter>
#include <map>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {

NeedleMap::NeedleMap() {
  setFixedWidth(84);
  setToolTip(Tr::tr(
      "The needles as seen from their hubs, with cranial at the top. The one in hand is lit."));
  setAccessibleName(toolTip());
}

void NeedleMap::follow(std::vector<PulseNeedle> needles, std::vector<glm::ivec2> pairs,
                       std::size_t held) {
  needles_ = std::move(needles);
  pairs_ = std::move(pairs);
  held_ = held;
  update();
}

void NeedleMap::paintEvent(QPaintEvent* /*event*/) {
  constexpr double dot = 7;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(rect(), QColor(colour::well));
  if (needles_.empty()) return;
  const Vec3 axis = glm::normalize(needles_[0].tip.to - needles_[0].tip.from);
  const Vec3 up =
      std::abs(axis.z) < 0.95 ? glm::normalize(lateral({0, 0, 1}, axis)) : perpendicular(axis);
  Vec3 centre_mm{};
  for (const PulseNeedle& each : needles_)
    centre_mm += each.tip.to / static_cast<double>(needles_.size());
  double reach_mm = 10;
  for (const PulseNeedle& each : needles_)
    reach_mm = std::max(reach_mm, glm::length(lateral(each.tip.to - centre_mm, axis)));
  const double scale = (std::min(width(), height()) / 2.0 - dot - 2) / reach_mm;
  std::map<std::size_t, QPointF> places;
  for (const PulseNeedle& each : needles_) {
    const Vec3 off_mm = each.tip.to - centre_mm;
    places[each.index] =
        QRectF(rect()).center() +
        scale * QPointF(glm::dot(off_mm, glm::cross(axis, up)), -glm::dot(off_mm, up));
  }

  painter.setPen(QPen(QColor(colour::impedance), 1));
  for (const glm::ivec2& pair : pairs_) painter.drawLine(places.at(pair[0]), places.at(pair[1]));
  QFont small = font();
  small.setPixelSize(10);
  painter.setFont(small);
  for (const auto& [index, place] : places) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(index == held_ ? colour::accent : colour::line));
    painter.drawEllipse(place, dot, dot);
    painter.setPen(QColor(index == held_ ? colour::well : colour::text));
    painter.drawText(QRectF(place - QPointF(dot, dot), QSizeF(2 * dot, 2 * dot)), Qt::AlignCenter,
                     QString::number(index + 1));
  }
}

}  // namespace ablate::app
