#include "engine/flow/heat_transport.hpp"

#include <cmath>

namespace ablate::flow {
namespace {

/// Returns tau = h / (2 |v|) (coth Pe - 1 / Pe), with Pe = rho c |v| h / (2 k). h is the cell's
/// length along the flow.
double upwinding_s(const Element& element, const Vec2& velocity_m_s, const Medium& medium) {
  double crossings_per_s = 0;  // It is 2 |v| / h.
  for (const Vec2& slope : element.gradients)
    crossings_per_s += std::abs(glm::dot(velocity_m_s, slope));
  if (crossings_per_s < 1e-12) return 0;
  const double peclet = medium.capacity_j_m3_k * glm::dot(velocity_m_s, velocity_m_s) /
                        (crossings_per_s * medium.conductivity_w_m_k);
  return (peclet < 1e-3 ? peclet / 3 : 1 / std::tanh(peclet) - 1 / peclet) / crossings_per_s;
}

}  // namespace

HeatTransport::HeatTransport(EnrichedMesh mesh, double start_c, bool upwinds)
    : mesh_(std::move(mesh)), upwinds_(upwinds), temperature_c_(mesh_.mesh.size(), start_c) {
  const int plain = mesh_.mesh.size() - static_cast<int>(mesh_.crossings.size());
  for (int node = 0; node < plain; ++node) terms_.push_back({{node, 1}});
  for (const Crossing& crossing : mesh_.crossings) {
    terms_.push_back({{crossing.from, 1 - crossing.share},
                      {crossing.to, crossing.share},
                      {static_cast<int>(terms_.size()), crossing.scale()}});
  }
  unknowns_.assign(plain, start_c);
  unknowns_.resize(terms_.size());
}

/// The test function N + tau v . grad N weights the whole residual. Of conduction, only the term
/// k / r dT/dr is left in a linear cell.
void HeatTransport::add_cell(std::size_t index, const TimeStep& step, const Heating& heating) {
  const Cell& cell = mesh().cells[index];
  const Element element(mesh().geometry, mesh().nodes_m, cell);
  const Medium& medium = heating.media[index];
  const bool flows = mesh().matter[index] == Matter::blood;
  const double tau_s =
      flows && upwinds_
          ? upwinding_s(element, interpolate(heating.carrier_m_s, cell, cell_centre), medium)
          : 0;
  const double storing_w_m3_k = medium.capacity_j_m3_k * step.rate_per_s();

  glm::dmat3 matrix(0);
  glm::dvec3 load(0);
  for (const Element::Point& point : element.points) {
    const Vec2 velocity = flows ? interpolate(heating.carrier_m_s, cell, point.shape) : Vec2();
    for (int row = 0; row < 3; ++row) {
      const double upwind = tau_s * glm::dot(velocity, element.gradients[row]);
      const double test = point.volume_m3 * (point.shape[row] + upwind);
      for (int column = 0; column < 3; ++column) {
        const Vec2& slope = element.gradients[column];
        // A solid's capacity is lumped, so that sudden heat does not cool what lies next to it.
        const double own = flows ? point.shape[column] : static_cast<double>(row == column);
        matrix[row][column] += test * (own * (storing_w_m3_k + medium.perfusion_w_m3_k) +
                                       medium.capacity_j_m3_k * glm::dot(velocity, slope)) +
                               point.volume_m3 * medium.conductivity_w_m_k *
                                   (glm::dot(element.gradients[row], slope) -
                                    upwind * point.curvature_per_m * slope.y);
        load[row] += test * own * storing_w_m3_k * temperature_c_[cell[column]];
      }
      load[row] += test * medium.perfusion_w_m3_k * heating.perfusate_c;
    }
  }
  for (int row = 0; row < 3; ++row) {
    for (const auto& [equation, weight] : terms_[cell[row]]) {
      system_.add_load(equation, weight * load[row]);
      for (int column = 0; column < 3; ++column) {
        for (const auto& [unknown, other_weight] : terms_[cell[column]])
          system_.add(equation, unknown, weight * other_weight * matrix[row][column]);
      }
    }
  }
}

void HeatTransport::advance(const TimeStep& step, const Heating& heating) {
  system_.reset(mesh().size());
  for (const auto& [node, held_c] : heating.held)
    system_.hold(node, glm::mix(temperature_c_[node], held_c, step.theta));
  for (std::size_t cell = 0; cell < mesh().cells.size(); ++cell) add_cell(cell, step, heating);
  system_.solve(unknowns_);
  for (int node = 0; node < mesh().size(); ++node) {
    double within_c = 0;
    for (const auto& [unknown, weight] : terms_[node]) within_c += weight * unknowns_[unknown];
    temperature_c_[node] += (within_c - temperature_c_[node]) / step.theta;
  }
}

}  // namespace ablate::flow
