#pragma once

#include "bench/proofs/proofs.hpp"
#include "engine/coupling/discretisation.hpp"
#include "engine/physics/heat_state.hpp"

namespace ablate::proof {

/// The cube from -1 to 1, with the diagonals of its cells pointing outward. Nodes are jittered only
/// along the planes that they lie in for which `keeps(point, axis)` holds. Cells whose middle `has`
/// rejects are left out, and the rest is taken through `map`.
struct Specimen {
  Resolution resolution;
  std::function<Vec3(const Vec3&)> map;
  std::function<bool(const Vec3&, int axis)> keeps = [](const Vec3& point, int axis) {
    return std::abs(point[axis]) == 1;
  };
  std::function<bool(const Vec3&)> has = [](const Vec3&) { return true; };

  /// A scenario from its text, on this mesh. The text's anatomy must be a block of the same bounds.
  [[nodiscard]] SharedDiscretisation discretised(const std::string& text) const;
};

struct Comparison {
  double error = 0;
  double exact = 0;
};

/// By Gauss quadrature, with `compare` giving the sizes of the error and of the answer at a point.
[[nodiscard]] double relative_l2(
    const TetMesh& mesh, const std::function<Comparison(const MeshPoint&, const Vec3&)>& compare);
[[nodiscard]] double relative_l2(const TetMesh& mesh, const std::vector<float>& found,
                                 const std::function<double(const Vec3&)>& exact);

/// With that rise above 37 °C.
[[nodiscard]] HeatState warmed(const HeatModel& model,
                               const std::function<double(const Vec3&)>& rise_k);

/// Liver whose properties are constant, with no perfusion, metabolism or damage unless `more` says
/// so.
[[nodiscard]] std::string plain_liver(
    const std::string& more = "perfusion_kg_m3_s = 0\nmetabolic_w_m3 = 0");

inline constexpr double capacity_j_m3_k = 1000 * 3600;
inline constexpr double conductivity_w_m_k = 0.5;

}  // namespace ablate::proof
