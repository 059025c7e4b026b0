#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QWidget>

#include "app/bench/reference_run.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/chart_view.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The bench's display controls and plots: mesh style, iso-surfaces, colour range, the difference
/// from a reference run, sensor curves, a plot along a line, and the timings of a tick.
class BenchPage final : public QWidget {
 public:
  /// `kept` holds the reference run, and outlives the case.
  BenchPage(Session& session, Aiming& aiming, ReferenceRun& kept, QMenu* menu);

  void refresh();

 private:
  [[nodiscard]] QLayout* make_look_controls(QMenu* menu);
  [[nodiscard]] QLayout* make_comparison(QMenu* menu);
  void read_numbers();
  void pick_line();
  void plot_sensors();
  void plot_line();
  void show_phases();

  Session& session_;
  Aiming& aiming_;
  ReferenceRun& kept_;
  gpu::BenchView& view_;
  QComboBox* style_;
  QLineEdit *levels_, *low_, *high_;
  QAction* difference_ = nullptr;
  QLabel *kept_text_, *phases_;
  ChartView *sensors_, *line_;
};

}  // namespace ablate::app
