#include "app/course/unit_card.hpp"

#include <QHBoxLayout>
#include <QPainter>

#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {
namespace {

constexpr int max_dots = 5;
constexpr QRgb card = 0x1c242d;
constexpr QRgb hovered_card = 0x27313c;
constexpr QRgb locked_text = 0x6c7887;

QString tip_of(const Course& course, const Standing& standing, std::size_t index) {
  const Standing::Unit& state = standing.units[index];
  QStringList missing;
  for (const std::size_t earlier : course.units[index].after) {
    if (!standing.units[earlier].mastered_on) missing << escaped(course.units[earlier].title);
  }
  if (!missing.empty())
    return "<p>" + Tr::tr("First master:") + "<br>" + missing.join("<br>") + "</p>";
  if (!state.best_points) return Tr::tr("Attempts that count: %1").arg(state.attempts);
  return Tr::tr("Attempts that count: %1. Best score: %2")
      .arg(state.attempts)
      .arg(points_text(*state.best_points));
}

QPixmap medal(bool is_earned) {
  constexpr int side = 26;
  constexpr int sharpness = 2;
  QPixmap picture(sharpness * side, sharpness * side);
  picture.setDevicePixelRatio(sharpness);
  picture.fill(Qt::transparent);
  QPainter painter(&picture);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(QColor(is_earned ? colour::power : locked_text), 1.5));
  if (is_earned) painter.setBrush(QColor(colour::power));
  painter.drawEllipse(QRectF(1, 1, side - 2, side - 2));
  QPolygonF star;
  for (int point = 0; point < 10; ++point)
    star << QLineF::fromPolar(point % 2 == 0 ? 8 : 3.4, 90 + 36 * point).p2() +
                QPointF(side, side + 1) / 2;
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(is_earned ? colour::well : colour::line));
  painter.drawPolygon(star);
  return picture;
}

}  // namespace

UnitCard::UnitCard(const Course& course, const Standing& standing, std::size_t index)
    : passes_(course.units[index].passes),
      passed_(standing.units[index].streak),
      is_mastered_(standing.units[index].mastered_on),
      is_next_(standing.next == index),
      state_(to_qt(state_text(course.units[index], standing.units[index]))) {
  setObjectName("unit " + to_qt(course.units[index].name));
  setText(to_qt(course.units[index].title));
  setShortcut({});  // An ampersand in a title is text.
  setAccessibleDescription(state_);
  setToolTip(tip_of(course, standing, index));
  setEnabled(standing.units[index].is_unlocked);
  setCursor(Qt::PointingHandCursor);
  setAttribute(Qt::WA_Hover);
  setMinimumWidth(130);
  setFixedHeight(70);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void UnitCard::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(QColor(is_next_ ? colour::accent : colour::line), is_next_ ? 2 : 1));
  if (isEnabled()) painter.setBrush(QColor(underMouse() || hasFocus() ? hovered_card : card));
  painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
  painter.setPen(isEnabled() ? colour::text : locked_text);
  painter.drawText(QRect(11, 8, width() - 22, 2 * fontMetrics().lineSpacing()), Qt::TextWordWrap,
                   text());
  const QColor ink(is_mastered_ ? colour::ecg : colour::faint_text);
  QPointF dot(15, height() - 15);
  for (int pass = 0; pass < std::min(passes_, max_dots); ++pass, dot.rx() += 12) {
    painter.setPen(isEnabled() ? ink : locked_text);
    painter.setBrush(is_mastered_ || pass < passed_ ? QBrush(QColor(colour::ecg)) : Qt::NoBrush);
    painter.drawEllipse(dot, 4, 4);
  }
  QFont small = font();
  small.setPixelSize(11);
  painter.setFont(small);
  painter.drawText(dot + QPointF(0, 4), state_);
}

QWidget* make_badge(const Standing::Badge& badge) {
  auto* widget = new QWidget;
  widget->setObjectName(badge.earned_on ? "earned_badge" : "badge");
  widget->setToolTip("<p>" +
                     (badge.earned_on ? Tr::tr("Earned on %1").arg(escaped(*badge.earned_on))
                                      : escaped(badge.meaning)) +
                     "</p>");
  auto* picture = new QLabel;
  picture->setPixmap(medal(badge.earned_on.has_value()));
  auto* row = new QHBoxLayout(widget);
  row->setContentsMargins({});
  row->addWidget(picture);
  row->addWidget(make_note(to_qt(badge.title), badge.earned_on ? "badge_title" : "caption"), 1);
  return widget;
}

}  // namespace ablate::app
