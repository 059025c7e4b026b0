#pragma once

#include <array>

#include "engine/physics/problem.hpp"

namespace ablate {

/// The ground pads and the coolant pump, which any kind of energy may depend on.
struct Equipment {
  static constexpr double lifted_pad_ohm = 50;

  double pads_ohm = 30;  ///< Of the pads and the body, while the pads are on.
  /// If true, a lifted pad interrupts the output. In scenario format 1 it only adds its impedance.
  bool has_pad_monitor = true;
  bool is_pad_lifted = false;
  bool is_pump_broken = false;
  std::array<bool, max_probes> is_coolant_off{};

  [[nodiscard]] double pad_fault_ohm() const { return is_pad_lifted ? lifted_pad_ohm : 0; }
  [[nodiscard]] bool can_cool(std::size_t probe) const {
    return !is_coolant_off.at(probe) && !is_pump_broken;
  }
  /// Switches the coolant of one probe, or of all.
  void switch_coolant(bool on, std::optional<std::size_t> probe = std::nullopt) {
    if (probe) {
      is_coolant_off.at(*probe) = !on;
    } else {
      is_coolant_off.fill(!on);
    }
  }
};

}  // namespace ablate
