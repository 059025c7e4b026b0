#pragma once

#include <QWidget>

#include "app/export/chart.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {

class ChartView final : public QWidget {
 public:
  ChartView() { setMinimumHeight(170); }

  void show_chart(Chart chart) {
    chart_ = std::move(chart);
    setAccessibleName(chart_.x_title);
    update();
  }

 private:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.fillRect(rect(), colour::well);
    paint_chart(painter, rect().adjusted(0, 4, 0, -4), chart_, colour::faint_text);
  }

  Chart chart_;
};

}  // namespace ablate::app
