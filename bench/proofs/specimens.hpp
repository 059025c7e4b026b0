#pragma once

#include "bench/proofs/proofs.hpp"
#include "engine/coupling/discretisation.hpp"
#include "engine/physics/heat_state.hpp"

namespace ablate::proof {

/// A mesh of the cube from -1 to 1, with the diagonals of its cells pointing outward. Jitter leaves
/// a node's coordinate unchanged where `keeps(point, axis)` holds. Cells whose centre `has` rejects
/// are omitted, and the nodes are then transformed by `map`.
struct Specimen {
  Resolution resolution;
  std::function<Vec3(const Vec3&)> map;
  std::function<bool(const Vec3&, int axis)> keeps = [](const Vec3& point, int axis) {
    return std::abs(point[axis]) == 1;
  };
  std::function<bool(const Vec3&)> has = [](const Vec3&) { return true; };

  /// Parses a scenario and discretises it on this mesh. The text's anatomy must be a block with the
  /// same bounds.
  [[nodiscard]] SharedDiscretisation discretised(const std::string& text) const;
};

struct Comparison {
  double error = 0;
  double exact = 0;
};

/// Returns the relative L2 error by Gauss quadrature. `compare` gives the magnitudes of the error
/// and of the exact solution at a point.
[[nodiscard]] double relative_l2(
    const TetMesh& mesh, const std::function<Comparison(const MeshPoint&, const Vec3&)>& compare);
[[nodiscard]] double relative_l2(const TetMesh& mesh, const std::vector<float>& computed,
                                 const std::function<double(const Vec3&)>& exact);

/// Returns a state whose temperature at each node is 37 °C plus `rise_k`.
[[nodiscard]] HeatState warmed(const HeatModel& model,
                               const std::function<double(const Vec3&)>& rise_k);

/// Returns scenario text for liver with constant properties and no damage, followed by the keys in
/// `more`. By default these turn off perfusion and metabolism.
[[nodiscard]] std::string plain_liver(
    const std::string& more = "perfusion_kg_m3_s = 0\nmetabolic_w_m3 = 0");

inline constexpr double capacity_j_m3_k = 1000 * 3600;
inline constexpr double conductivity_w_m_k = 0.5;

}  // namespace ablate::proof
