#pragma once

#include "app/panels/pulse_console.hpp"
#include "app/panels/setting_controls.hpp"
#include "app/panels/zone_chart_view.hpp"
#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/readout.hpp"
#include "app/widgets/strip_chart.hpp"
#include "app/widgets/tones.hpp"

namespace ablate::app {

/// The generator's front panel: readouts, chart, settings and a single start button.
class GeneratorPanel final : public QWidget {
 public:
  GeneratorPanel(Session& session, const Menus& menus, const std::function<void()>& find_fault);

  /// `chosen` is the model that the next probe will be.
  void refresh(const ProbeModel& chosen);

 private:
  [[nodiscard]] QLayout* make_readouts();
  void add_actions(QMenu* menu, const std::function<void()>& find_fault);
  [[nodiscard]] bool is_pulsing() const { return settings_->setting().info().is_paired; }
  void switch_on(bool on);
  void show_zones(bool on);
  void refresh_checks();
  void refresh_readouts(const ProbeStatus* probe);
  void refresh_settings(const ProbeStatus* probe, const ProbeModel& model);
  void refresh_zones(const ProbeModel& model);

  Session& session_;
  Readout* power_;
  Readout* load_;
  Readout* tip_;
  Readout* time_;
  QLabel* state_;
  StripChart* chart_;
  ZoneChartView* zones_;
  SettingControls* settings_ = new SettingControls;
  PulseConsole* console_ = nullptr;
  QToolButton* coolant_button_ = nullptr;
  QAction* start_ = nullptr;
  QAction* coolant_ = nullptr;
  QAction* clamp_ = nullptr;
  QAction* show_zones_ = nullptr;
  QAction* mend_ = nullptr;
  QToolButton* mend_button_ = nullptr;
  QAction* mute_ = nullptr;
  QLabel* pads_lamp_ = make_label("", "lamp");
  QLabel* coolant_lamp_ = make_label("", "lamp");
  Tones tones_;

  std::shared_ptr<const Trace> charted_;
};

}  // namespace ablate::app
