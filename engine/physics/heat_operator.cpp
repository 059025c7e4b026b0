#include "engine/physics/heat_operator.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "engine/physics/schedule.hpp"

namespace ablate {
namespace {

/// Above this many explicit steps, one implicit step is faster.
constexpr int max_steps_per_tick = 400;
/// The share of the longest stable step that is used.
constexpr double stability_margin = 0.9;
/// 0.1 mm of polymer round a shaft (assumed).
constexpr double insulation_w_m2_k = 2000;
/// The thermocouple in a tine's end feels the wall's links from the nodes this near to it.
constexpr double thermocouple_reach_mm = 1.3;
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
    : weights(model.weights), links(model.links), thermocouple_k_w(weights.size()) {
  for (std::uint32_t index = 0; index < applicators.size(); ++index) {
    add_probe(problem, model, applicators[index], index);
  }
  std::ranges::sort(in_metal);
  std::erase_if(
      links, [&](const WallLink& link) { return std::ranges::binary_search(in_metal, link.node); });

  const double coldest_c = coldest_reachable_c(problem, applicators);
  can_freeze = coldest_c < freezing_from_c;
  const std::vector<Rate> rates = find_rates(problem, model, coldest_c);
  choose_steps(problem, rates, span_s);
  // Experiments without a probe study the scheme itself, so there all nodes step together.
  if (theta == 0 && !thermocouples.entries.empty())
    choose_slow_nodes(rates, span_s * static_cast<double>(slow_heat_step.period));
  std::ranges::stable_sort(
      links, {}, [&](const WallLink& link) { return std::pair(is_slow(link.node), link.node); });
}

void HeatOperator::add_probe(const Problem& problem, const HeatModel& model,
                             const Applicator& applicator, std::uint32_t index) {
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
  for (WallLink& link : probe_links)
    link.deposit_share = applicator.heats_at_wall ? link.tissue_w_k / tissue_w_k[link.node] : 0;
  add_thermocouples(problem, model, applicator, probe_links);
  for (WallLink& link : probe_links) {
    link.film_w_k *= static_cast<float>(applicator.film_w_m2_k * to_true_wall);
    const double behind_mm =
        glm::dot(applicator.tip_mm - model.mesh->nodes_mm[link.node], applicator.axis);
    const bool is_cooled = applicator.cooled_from_mm == 0 || behind_mm >= applicator.cooled_from_mm;
    if (link.film_w_k > 0 && is_cooled) links.push_back(link);
  }
  // The classic laws leave out an electrode's shaft.
  if (!problem.is_calibrated() && applicator.heats_at_wall) return;
  for (const Rod& shaft : applicator.shafts) add_shaft(model, shaft, applicator.film_w_m2_k, index);
}

/// The shaft cuts no edges, since current flows round it. It cools the nodes along its axis.
void HeatOperator::add_shaft(const HeatModel& model, const Rod& shaft, double film_w_m2_k,
                             std::uint32_t index) {
  constexpr double step_mm = 0.25;
  const double length_mm = glm::distance(shaft.from, shaft.to);
  const auto steps = static_cast<int>(std::ceil(length_mm / step_mm));
  const double step_m2 = 2e-6 * std::numbers::pi * shaft.radius * length_mm / steps;
  std::map<NodeId, double> area_m2;
  for (int step = 0; step < steps; ++step) {
    const Vec3 at_mm = glm::mix(shaft.from, shaft.to, (step + 0.5) / steps);
    if (!model.mesh->bounds.contains(at_mm)) continue;
    const MeshPoint point = model.mesh->locator.locate(at_mm);
    for (int at = 0; at < 4; ++at) area_m2[point.nodes[at]] += point.weights[at] * step_m2;
  }
  for (const auto& [node, own_m2] : area_m2) {
    if (own_m2 <= 0) continue;
    links.push_back({node, index, static_cast<float>(insulation_w_m2_k * own_m2),
                     static_cast<float>(film_w_m2_k * own_m2)});
  }
}

void HeatOperator::add_thermocouples(const Problem& problem, const HeatModel& model,
                                     const Applicator& applicator, std::span<const WallLink> wall) {
  const std::vector<Vec3>& points_mm = applicator.thermocouples_mm;
  std::vector<Entry> reading;
  std::vector<WallLink> felt;
  for (const WallLink& link : wall) {
    const auto is_near = [&](const Vec3& at_mm) {
      return glm::distance(at_mm, model.mesh->nodes_mm[link.node]) < thermocouple_reach_mm;
    };
    if (points_mm.empty() || (problem.is_calibrated() && std::ranges::any_of(points_mm, is_near)))
      felt.push_back(link);
  }
  double felt_m2 = 0;
  for (const WallLink& link : felt) felt_m2 += link.film_w_k;
  for (const WallLink& link : felt) {
    reading.push_back({link.node, link.film_w_k});
    if (!problem.is_calibrated()) continue;
    // No heat enters uncooled metal, so what arises at the wall flows to the node: dT = D / G.
    thermocouple_k_w[link.node] +=
        static_cast<float>(link.film_w_k / felt_m2 * link.deposit_share / link.tissue_w_k);
  }
  for (std::size_t each = 0; felt.empty() && each < points_mm.size(); ++each) {
    const MeshPoint point = model.mesh->locator.locate(points_mm[each]);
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

std::vector<HeatOperator::Rate> HeatOperator::find_rates(const Problem& problem,
                                                         const HeatModel& model, double coldest_c) {
  std::vector<Extremes> worst(problem.tissues.size());
  for (const TissueId id : problem.anatomy.tissues_used()) {
    worst[id] = extremes(model.laws, id, coldest_c);
  }
  const auto factor = [&](NodeId node) { return worst[model.tissue[node]].conductivity_factor; };

  std::vector<Rate> rates(weights.size());
  capacity_j_k.resize(weights.size());
  for_each_index(weights.size(), [&](NodeId node) {
    capacity_j_k[node] =
        static_cast<float>(model.unit_j[node] * worst[model.tissue[node]].units_per_k);
    double edges_w_k = 0;
    for (const Entry& edge : weights[node])
      edges_w_k += std::abs(edge.value) * 0.5 * (factor(node) + factor(edge.column));
    const Tissue& tissue = problem.tissues[model.tissue[node]];
    const double blood_w_k = model.perfusion_w_k[node] * tissue.hyperaemia;
    const double vapour_share =
        tissue.vapour_w_m_k / (factor(node) * conductivity_w_m_k(tissue, body_c));
    rates[node] = {(1 - vapour_share) * edges_w_k / capacity_j_k[node],
                   (edges_w_k + blood_w_k) / capacity_j_k[node]};
  });
  for (const WallLink& link : links) {
    const Ambient* ambient = link.ambient(problem);
    rates[link.node].in_all += link.series_w_k(factor(link.node)) *
                               (ambient != nullptr ? ambient->slope_w_m2_k(hottest_tabled_c) : 1) /
                               capacity_j_k[link.node];
  }
  for (const HeatModel::FixedTemperature& held : model.fixed) rates[held.node] = {};
  return rates;
}

/// By Gershgorin's theorem, an explicit step is stable if dt times each node's rate is at most 1.
/// For theta < 1/2 a step may be 1 / (1 - 2 theta) times as long, and from 1/2 on any step is
/// stable.
void HeatOperator::choose_steps(const Problem& problem, std::span<const Rate> rates,
                                double span_s) {
  const double fastest_per_s = std::ranges::max(rates, {}, &Rate::in_all).in_all;
  const double steps =
      std::ceil(fastest_per_s * span_s * (1 - 2 * problem.theta) / stability_margin);
  // Each step that is not explicit costs a solve.
  const bool is_too_many =
      steps > (problem.theta == 0 ? max_steps_per_tick : max_steps_per_tick / 10);
  theta = is_too_many ? 1 : problem.theta;
  steps_per_tick = is_too_many ? 1 : static_cast<int>(std::max(steps, 1.0));
}

/// A node is slow if the long step is stable there, its cells are coarse enough for that step to be
/// accurate too, and it touches no probe.
void HeatOperator::choose_slow_nodes(std::span<const Rate> rates, double slow_step_s) {
  constexpr std::size_t height = SlicedMatrix::height;
  constexpr double max_edge_rate_times_step = 0.4;
  is_slow_slice.assign((rates.size() + height - 1) / height, true);
  const auto make_fast = [&](NodeId node) { is_slow_slice[node / height] = false; };
  for (NodeId node = 0; node < rates.size(); ++node) {
    if (rates[node].in_all * slow_step_s > stability_margin ||
        rates[node].by_edges * slow_step_s > max_edge_rate_times_step)
      make_fast(node);
  }
  for (const NodeId node : in_metal) make_fast(node);
  for (const Entry& reading : thermocouples.entries) make_fast(reading.column);
  for (const WallLink& link : links) {
    if (link.bath < max_probes) make_fast(link.node);
  }
  if (std::ranges::count(is_slow_slice, true) == 0) return is_slow_slice.clear();

  for (NodeId node = 0; node < rates.size(); ++node) {
    for (auto at = weights.starts[node]; is_slow(node) && at < weights.starts[node + 1]; ++at) {
      Entry& edge = weights.entries[at];
      if (!is_slow(edge.column))
        inflow.entries.push_back({edge.column, std::exchange(edge.value, 0.0F)});
    }
    inflow.end_row();
  }
}

}  // namespace ablate
