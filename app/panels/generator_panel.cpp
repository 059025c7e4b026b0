#include "app/panels/generator_panel.hpp"

#include <QGridLayout>
#include <QSettings>
#include <utility>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate::app {
namespace {

StripChart::Series latest_series(const Trace& trace) {
  StripChart::Series series;
  for (const TraceRow& row : trace) {
    if (row.time_s < trace.back().time_s - StripChart::longest_span_s) continue;
    series[0].append({row.time_s, row.watts});
    if (const std::optional<double> load = row.load()) series[1].append({row.time_s, *load});
    if (row.tip_c) series[2].append({row.time_s, *row.tip_c});
  }
  return series;
}

/// Returns the setting of the latest start up to `now`, or that of the first start if `now` is
/// before it. Returns null if the recording has no start.
const Setting* last_setting(const Recording& recording, Tick now) {
  const Setting* last = nullptr;
  for (const LoggedCommand& entry : recording.journal) {
    const auto* start = std::get_if<action::Start>(&entry.command.action);
    if (start != nullptr && (entry.at <= now || last == nullptr)) last = &start->setting;
  }
  return last;
}

QString state_text(const Status& status) {
  const GeneratorReadout& record = status.generator;
  QStringList parts{QString("%1 kJ").arg(record.energy_j / 1e3, 0, 'f', 1)};
  if (record.pulses_left > 0) parts << Tr::tr("%1 pulses to go").arg(record.pulses_left);
  if (record.rolloffs > 0) {
    parts << (record.rolloffs == 1 ? Tr::tr("%1 roll-off") : Tr::tr("%1 roll-offs"))
                 .arg(record.rolloffs);
  }
  if (record.end_temperature_c && !status.is_running()) {
    parts << Tr::tr("end %1 °C").arg(std::lround(*record.end_temperature_c));
  }
  return parts.join(" · ");
}

}  // namespace

GeneratorPanel::GeneratorPanel(Session& session, const Menus& menus,
                               const std::function<void()>& find_fault)
    : session_(session),
      power_(new Readout(Tr::tr("Power"), "W", colour::power)),
      load_(new Readout(Tr::tr("Impedance"), "Ω", colour::impedance)),
      tip_(new Readout(Tr::tr("Tip"), "°C", colour::temperature)),
      time_(new Readout(Tr::tr("Time"), "", colour::text)),
      state_(make_label("")),
      chart_(new StripChart),
      zones_(new ZoneChartView(this, session.scenario().problem.laws)) {
  add_actions(menus.generator, find_fault);
  console_ = new PulseConsole(session, menus.generator);
  console_->hide();
  auto* heading = new QHBoxLayout;
  heading->addWidget(make_label(Tr::tr("GENERATOR"), "heading"), 1);
  heading->addWidget(state_);
  auto* switches = new QHBoxLayout;
  switches->addWidget(coolant_button_ = make_button(coolant_));
  switches->addWidget(make_button(clamp_));
  switches->addWidget(make_button(show_zones_));

  auto* checks = new QHBoxLayout;
  checks->addWidget(pads_lamp_);
  checks->addWidget(coolant_lamp_, 1);
  checks->addWidget(mend_button_ = make_button(mend_));
  checks->addWidget(make_button(mute_));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addLayout(heading);
  column->addLayout(make_readouts());
  column->addWidget(chart_, 1);
  column->addWidget(console_, 1);
  column->addLayout(checks);
  column->addWidget(settings_);
  column->addLayout(switches);
  column->addWidget(make_button(start_));
}

QLayout* GeneratorPanel::make_readouts() {
  auto* grid = new QGridLayout;
  grid->addWidget(power_, 0, 0);
  grid->addWidget(load_, 0, 1);
  grid->addWidget(tip_, 1, 0);
  grid->addWidget(time_, 1, 1);
  grid->setColumnStretch(0, 1);
  grid->setColumnStretch(1, 1);
  return grid;
}

