#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/care/physiology.hpp"

namespace ablate {

/// What the images show of the complications at one moment. They change no field.
struct Complications {
  struct Bleed {
    Vec3 at_mm{};
    double radius_mm = 0;
    bool is_in_wall = false;  ///< If so, it does not move with the breath.
    bool is_active = true;    ///< Contrast leaks into it.
    bool operator==(const Bleed&) const = default;
  };

  std::vector<Bleed> bleeds;
  double pneumothorax_mm = 0;  ///< How far the lung has fallen from the chest's wall.
  bool is_left_lung = false;

  bool operator==(const Complications&) const = default;
};

/// Returns the complication that a needle's wound starts, at no severity yet, or nullopt.
[[nodiscard]] std::optional<Complication> complication_of(const Incident& wound,
                                                          const Tissues& tissues);

[[nodiscard]] Complications complications(const Logbook& log, const Tissues& tissues, double now_s);
[[nodiscard]] Vitals vitals(const Logbook& log, const Tissues& tissues, double now_s);

}  // namespace ablate
