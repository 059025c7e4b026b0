#include "engine/energy/microwave/ring_map.hpp"

#include <algorithm>
#include <numbers>

namespace ablate {
namespace {

/// Adds a row with the integral, between each two lines, of a hat whose whole integral is 1.
void add_hat(SparseMatrix& hats, const std::vector<double>& lines_mm, double centre_mm,
             double reach_mm) {
  const auto below = [&](double at_mm) {
    const double x = std::clamp((at_mm - centre_mm) / reach_mm, -1.0, 1.0);
    return 0.5 + x - x * std::abs(x) / 2;
  };
  const auto first = std::ranges::upper_bound(lines_mm, centre_mm - reach_mm) - lines_mm.begin();
  for (auto line = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(first, 1));
       line < lines_mm.size() && lines_mm[line - 1] < centre_mm + reach_mm; ++line) {
    hats.entries.push_back(
        {line - 1, static_cast<float>(below(lines_mm[line]) - below(lines_mm[line - 1]))});
  }
  hats.end_row();
}

}  // namespace

template <class Visit>
void RingMap::for_each_weight(const Visit& visit) const {
  const std::size_t columns = grid_->columns();
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const auto& [node, volume_mm3] = nodes_[index];
    for (const Entry& row : along_[index]) {
      for (const Entry& column : across_[index])
        visit(node, row.column * columns + column.column, volume_mm3 * row.value * column.value);
    }
  }
}

RingMap::RingMap(std::shared_ptr<const AntennaGrid> grid, const MeshedProblem& meshed,
                 std::span<const float> volumes_mm3, const Applicator& antenna,
                 std::span<const Rod> metal)
    : grid_(std::move(grid)), mesh_nodes_(volumes_mm3.size()), weights_(grid_->size()) {
  const Anatomy& anatomy = meshed.problem->anatomy;
  for (NodeId node = 0; node < mesh_nodes_; ++node) {
    const Vec3& at_mm = meshed.mesh().nodes_mm[node];
    const double z_mm = glm::dot(antenna.tip_mm - at_mm, antenna.axis);
    const double r_mm = glm::length(lateral(at_mm - antenna.tip_mm, antenna.axis));
    const double reach_mm = std::cbrt(volumes_mm3[node]);
    const auto holds_node = [&](const Rod& rod) { return rod.distance(at_mm) <= 0; };
    if (r_mm - reach_mm > grid_->r_mm.back() || z_mm + reach_mm < grid_->z_mm.front() ||
        z_mm - reach_mm > grid_->z_mm.back() || std::ranges::any_of(metal, holds_node) ||
        (anatomy.is_patient() && !anatomy.holds(at_mm)))
      continue;
    nodes_.push_back({node, volumes_mm3[node]});
    add_hat(across_, grid_->r_mm, r_mm, reach_mm);
    add_hat(along_, grid_->z_mm, z_mm, reach_mm);
  }
  for_each_weight([&](NodeId, std::size_t cell, float weight) { weights_[cell] += weight; });
  find_tissue(anatomy, antenna);
}

/// Beyond the mesh the field sees more tissue, except beyond a patient's skin.
void RingMap::find_tissue(const Anatomy& anatomy, const Applicator& antenna) {
  constexpr int samples = 6;
  std::array<Vec3, samples> outward{};
  for (int sample = 0; sample < samples; ++sample)
    outward[sample] = around(antenna.axis, 2 * std::numbers::pi * sample / samples);
  in_tissue_.resize(grid_->size());
  is_air_.resize(grid_->size());
  for (std::size_t cell = 0; cell < grid_->size(); ++cell) {
    const glm::dvec2 centre_mm = grid_->centre_mm(cell);
    int in_air = 0;
    for (const Vec3& direction : outward) {
      const Vec3 at_mm = antenna.tip_mm + centre_mm[0] * direction - centre_mm[1] * antenna.axis;
      if (!anatomy.holds(at_mm)) {
        ++in_air;
      } else if (anatomy.domain.contains(at_mm)) {
        in_tissue_[cell] += 1.0F / samples;
      }
    }
    is_air_[cell] = anatomy.is_patient() && 2 * in_air > samples;
  }
}

std::vector<Complex> RingMap::surroundings(std::span<const float> hottest_c) const {
  std::vector<double> sums(grid_->size());
  for_each_weight(
      [&](NodeId node, std::size_t cell, float weight) { sums[cell] += weight * hottest_c[node]; });
  std::vector<Complex> permittivity(grid_->size());
  double mean_c = body_c;
  // A ring without a node takes the temperature of the next one outward.
  for (std::size_t cell = grid_->size(); cell-- > 0;) {
    if ((cell + 1) % grid_->columns() == 0) mean_c = body_c;
    if (weights_[cell] > 0) mean_c = sums[cell] / weights_[cell];
    permittivity[cell] = is_air_[cell] ? 1 : tissue_permittivity(mean_c);
  }
  return permittivity;
}

std::vector<float> RingMap::to_nodes(std::vector<double> by_cell) const {
  double passed_on = 0;  // From rings without a node to the next one outward.
  for (std::size_t cell = 0; cell < by_cell.size(); ++cell) {
    if (cell % grid_->columns() == 0) passed_on = 0;
    passed_on += by_cell[cell] * in_tissue_[cell];
    by_cell[cell] = weights_[cell] > 0 ? std::exchange(passed_on, 0.0) / weights_[cell] : 0;
  }
  std::vector<float> by_node(mesh_nodes_);
  for_each_weight([&](NodeId node, std::size_t cell, float weight) {
    by_node[node] += static_cast<float>(weight * by_cell[cell]);
  });
  return by_node;
}

}  // namespace ablate
