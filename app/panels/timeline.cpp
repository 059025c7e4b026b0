#include "app/panels/timeline.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

constexpr double inset = 8;
/// In the order of `Mark::Kind`.
constexpr std::array<QRgb, 4> mark_colours{colour::faint_text, 0xb5742a, 0x6cc4ff, 0xff5c4d};

}  // namespace

Timeline::Timeline(Player& player)
    : player_(player),
      marks_(marks_of(player.playback())),
      end_s_(std::max(to_seconds(player.recording()->end()), tick_s)) {
  setObjectName("timeline");
  setAccessibleName(Tr::tr("Timeline"));
  setFixedHeight(30);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  setCursor(Qt::PointingHandCursor);
}

double Timeline::x_of(double time_s) const {
  return inset + (width() - 2 * inset) * time_s / end_s_;
}

void Timeline::show_time(double now_s) {
  if (assign_if_changed(now_s_, now_s)) update();
}

void Timeline::jump(int direction) {
  double found_s = direction > 0 ? end_s_ : 0;
  for (const Mark& mark : marks_) {
    if (direction * (mark.at_s - now_s_) > 0.5 && direction * (mark.at_s - found_s) < 0) {
      found_s = mark.at_s;
    }
  }
  show_time(found_s);
  player_.seek(to_ticks(found_s));
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
  show_time(end_s_ * std::clamp((event->x() - inset) / (width() - 2 * inset), 0.0, 1.0));
  player_.seek(to_ticks(now_s_));
}

bool Timeline::event(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QWidget::event(event);
  const auto& help = static_cast<const QHelpEvent&>(*event);
  QStringList lines;
  for (const Mark& mark : marks_) {
    if (lines.size() == 12 || std::abs(x_of(mark.at_s) - help.x()) > 6) continue;
    lines << "<nobr>" + escaped(clock_text(mark.at_s) + "  " + mark.text) + "</nobr>";
  }
  QToolTip::showText(help.globalPos(), lines.join("<br>"), this);
  return true;
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const auto span = [&](double from_s, double to_s) {
    return QRectF(QPointF(x_of(from_s), 16), QPointF(x_of(to_s), 24));
  };
  painter.fillRect(span(0, end_s_), QColor(colour::line));
  for (const Mark& mark : marks_) {
    const QColor ink(mark_colours.at(static_cast<std::size_t>(mark.kind)));
    const double x = x_of(mark.at_s);
    if (mark.kind == Mark::Kind::burn) {
      painter.fillRect(span(mark.at_s, mark.at_s + mark.duration_s), ink);
    } else if (mark.kind == Mark::Kind::action) {
      painter.fillRect(QRectF(x - 0.75, 7, 1.5, 7), ink);
    } else {
      painter.setPen(Qt::NoPen);
      painter.setBrush(ink);
      painter.drawPolygon(QVector<QPointF>{{x - 5, 3}, {x + 5, 3}, {x, 14}});
    }
  }
  painter.setPen(QPen(QColor(colour::accent), 14, Qt::SolidLine, Qt::RoundCap));
  painter.drawPoint(QPointF(x_of(now_s_), 20));
}

}  // namespace ablate::app
