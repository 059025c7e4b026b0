#pragma once

#include "engine/fields/stress_field.hpp"

namespace ablate {

/// The state of the tissue at one moment, on the host. It never changes, so any thread may hold it.
struct FieldSet {
  SharedMesh mesh;
  std::vector<float> temperature_c;
  std::vector<float> damage;     ///< Omega.
  std::vector<float> coldest_c;  ///< The lowest so far; empty if nothing has frozen.
  std::vector<bool> is_blood;
  std::vector<float> gas;                     ///< From 0 to 1; empty until something has boiled.
  std::shared_ptr<const StressField> stress;  ///< Null if mechanics is off.
  std::vector<Rod> metal;                     ///< The active parts of the probes.
};

/// The fields at one point.
struct Reading {
  double temperature_c = 0;
  double damage = 0;
  StressTensor stress_pa;
  double strain = 0;
  Vec3 displacement_mm{};
};

[[nodiscard]] Reading read_at(const FieldSet& fields, const Vec3& point_mm);

}  // namespace ablate
