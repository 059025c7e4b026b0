#include "engine/physics/heat_operator.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ablate {
namespace {

/// Above this many explicit steps, one implicit step is faster.
constexpr int max_steps_per_tick = 400;
constexpr double coldest_tabled_c = -200;
constexpr double hottest_tabled_c = 300;

double coldest_reachable_c(const Problem& problem, const Applicators& applicators) {
  double coldest = std::min(problem.start_c, problem.blood_c);
  for (const Boundary& boundary : problem.boundaries) {
    coldest = std::min(coldest, boundary.temperature_c.value_or(coldest));
    if (boundary.ambient) coldest = std::min(coldest, boundary.ambient->temperature_c);
    if (boundary.flux_w_m2.value_or(0) < 0) coldest = coldest_tabled_c;
  }
  for (const Source& source : problem.sources) {
    if (source.kind == Source::Kind::temperature_c) {
      coldest = std::min(coldest, source.value);
    } else if (source.value < 0) {
      coldest = coldest_tabled_c;
    }
  }
  for (const Applicator& probe : applicators) coldest = std::min(coldest, probe.coolant_c);
  return coldest;
}

/// A tissue's worst case for stability: its highest conductivity and lowest heat capacity.
struct Extremes {
  double conductivity_factor = 0;
  double units_per_k = infinity;
};

Extremes extremes(const LawTables& laws, TissueId tissue, double coldest_c) {
  Extremes found;
  const auto last = static_cast<int>(laws.enthalpy_at(tissue, hottest_tabled_c));
  const auto first = static_cast<int>(std::floor(laws.enthalpy_at(tissue, coldest_c)));
  for (int bin = std::max(first, laws.first_bin()); bin < std::min(last, laws.last_bin()); ++bin) {
    const LawTables::Bin& lines = laws.thermal()[laws.origin(tissue) + bin];
    const double factor = lines[2] + static_cast<double>(lines[3]) * bin;
    found.conductivity_factor = std::max(found.conductivity_factor, factor);
    found.units_per_k = std::min(found.units_per_k, 1.0 / lines[1]);
  }
  return found;
}

}  // namespace

HeatOperator::HeatOperator(const Problem& problem, const HeatModel& model,
                           const Applicators& applicators, double span_s)
    : weights(model.weights), links(model.links) {
  for (std::uint32_t index = 0; index < applicators.size(); ++index) {
    add_probe(model, applicators[index], index);
  }
  std::ranges::sort(in_metal);
  std::erase_if(
      links, [&](const WallLink& link) { return std::ranges::binary_search(in_metal, link.node); });
  std::ranges::stable_sort(links, {}, &WallLink::node);

  const double coldest_c = coldest_reachable_c(problem, applicators);
  can_freeze = coldest_c < freezing_from_c;
  choose_steps(problem, model, coldest_c, span_s);
}

void HeatOperator::add_probe(const HeatModel& model, const Applicator& applicator,
                             std::uint32_t index) {
  const Cuts cuts = cut_by_rods(*model.mesh, model.weights, applicator.rods);
  for (const Buried& buried : cuts.buried) in_metal.push_back(buried.node);

  std::vector<WallLink> probe_links;
  std::map<NodeId, float> tissue_w_k;
  double wall_m2 = 0;
  for (const Cut& cut : cuts.edges) {
    weights.entries[cut.entry].value = 0;
    if (const auto link = model.link_for(cut, index, 1)) {
      probe_links.push_back(*link);
      wall_m2 += link->film_w_k;
      tissue_w_k[cut.node] += link->tissue_w_k;
    }
  }

  // The edges miss up to a quarter of the wall when a needle lies along a line of nodes.
  const double to_true_wall = 1e-6 * applicator.wall_mm2 / wall_m2;
  std::vector<Entry> reading;
  for (WallLink& link : probe_links) {
    if (applicator.thermocouples_mm.empty()) reading.push_back({link.node, link.film_w_k});
    link.film_w_k *= static_cast<float>(applicator.film_w_m2_k * to_true_wall);
    link.deposit_share = applicator.heats_at_wall ? link.tissue_w_k / tissue_w_k[link.node] : 0;
    if (link.film_w_k > 0) links.push_back(link);
  }
  for (const Vec3& at_mm : applicator.thermocouples_mm) {
    const MeshPoint point = model.mesh->locator.locate(at_mm);
    for (int at = 0; at < 4; ++at) reading.push_back({point.nodes[at], point.weights[at]});
  }
  // A few dozen samples give the mean well enough, and keep the row short.
  const std::size_t stride = reading.size() / 128 + 1;
  float total = 0;
  for (std::size_t at = 0; at < reading.size(); at += stride) total += reading[at].value;
  for (std::size_t at = 0; at < reading.size() && total > 0; at += stride) {
    thermocouples.entries.push_back({reading[at].column, reading[at].value / total});
  }
  thermocouples.end_row();
}

/// By Gershgorin's theorem, an explicit step is stable if dt times each node's total conductance is
/// at most its capacity. For theta < 1/2 a step may be 1 / (1 - 2 theta) times as long, and from
/// 1/2 on any step is stable. The factor 0.9 is a safety margin.
void HeatOperator::choose_steps(const Problem& problem, const HeatModel& model, double coldest_c,
                                double span_s) {
  std::vector<Extremes> worst(problem.tissues.size());
  for (const TissueId id : problem.anatomy.tissues_used()) {
    worst[id] = extremes(model.laws, id, coldest_c);
  }
  const auto factor = [&](NodeId node) { return worst[model.tissue[node]].conductivity_factor; };

  std::vector<double> loss_w_k(weights.size());
  for_each_index(weights.size(), [&](NodeId node) {
    loss_w_k[node] = model.perfusion_w_k[node];
    for (const Entry& edge : weights[node]) {
      loss_w_k[node] += std::abs(edge.value) * 0.5 * (factor(node) + factor(edge.column));
    }
  });
  for (const WallLink& link : links) {
    const Ambient* ambient = link.ambient(problem);
    loss_w_k[link.node] += link.series_w_k(factor(link.node)) *
                           (ambient != nullptr ? ambient->slope_w_m2_k(hottest_tabled_c) : 1);
  }
  for (const HeatModel::FixedTemperature& held : model.fixed) loss_w_k[held.node] = 0;

  double fastest_per_s = 0;
  for (NodeId node = 0; node < weights.size(); ++node) {
    capacity_j_k.push_back(
        static_cast<float>(model.unit_j[node] * worst[model.tissue[node]].units_per_k));
    fastest_per_s = std::max(fastest_per_s, loss_w_k[node] / capacity_j_k.back());
  }
  const double steps = std::ceil(fastest_per_s * span_s * (1 - 2 * problem.theta) / 0.9);
  // Each step that is not explicit costs a solve.
  const bool is_too_many =
      steps > (problem.theta == 0 ? max_steps_per_tick : max_steps_per_tick / 10);
  theta = is_too_many ? 1 : problem.theta;
  steps_per_tick = is_too_many ? 1 : static_cast<int>(std::max(steps, 1.0));
}

}  // namespace ablate
