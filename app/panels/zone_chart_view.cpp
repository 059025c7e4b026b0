#include "app/panels/zone_chart_view.hpp"

#include <QPainter>

#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

constexpr QSize cell_size(84, 88);
constexpr int text_height = 20;
constexpr QMargins margins(62, 32, 14, 84);

QSize size_for(std::size_t rows) {
  return QSize(static_cast<int>(ZoneChart::minutes.size()) * cell_size.width(),
               static_cast<int>(rows) * cell_size.height())
      .grownBy(margins);
}

/// Returns the index of the value that is nearest to `wanted`.
template <class Values, class Project = std::identity>
int nearest(const Values& values, double wanted, Project project = {}) {
  const auto found = std::ranges::min_element(
      values, {}, [&](const auto& each) { return std::abs(std::invoke(project, each) - wanted); });
  return static_cast<int>(found - values.begin());
}

}  // namespace

ZoneChartView::ZoneChartView(QWidget* parent, LawSet laws)
    : QWidget(parent, Qt::Tool), laws_(laws) {
  setObjectName("zone_chart_view");
  setFixedSize(size_for(1));
  setAttribute(Qt::WA_ShowWithoutActivating);
}

void ZoneChartView::follow(const ProbeModel& model, const Setting& setting) {
  if (assign_if_changed(model_, model)) {
    work_.reset();
    failure_.clear();
    chart_ = stored_chart(model, laws_);
    setWindowTitle(Tr::tr("%1: expected zones").arg(to_qt(model.title)));
  }
  setting_ = setting;
  if (!isVisible()) return;
  if (!chart_ && failure_.isEmpty()) simulate();
  setFixedSize(size_for(chart_ ? chart_->rows.size() : 1));
  update();
}

void ZoneChartView::simulate() {
  if (!work_) {
    work_ = std::make_unique<Background<ZoneChart>>(
        [model = model_, laws = laws_](const ProgressFraction& report) {
          return simulate_chart(model, laws, report);
        });
  }
  if (!work_->is_ready()) return;
  try {
    chart_ = std::exchange(work_, nullptr)->take();
  } catch (const std::exception&) {
    failure_ =
        Tr::tr("It cannot be simulated: %1.").arg(to_qt(explanation(std::current_exception())));
  }
}

std::optional<Extent> ZoneChartView::expected() const {
  if (!chart_ || chart_->mode != setting_.mode || !setting_.timer_s) return std::nullopt;
  return chart_->expected(setting_.watts, *setting_.timer_s / 60);
}

/// A single probe comes from above, and a pair is seen end-on.
void ZoneChartView::paint_cell(QPainter& painter, const QRectF& cell, const Extent& zone,
                               double spacing_mm, double pixels_per_mm) const {
  const QPointF centre = cell.center() - QPointF(0, text_height / 2.0 - 2);
  painter.setPen(QColor(colour::power));
  painter.setBrush(QColor::fromRgba(colour::power | 0x38000000));
  painter.drawEllipse(centre, pixels_per_mm * zone.short_axis_mm / 2,
                      pixels_per_mm * zone.long_axis_mm / 2);
  painter.setPen(QColor(colour::faint_text));
  if (spacing_mm == 0) {
    painter.drawLine(QPointF(centre.x(), cell.top() + 7),
                     centre + QPointF(0, pixels_per_mm * model_.tip_beyond_middle_mm()));
  } else if (zone.volume_ml > 0) {
    painter.setBrush(QColor(colour::text));
    for (const double side : {-0.5, 0.5})
      painter.drawEllipse(centre + QPointF(side * pixels_per_mm * spacing_mm, 0), 1.2, 1.2);
  }
  painter.setPen(QColor(colour::text));
  painter.drawText(cell.adjusted(0, cell.height() - text_height, 0, 0), Qt::AlignCenter,
                   to_qt(size_text(zone)));
}

void ZoneChartView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(rect(), colour::panel);
  painter.setPen(QColor(colour::faint_text));
  if (!chart_) {
    const QString progress =
        Tr::tr("Simulating this probe: %1 %").arg(work_ ? work_->percent() : 0);
    return painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap,
                            failure_.isEmpty() ? progress : failure_);
  }
  painter.drawText(QRect(14, height() - margins.bottom(), width() - 28, margins.bottom()),
                   Qt::AlignVCenter | Qt::TextWordWrap,
                   to_qt(model_.title + ". " + chart_->caption()));
  const auto cell = [](int row, int column) {
    return QRectF(margins.left() + column * cell_size.width(),
                  margins.top() + row * cell_size.height(), cell_size.width(), cell_size.height());
  };
  if (expected()) {
    painter.fillRect(cell(nearest(chart_->rows, setting_.watts, &ZoneChart::Row::watts),
                          nearest(ZoneChart::minutes, setting_.timer_s.value_or(0) / 60)),
                     colour::line);
  }
  double largest_mm = 60;  // The usual probes share one scale.
  for (const ZoneChart::Row& row : chart_->rows)
    largest_mm =
        std::max({largest_mm, row.zones.back().short_axis_mm, row.zones.back().long_axis_mm});
  for (int row = 0; row < std::ssize(chart_->rows); ++row) {
    const std::vector<Extent>& zones = chart_->rows[row].zones;
    painter.fillRect(QRectF(14, cell(row, 0).bottom(), width() - 28, 1), colour::line);
    painter.setPen(QColor(colour::faint_text));
    painter.drawText(cell(row, -1).adjusted(0, 0, -8, -text_height),
                     Qt::AlignRight | Qt::AlignVCenter, to_qt(chart_->rows[row].label()));
    for (int column = 0; column < std::ssize(zones); ++column) {
      painter.setPen(QColor(colour::faint_text));
      if (row == 0) {
        painter.drawText(cell(-1, column).adjusted(0, 0, 0, -6), Qt::AlignHCenter | Qt::AlignBottom,
                         to_qt(chart_->column_label(column)));
      }
      paint_cell(painter, cell(row, column), zones[column], chart_->rows[row].spacing_mm,
                 (cell_size.height() - text_height - 6) / largest_mm);
    }
  }
}

}  // namespace ablate::app