void GeneratorPanel::add_actions(QMenu* menu, const std::function<void()>& find_fault) {
  start_ = add_switch(
      this, menu, {"start", Tr::tr("Start"), Qt::Key_Space, Tr::tr("Start or stop every probe")},
      false, [this](bool on) { switch_on(on); });
  add_action(this, menu,
             {"start_held",
              Tr::tr("Start this probe alone"),
              {"Shift+Space"},
              Tr::tr("Start the probe in hand, and leave the others as they are")},
             [this] { session_.send_to_held(action::Start{settings_->setting()}); });
  add_action(
      this, menu,
      {"next_mode", Tr::tr("Next mode"), Qt::Key_M, Tr::tr("Choose the generator's next mode")},
      [this] {
        if (settings_->isEnabled()) settings_->next_mode();
      });
  coolant_ = add_switch(
      this, menu, {"coolant", Tr::tr("Coolant"), Qt::Key_K, Tr::tr("Switch the coolant pump")},
      true, [this](bool on) { session_.send_to_all(action::Coolant{on}); });
  clamp_ =
      add_switch(this, menu,
                 {"clamp", Tr::tr("Clamp inflow"), Qt::Key_I,
                  Tr::tr("The Pringle manoeuvre: stop the portal vein, the artery and perfusion")},
                 false, [this](bool on) { session_.send_to_all(action::Clamp{on}); });
  clamp_->setEnabled(session_.scenario().exercise.allows(Aid::clamp));
  show_zones_ =
      add_switch(this, menu,
                 {"zone_chart",
                  Tr::tr("Chart"),
                  {"Ctrl+Shift+Z"},
                  Tr::tr("The zone that this probe is expected to make, by power and time")},
                 false, [this](bool on) { show_zones(on); });
  mend_ = add_action(this, menu,
                     {"mend",
                      Tr::tr("Find the fault"),
                      {"Ctrl+K"},
                      Tr::tr("Look at the pads, their cable and the coolant")},
                     find_fault);
  mute_ = add_switch(
      this, menu, {"mute", Tr::tr("Mute"), {"Ctrl+M"}, Tr::tr("Silence the tone and the alarms")},
      QSettings().value("is_muted").toBool(),
      [](bool on) { QSettings().setValue("is_muted", on); });
}

void GeneratorPanel::switch_on(bool on) {
  if (!on) return session_.send_to_all(action::Stop{});
  if (is_pulsing()) return console_->treat();
  session_.send_to_all(action::Start{settings_->setting()});
}

void GeneratorPanel::show_zones(bool on) {
  // Beside the generator, on the side where the window has room.
  const bool is_on_right = mapTo(window(), QPoint()).x() > window()->width() / 2;
  zones_->move(mapToGlobal(QPoint(is_on_right ? -zones_->width() - 20 : width() + 20, 40)));
  zones_->setVisible(on);
}

void GeneratorPanel::refresh_zones(const ProbeModel& model) {
  if (!isVisible()) zones_->hide();
  if (!model.is_for_fluid()) zones_->follow(model, settings_->setting());
  show_zones_->setChecked(zones_->isVisible());
  const std::optional<Extent> zone = zones_->expected();
  const QString size = zone ? to_qt(size_text(*zone)) : "";
  show_zones_->setIconText(size.contains("×") ? size + " mm" : Tr::tr("Chart"));
}

void GeneratorPanel::refresh_settings(const ProbeStatus* probe, const ProbeModel& model) {
  const Status& status = session_.status();
  if (!model.is_for_fluid()) settings_->suit(model);
  const bool is_running = probe != nullptr && probe->setting;
  const Setting* setting = is_running ? &*probe->setting : nullptr;
  if (const Player* player = session_.player(); player != nullptr && !is_running)
    setting = last_setting(*player->recording(), to_ticks(status.time_s));
  if (setting != nullptr) settings_->show_setting(*setting);
  settings_->setEnabled(!is_running && session_.is_live());
  settings_->offer_switching(std::ranges::count_if(status.probes, [&](const ProbeStatus& each) {
                               return each.probe.model.energy == model.energy;
                             }) > 1);
  for (QWidget* part : std::array<QWidget*, 3>{settings_, chart_, coolant_button_})
    part->setVisible(!is_pulsing());
  console_->setVisible(is_pulsing());
  console_->refresh();
}

