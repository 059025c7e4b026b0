#include "app/panels/setting_controls.hpp"

#include <QHBoxLayout>

#include "app/machine/qt_text.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {

SettingControls::SettingControls(const std::string& prefix)
    : mode_(make_choice((prefix + "mode").c_str(), Tr::tr("How the generator sets its power"))),
      watts_(make_number((prefix + "watts").c_str(), 1, Setting::max_watts, " W",
                         Tr::tr("The power, or its limit"))),
      target_(make_number((prefix + "target").c_str(), Setting::target_range.min,
                          Setting::target_range.max, " °C",
                          Tr::tr("The thermocouples' temperature to hold"))),
      timer_(make_number((prefix + "timer").c_str(), 0, 60, " min",
                         Tr::tr("Stops the generator after this long"))),
      switching_(make_choice((prefix + "switching").c_str(),
                             Tr::tr("How the electrodes share the generator. Bipolar ones need no "
                                    "pads, and those that are live at once shield each other"))) {
  for (std::size_t index = 0; index < enum_names(Switching()).size(); ++index)
    switching_->addItem(to_qt(title_of(static_cast<Switching>(index))));
  connect(mode_, qOverload<int>(&QComboBox::activated), this,
          [this](int index) { choose_mode(kind_->modes.at(index).name); });
  watts_->setSingleStep(5);
  target_->setValue(Setting().target_c);
  timer_->setDecimals(1);
  timer_->setSpecialValueText(Tr::tr("No timer"));

  auto* row = new QHBoxLayout;
  for (QWidget* control : std::array<QWidget*, 4>{mode_, watts_, target_, timer_}) {
    control->setMinimumWidth(60);
    row->addWidget(control);
  }
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addLayout(row);
  column->addWidget(switching_);
  list_modes(energy_kinds().front());
  choose_mode(usual_mode_ = "pulsed");
}

const Mode& SettingControls::mode() const {
  return find_mode(kind_->modes.at(mode_->currentIndex()).name);
}

void SettingControls::list_modes(const EnergyKind& kind) {
  if (std::exchange(kind_, &kind) == &kind) return;
  mode_->clear();
  for (const Mode& own : kind.modes) {
    const Mode& each = find_mode(own.name);
    mode_->addItem(to_qt(each.title));
    mode_->setItemData(mode_->count() - 1, to_qt(each.summary), Qt::ToolTipRole);
  }
}

void SettingControls::suit(const ProbeModel& model) {
  const EnergyKind& kind = energy_of(model);
  if (!assign_if_changed(usual_mode_, kind.default_mode(model))) return;
  list_modes(kind);
  choose_mode(usual_mode_);
}

void SettingControls::offer_switching(bool is_offered) {
  offers_switching_ = is_offered;
  show_dials();
}

void SettingControls::next_mode() {
  choose_mode(kind_->modes.at((mode_->currentIndex() + 1) % mode_->count()).name);
}

void SettingControls::choose_mode(std::string_view name) {
  mode_->setCurrentIndex(static_cast<int>(index_by_name(kind_->modes, name, "mode")));
  watts_->setValue(mode().default_watts);
  timer_->setValue(mode().default_timer_s / 60);
  show_dials();
}

void SettingControls::show_setting(const Setting& setting) {
  if (!kind_->has_mode(setting.mode)) return;
  mode_->setCurrentIndex(static_cast<int>(index_by_name(kind_->modes, setting.mode, "mode")));
  follow(watts_, setting.watts);
  follow(target_, setting.target_c);
  follow(timer_, setting.timer_s.value_or(0) / 60);
  if (mode().can_switch) switching_->setCurrentIndex(static_cast<int>(setting.switching));
  show_dials();
}

void SettingControls::show_dials() {
  watts_->setVisible(mode().default_watts > 0);
  target_->setVisible(mode().has_target);
  timer_->setVisible(!mode().is_paired);
  switching_->setVisible(offers_switching_ && mode().can_switch);
}

Setting SettingControls::setting() const {
  Setting setting{std::string(mode().name), watts_->value(), target_->value()};
  if (timer_->value() > 0) setting.timer_s = 60 * timer_->value();
  if (offers_switching_ && mode().can_switch)
    setting.switching = static_cast<Switching>(switching_->currentIndex());
  return setting;
}

}  // namespace ablate::app
