#pragma once

#include "app/widgets/controls.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate::app {

/// The dials of a generator: mode, power, target, timer, and how electrodes share it. It offers
/// only what suits one kind of energy.
class SettingControls final : public QWidget {
 public:
  /// Each control's name begins with `prefix`.
  explicit SettingControls(const std::string& prefix = "");

  /// Goes to the model's usual mode, unless the last model had the same.
  void suit(const ProbeModel& model);
  /// Whether to ask how electrodes share the generator.
  void offer_switching(bool is_offered);
  void next_mode();
  void show_setting(const Setting& setting);
  [[nodiscard]] Setting setting() const;
  [[nodiscard]] const EnergyKind& kind() const { return *kind_; }

 private:
  [[nodiscard]] const Mode& mode() const;
  void list_modes(const EnergyKind& kind);
  void choose_mode(std::string_view name);
  void show_dials();

  const EnergyKind* kind_ = nullptr;
  std::string_view usual_mode_;
  bool offers_switching_ = false;
  QComboBox* mode_;
  QDoubleSpinBox* watts_;
  QDoubleSpinBox* target_;
  QDoubleSpinBox* timer_;
  QComboBox* switching_;
};

}  // namespace ablate::app