void GeneratorPanel::refresh_checks() {
  const Status& status = session_.status();
  const bool is_dry = status.generator.is_pump_broken ||
                      std::ranges::any_of(status.probes, &ProbeStatus::lacks_coolant);
  pads_lamp_->setText(status.generator.is_pad_lifted ? Tr::tr("✗ Pad off") : Tr::tr("● Pads"));
  // Between burns the lamp shows the pump's switch; during a burn, whether coolant flows.
  const bool is_cooling = status.is_running()
                              ? std::ranges::any_of(status.probes, &ProbeStatus::coolant_flows)
                              : status.generator.coolant_switch;
  const QString normal_text = is_cooling ? Tr::tr("● Coolant") : Tr::tr("○ Coolant off");
  coolant_lamp_->setText(is_dry ? Tr::tr("✗ No flow") : normal_text);
  coolant_lamp_->setEnabled(is_dry || is_cooling);
  set_warning(pads_lamp_, status.generator.is_pad_lifted);
  set_warning(coolant_lamp_, is_dry);
  mend_->setEnabled((status.generator.is_pad_lifted || status.generator.is_pump_broken) &&
                    session_.is_live());
  const bool needs_pump = status.generator.is_pump_broken && !status.generator.is_pad_lifted;
  mend_button_->setVisible(mend_->isEnabled());
  // The button takes the room of the lamp that it is not about.
  const bool uses_pads = settings_->kind().uses_pads(settings_->setting());
  pads_lamp_->setVisible(mend_->isEnabled() ? !needs_pump
                                            : uses_pads || status.generator.is_pad_lifted);
  if (is_pulsing() && !is_dry) {
    coolant_lamp_->setText(Tr::tr("● In step with the ECG"));
    coolant_lamp_->setEnabled(true);
  }
  coolant_lamp_->setVisible(!mend_->isEnabled() || needs_pump);
  tones_.play(mute_->isChecked() || session_.snapshot().is_paused ? Sound::silence
                                                                  : sound_of(status));
}

void GeneratorPanel::refresh_readouts(const ProbeStatus* probe) {
  const GeneratorReadout& generator = session_.status().generator;
  const EnergyKind::Display& display = settings_->kind().display;
  const QString load_unit = to_qt(display.load_unit);
  load_->set_caption(to_qt(display.load), load_unit);
  tip_->set_caption(to_qt(display.temperature), "°C");
  chart_->set_load_unit(load_unit);
  if (is_pulsing()) {
    const std::optional<PulseReadout>& pulse = generator.pulse;
    power_->set_caption(Tr::tr("Voltage"), "V");
    power_->show_number(pulse ? std::optional(pulse->train.volts) : std::nullopt);
    load_->show_number(pulse ? std::optional(pulse->amps) : std::nullopt);
  } else {
    power_->set_caption(Tr::tr("Power"), "W");
    power_->show_number(generator.watts);
    load_->show_number(probe != nullptr ? probe->load() : std::nullopt);
  }
  tip_->show_number(probe != nullptr ? probe->tip_c : std::nullopt);
  time_->show_text(to_qt(clock_text(generator.latest_run_s)));
}

void GeneratorPanel::refresh(const ProbeModel& chosen) {
  const Status& status = session_.status();
  const ProbeStatus* held = session_.held();
  if (held != nullptr && held->probe.model.is_for_fluid()) held = nullptr;
  const ProbeStatus* probe =
      held != nullptr && (held->setting || !status.is_running()) ? held : status.shown_probe();
  const ProbeStatus* dialled = held != nullptr ? held : probe;
  refresh_settings(dialled, dialled != nullptr ? dialled->probe.model : chosen);
  refresh_readouts(
      probe != nullptr && probe->probe.model.energy == settings_->kind().name ? probe : dialled);
  refresh_checks();
  refresh_zones(chosen);
  state_->setText(state_text(status));
  const auto& trace = session_.snapshot().trace;
  if (assign_if_changed(charted_, trace)) {
    chart_->show_series(latest_series(*trace), trace->back().time_s);
  }

  const bool is_on = status.is_running() || status.is_start_waiting;
  start_->setEnabled(probe != nullptr && session_.is_live() &&
                     (is_on || !is_pulsing() || console_->can_pulse()));
  start_->setChecked(is_on);
  start_->setText(is_on ? Tr::tr("Stop") : Tr::tr("Start"));
  coolant_->setChecked(status.generator.coolant_switch);
  clamp_->setChecked(status.is_clamped);
}

}  // namespace ablate::app
