#include "engine/plan/sketch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/assess/lesion.hpp"
#include "engine/assess/margin.hpp"
#include "engine/base/text.hpp"
#include "engine/plan/search.hpp"

namespace ablate {
namespace {

void add_tumour(const Scenario& scenario, const std::vector<Tool>& tools, const Tumour& tumour,
                const std::optional<MarginGauge>& burnt, Itinerary& sketch) {
  const Problem& problem = scenario.problem;
  const std::string name = "The tumour at " + rounded_text(tumour.centre_mm);
  Aim aim{targets_of(problem, tumour, scenario.exercise.margin_mm() + 0.5),
          hazards_to(tools.front().model, problem, tumour)};
  if (burnt)
    std::erase_if(aim.targets,
                  [&](const Aim::Target& each) { return burnt->is_destroyed(each.at_mm); });
  if (aim.targets.empty())
    return sketch.outcome.push_back(name + " is destroyed with its margin already.");
  // An organ that dextrose can move is shown beside the zone, and the checked plan moves it.
  if (scenario.exercise.allows(Aid::dextrose) && !problem.anatomy.is_bench()) {
    std::erase_if(aim.hazards_mm, [&](const Vec3& point) {
      return problem.tissues[problem.anatomy.tissue_at(point)].floats;
    });
  }
  const Proposal proposal = propose(problem, tools, aim, Effort::quick);
  if (proposal.placements.empty()) {
    return sketch.outcome.push_back(
        fmt::format("{} has no clear path so far: the {} is in the way.", name, proposal.obstacle));
  }
  const Access access(problem);
  if (sketch.needles.empty()) sketch.safe_entries_mm = access.entry_zone(proposal.placements[0]);
  for (const Placement& each : proposal.placements) {
    for (const Placement& needle : each.needles()) {
      sketch.needles.push_back({access.entry_mm(needle), needle.probe().tip_mm()});
      sketch.steps.push_back(needle_step(problem, each, sketch.needles.back()));
    }
  }
}

/// Whether a zone that gives some tumour its margin must injure a bile duct.
bool has_duct_in_margin(const Scenario& scenario) {
  constexpr double injury_reach_mm = 2.5;
  const Problem& problem = scenario.problem;
  return std::ranges::any_of(tumours_to_plan(problem), [&](const Tumour& tumour) {
    const NearestPoint surface(tumour.surface_mm);
    return std::ranges::any_of(hazards_of(problem, tumour), [&](const Vec3& point) {
      return problem.tissues[problem.anatomy.tissue_at(point)].role == Role::duct &&
             surface.distance_mm(point) < scenario.exercise.margin_mm() + injury_reach_mm;
    });
  });
}

}  // namespace

std::string Itinerary::text() const {
  return fmt::format("{}{}", steps_text(steps), fmt::join(outcome, "\n"));
}

std::vector<Tumour> tumours_to_plan(const Problem& problem) {
  std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  if (tumours.empty())
    throw InputError("there is no tumour to plan for; add one with [[anatomy.tumour]]");
  return tumours;
}

Scenario limited_to(Scenario scenario, std::string_view energy) {
  if (energy.empty()) return scenario;
  const EnergyKind& kind = energy_kinds()[energy_index(energy)];
  Names names;
  for (const ProbeModel& model : scenario.models) {
    if (model.energy == kind.name && scenario.exercise.allows(model.name))
      names.push_back(model.name);
  }
  if (names.empty()) {
    throw InputError(fmt::format("this exercise allows no probe for {}, only {}",
                                 lower_case(kind.title),
                                 fmt::join(scenario.exercise.probes, ", ")));
  }
  scenario.exercise.probes = std::move(names);
  return scenario;
}

std::vector<Tool> allowed_tools(const Scenario& scenario) {
  ProbeModels allowed = scenario.models;
  std::erase_if(allowed,
                [&](const ProbeModel& model) { return !scenario.exercise.allows(model.name); });
  const auto spares_ducts = [](const ProbeModel& model) { return energy_of(model).spares_ducts; };
  if (std::ranges::any_of(allowed, spares_ducts) && has_duct_in_margin(scenario))
    std::erase_if(allowed, std::not_fn(spares_ducts));
  return tools_from(allowed, scenario.problem.laws, scenario.exercise.is_no_touch());
}

Itinerary sketch_plan(const Scenario& scenario, const FieldSet* burnt) {
  const Problem& problem = scenario.problem;
  const std::vector<Tumour> tumours = tumours_to_plan(problem);
  std::optional<MarginGauge> gauge;
  if (burnt != nullptr) {
    const std::vector<float> level = lesion_level(*burnt);
    gauge.emplace(problem, *burnt, level, contour(*burnt->mesh, level));
  }
  const std::vector<Tool> tools = allowed_tools(scenario);
  Itinerary sketch;
  for (const Tumour& tumour : tumours) add_tumour(scenario, tools, tumour, gauge, sketch);
  if (!energy_of(tools.front().model).spares_ducts && has_duct_in_margin(scenario)) {
    sketch.outcome.emplace_back(
        "The margin reaches a bile duct, which heat or cold is likely to destroy. Electroporation "
        "would spare it.");
  }
  sketch.outcome.emplace_back(
      "This comes from geometry alone. Nothing has been simulated, and an organ near a zone may "
      "need hydrodissection.");
  return sketch;
}

}  // namespace ablate
