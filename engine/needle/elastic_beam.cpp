#include "engine/needle/elastic_beam.hpp"

#include <algorithm>
#include <ranges>

// With a node's unknowns as the columns of U, its rows read U(i-1) next(i-1) + U(i) own(i) +
// U(i+1) next(i)^T = values(i).
namespace ablate {

ElasticBeam::ElasticBeam(double stiffness_n_mm2, double length_mm, int elements)
    : stiffness_n_mm2_(stiffness_n_mm2), step_mm_(length_mm / elements), nodes_(elements + 1) {
  const double h = step_mm_;
  const double scale = stiffness_n_mm2 / (h * h * h);
  for (int element = 0; element < elements; ++element) {
    nodes_[element].own += scale * glm::dmat2(12, 6 * h, 6 * h, 4 * h * h);
    nodes_[element].next = scale * glm::dmat2(-12, -6 * h, 6 * h, 2 * h * h);
    nodes_[element + 1].own += scale * glm::dmat2(12, -6 * h, -6 * h, 4 * h * h);
  }
}

ElasticBeam::Weights ElasticBeam::weights_at(double at_mm) const {
  const double h = step_mm_;
  const double steps = std::clamp(at_mm / h, 0.0, static_cast<double>(nodes_.size() - 1));
  const std::size_t element = std::min(static_cast<std::size_t>(steps), nodes_.size() - 2);
  const double t = steps - static_cast<double>(element);
  const double u = 1 - t;
  return {.element = element,
          .first = {u * u * (1 + 2 * t), h * t * u * u},
          .second = {t * t * (1 + 2 * u), -h * t * t * u},
          .first_slope = {-6 * t * u / h, u * (1 - 3 * t)},
          .second_slope = {6 * t * u / h, t * (1 - 3 * u)}};
}

void ElasticBeam::add_spring(double at_mm, double n_mm, const Vec3& towards_mm) {
  const Weights weights = weights_at(at_mm);
  Node& first = nodes_[weights.element];
  first.own += n_mm * glm::outerProduct(weights.first, weights.first);
  first.next += n_mm * glm::outerProduct(weights.first, weights.second);
  nodes_[weights.element + 1].own += n_mm * glm::outerProduct(weights.second, weights.second);
  add_load(at_mm, n_mm * towards_mm);
}

void ElasticBeam::add_load(double at_mm, const Vec3& force_n) {
  const Weights weights = weights_at(at_mm);
  nodes_[weights.element].values += glm::outerProduct(force_n, weights.first);
  nodes_[weights.element + 1].values += glm::outerProduct(force_n, weights.second);
}

void ElasticBeam::clamp(const State& start) {
  clamp_ = start;
}

void ElasticBeam::solve() {
  if (clamp_) {
    nodes_.front().own = glm::dmat2(1);
    nodes_.front().values = {clamp_->offset_mm, clamp_->slope};
  }
  for (std::size_t index = 0; index + 1 < nodes_.size(); ++index) {
    Node& node = nodes_[index];
    const glm::dmat2 factor = glm::inverse(node.own) * node.next;
    nodes_[index + 1].values -= node.values * factor;
    if (index == 0 && clamp_) node.next = glm::dmat2(0);
    nodes_[index + 1].own -= glm::transpose(node.next) * factor;
  }
  glm::dmat2x3 following(0);
  for (Node& node : std::views::reverse(nodes_)) {
    node.values = (node.values - following * glm::transpose(node.next)) * glm::inverse(node.own);
    following = node.values;
  }
}

ElasticBeam::State ElasticBeam::at(double at_mm) const {
  const Weights weights = weights_at(at_mm);
  const glm::dmat2x3& first = nodes_[weights.element].values;
  const glm::dmat2x3& second = nodes_[weights.element + 1].values;
  return {first * weights.first + second * weights.second,
          first * weights.first_slope + second * weights.second_slope};
}

Vec3 ElasticBeam::force_on_clamp_n() const {
  const double h = step_mm_;
  return stiffness_n_mm2_ / (h * h * h) *
         (nodes_[1].values * glm::dvec2(12, -6 * h) - nodes_[0].values * glm::dvec2(12, 6 * h));
}

}  // namespace ablate
