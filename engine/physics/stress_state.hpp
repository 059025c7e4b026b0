#pragma once

#include "engine/fields/stress_field.hpp"
#include "engine/physics/conjugate_gradients.hpp"
#include "engine/physics/stress_model.hpp"

namespace ablate {

/// A domain's stress in kPa, as `kernel::StressUpdate` writes it.
struct DomainStress {
  glm::vec3 normal{};
  float strain = 0;
  glm::vec3 shear{};
  float unused = 0;

  [[nodiscard]] StressTensor tensor() const { return {normal, shear}; }
};

/// All that the stress solver remembers. An empty vector stands for zeros.
struct StressState {
  std::vector<glm::vec4> displacement_mm, last_step_mm;  ///< A node.
  std::vector<glm::vec4> heating;  ///< Temperature and shrinkage, a node of the heat mesh.
  /// The elastic stress, and its mean over the recent past, weighted by exp(-age / 10 s).
  std::vector<DomainStress> elastic, recent;
  IterationBudget budget;
  double error = 0;
  double size = 0;  ///< The stress's norm.
  double drift_per_s = 0;
};

/// With relaxation, stress = elastic - recent / 2. Every tissue relaxes alike, so that too is in
/// equilibrium.
[[nodiscard]] StressField stress_field(const StressModel& model, const StressState& state);

/// The same state on other meshes. `heat_places` gives each new node of the heat mesh in the old.
[[nodiscard]] StressState carry_over(const StressState& state, const StressModel& from,
                                     const StressModel& to, std::span<const MeshPoint> heat_places);

}  // namespace ablate
