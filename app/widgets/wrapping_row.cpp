#include "app/widgets/wrapping_row.hpp"

#include <QEvent>
#include <algorithm>

namespace ablate::app {
namespace {

constexpr int gap = 4;

int width_of(const QWidget* control) {
  return gap +
         (control->minimumWidth() > 0 ? control->minimumWidth() : control->sizeHint().width());
}

int width_of(const std::vector<QWidget*>& row) {
  int sum = 0;
  for (const QWidget* control : row) sum += width_of(control);
  return sum;
}

}  // namespace

void WrappingRow::add(QWidget* control) {
  control->setParent(this);
  controls_.push_back(control);
}

bool WrappingRow::event(QEvent* event) {
  if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest ||
      event->type() == QEvent::Show)
    arrange();
  return QWidget::event(event);
}

std::vector<WrappingRow::Row> WrappingRow::rows_within(int limit) const {
  std::vector<Row> rows;
  for (QWidget* control : controls_) {
    if (!control->isVisibleTo(this)) continue;
    if (rows.empty() || width_of(rows.back()) + width_of(control) > limit) rows.emplace_back();
    rows.back().push_back(control);
  }
  return rows;
}

void WrappingRow::arrange() {
  constexpr int step = 8;
  constexpr double max_stretch = 1.8;
  int limit = width() + gap;
  const std::size_t count = rows_within(limit).size();
  while (count > 1 && limit > step && rows_within(limit - step).size() == count) limit -= step;
  const std::vector<Row> rows = rows_within(limit);
  int top = 0;
  for (const Row& row : rows) {
    const double stretch =
        std::min(1.0 * (width() + gap) / width_of(is_grid_ ? rows.front() : row), max_stretch);
    int row_height = 0;
    for (const QWidget* control : row)
      row_height = std::max(row_height, control->sizeHint().height());
    double left = 0;
    for (QWidget* control : row) {
      const double right = left + stretch * width_of(control);
      control->setGeometry(qRound(left), top, qRound(right) - qRound(left) - gap, row_height);
      left = right;
    }
    top += row_height + gap;
  }
  setFixedHeight(std::max(top - gap, 0));
}

}  // namespace ablate::app
