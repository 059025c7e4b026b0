#pragma once

#include "engine/assess/logbook.hpp"

namespace ablate {

/// The complications that punctures have caused by some moment. They are shown and scored, and
/// change no field. Every constant is assumed.
struct Complications {
  struct Bleed {
    Vec3 at_mm{};
    double radius_mm = 0;
    bool is_in_wall = false;  ///< If so, it does not move with the breath.
    bool operator==(const Bleed&) const = default;
  };

  std::vector<Bleed> bleeds;
  double pneumothorax_mm = 0;  ///< How far the lung has fallen from the chest's wall.
  bool is_left_lung = false;
  double pulse_per_min = 72;
  double oxygen_percent = 98;

  bool operator==(const Complications&) const = default;
};

[[nodiscard]] Complications complications(const Logbook& log, const Tissues& tissues, double now_s);

}  // namespace ablate
