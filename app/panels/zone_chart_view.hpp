#pragma once

#include <QWidget>

#include "app/session/background.hpp"
#include "engine/energy/setting.hpp"
#include "engine/plan/zone_chart.hpp"

namespace ablate::app {

/// A probe's chart of zones by power and time, drawn to scale in a small window of its own. A probe
/// without a stored chart is simulated once that window is shown.
class ZoneChartView final : public QWidget {
 public:
  ZoneChartView(QWidget* parent, LawSet laws);

  /// Call often. The cell nearest to the setting is marked.
  void follow(const ProbeModel& model, const Setting& setting);
  /// Returns the zone for that setting, if the chart has it.
  [[nodiscard]] std::optional<Extent> expected() const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void paint_cell(QPainter& painter, const QRectF& cell, const Extent& zone, double spacing_mm,
                  double pixels_per_mm) const;
  void simulate();

  LawSet laws_;
  ProbeModel model_;
  Setting setting_;
  std::optional<ZoneChart> chart_;
  QString failure_;
  std::unique_ptr<Background<ZoneChart>> work_;
};

}  // namespace ablate::app
