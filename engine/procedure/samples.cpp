#include "engine/procedure/samples.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "engine/base/error.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/physics/schedule.hpp"
#include "engine/procedure/outcome.hpp"

namespace ablate {
namespace {

/// What the treatment did in one tissue.
struct Sample {
  double volume_ml = 0;
  std::vector<TumourResult> tumours;
  bool has_harmed = false;
  std::vector<bool> is_destroyed;
};

void give(const Treatment& treatment, Simulation& simulation,
          const std::function<void()>& on_second) {
  auto next = treatment.commands.begin();
  while (true) {
    for (; next != treatment.commands.end() && next->at <= simulation.now(); ++next) {
      try {
        simulation.apply(next->command);
      } catch (const InputError&) {
        continue;  // A mode that ends by itself may have done so at another time.
      }
    }
    const bool is_over = simulation.attempt().finished_s && next == treatment.commands.end();
    if (is_over || simulation.now() >= treatment.end) break;
    simulation.tick();
    if (is_due(simulation.now(), each_second)) on_second();
  }
  if (treatment.waits_for_cooling && !simulation.attempt().finished_s) simulation.let_cool();
}

/// Meshes follow the probes and not the tissue's properties, so the two are nearly always the same.
std::vector<bool> destroyed_nodes(const SearchableMesh& own, const std::vector<float>& level,
                                  const TetMesh& mesh) {
  const bool is_same = own.nodes_mm == mesh.nodes_mm;
  std::vector<bool> is_destroyed(mesh.nodes_mm.size());
  for (std::size_t node = 0; node < is_destroyed.size(); ++node)
    is_destroyed[node] =
        (is_same ? level[node] : own.locator.locate(mesh.nodes_mm[node]).sample(level)) >= 0;
  return is_destroyed;
}

Sample simulate(const Treatment& treatment, const Variation& variation, const TetMesh& mesh,
                const std::function<void()>& on_second) {
  const auto scenario = std::make_shared<Scenario>(*treatment.scenario);
  scenario->problem.mechanics.law = StressLaw::off;
  set_variation(scenario->problem, variation);
  const std::unique_ptr<Backend> backend = make_cpu_backend();
  Simulation simulation(scenario, *backend);
  give(treatment, simulation, on_second);

  const auto fields = simulation.solvers().fields();
  const std::vector<float> level = lesion_level(*fields);
  const Debrief facts = debrief(simulation.status(), *fields);
  return {.volume_ml = 1e-3 * contour(*fields->mesh, level).enclosed_mm3,
          .tumours = facts.tumours,
          .has_harmed = std::ranges::any_of(facts.log.incidents, is_ablation, &Incident::injury),
          .is_destroyed = destroyed_nodes(*fields->mesh, level, mesh)};
}

/// Each of the sorted values stands for the middle of an equally likely range.
double percentile(const std::vector<double>& sorted, double share) {
  const auto count = static_cast<double>(sorted.size());
  const double place = std::clamp(share * count - 0.5, 0.0, count - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - static_cast<double>(below));
}

Samples sum_up(const std::vector<Sample>& samples, double margin_mm) {
  const auto share = [&](const auto& holds) {
    return static_cast<double>(std::ranges::count_if(samples, holds)) /
           static_cast<double>(samples.size());
  };
  std::vector<double> volumes_ml(samples.size());
  std::ranges::transform(samples, volumes_ml.begin(), &Sample::volume_ml);
  std::ranges::sort(volumes_ml);
  Samples result{{.samples = static_cast<int>(samples.size()),
                  .p10_ml = percentile(volumes_ml, 0.1),
                  .p50_ml = percentile(volumes_ml, 0.5),
                  .p90_ml = percentile(volumes_ml, 0.9),
                  .harmed = share(&Sample::has_harmed)},
                 std::vector<float>(samples.front().is_destroyed.size())};
  for (std::size_t index = 0; index < samples.front().tumours.size(); ++index) {
    const auto is_covered = [&](const Sample& each) {
      return each.tumours.at(index).coverage >= complete_coverage;
    };
    const auto has_margin = [&](const Sample& each) {
      return is_covered(each) && each.tumours.at(index).margin_mm >= margin_mm;
    };
    result.uncertainty.tumours.push_back({share(is_covered), share(has_margin)});
  }
  for (std::size_t node = 0; node < result.kill_probability.size(); ++node) {
    result.kill_probability[node] =
        static_cast<float>(share([&](const Sample& each) { return each.is_destroyed[node]; }));
  }
  return result;
}

}  // namespace

Treatment Treatment::scripted(const SharedScenario& scenario, Tick end) {
  return {.scenario = scenario, .end = end};
}

Treatment Treatment::repeated(const Scenario& scenario, std::span<const LoggedCommand> journal,
                              Tick end) {
  auto bare = std::make_shared<Scenario>(scenario);
  bare->events.clear();
  bare->triggers.clear();
  bare->exercise.is_exam = false;
  Treatment treatment{.scenario = std::move(bare), .end = end, .waits_for_cooling = true};
  std::ranges::copy_if(journal, std::back_inserter(treatment.commands),
                       [&](const LoggedCommand& entry) { return entry.at <= end; });
  return treatment;
}

void set_variation(Problem& problem, const Variation& variation) {
  vary(problem.tissues, std::exchange(problem.variation, variation), variation);
}

Samples simulate_samples(const Treatment& treatment, const TetMesh& mesh, int count,
                         std::uint64_t seed, const ProgressFraction& report) {
  const std::vector<Variation> variations = draw_variations(count, seed);
  const double total_s = count * std::max(to_seconds(treatment.end), 1.0);
  std::mutex mutex;
  double done_s = 0;
  const auto on_second = [&] {
    const std::scoped_lock lock(mutex);
    report(std::min(++done_s / total_s, 1.0));
  };
  std::vector<Sample> samples(count);
  run_side_by_side(samples.size(), [&](std::size_t index) {
    samples[index] = simulate(treatment, variations[index], mesh, on_second);
  });
  return sum_up(samples, treatment.scenario->exercise.margin_mm());
}

}  // namespace ablate
