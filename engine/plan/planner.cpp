#include "engine/plan/planner.hpp"

#include <fmt/format.h>

#include "engine/assess/lesion.hpp"
#include "engine/base/error.hpp"
#include "engine/base/random.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/rehearsal.hpp"
#include "engine/plan/script_text.hpp"
#include "engine/plan/search.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/procedure/samples.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/tissue/wording.hpp"

namespace ablate {
namespace {

constexpr int max_setbacks_in_a_row = 3;
constexpr int max_shields_per_tumour = 2;
constexpr double dextrose_ml = 150;
constexpr double max_extra_mm = 8;
/// Added to the required margin, so that the plan also passes on another back end.
constexpr double surplus_mm = 0.25;

/// Returns the scenario without the keys that treat or disturb the patient.
Draft untreated(const CaseSource& source) {
  Draft draft(source.text);
  for (const char* key : {"event", "solution", "probe", "exam", "duration_s", "step", "end",
                          "handling", "drill", "lesson", "pass_points"})
    draft.erase(key);
  if (source.seed) draft.set("seed", static_cast<double>(*source.seed));
  return draft;
}

/// An error is named as the unedited file gives it, so that its line number is the right one.
SharedScenario load_edited(CaseSource unedited, CaseSource& edited, const Progress& progress) {
  try {
    return load_scenario(edited, progress);
  } catch (const InputError&) {
    static_cast<void>(load_scenario(unedited, progress));
    throw;
  }
}

/// Turns mechanics off, since stress does not affect temperature and would only take time.
SharedScenario without_mechanics(const Scenario& scenario) {
  auto quick = std::make_shared<Scenario>(scenario);
  quick->problem.mechanics.law = StressLaw::off;
  return quick;
}

class Planner {
 public:
  Planner(const Scenario& scenario, Backend& backend, const Progress& progress,
          const ProgressFraction& report, int max_burns, bool is_by_hand = false)
      : progress_(progress),
        max_burns_(max_burns),
        rehearsal_(
            without_mechanics(scenario), backend,
            [this, report] { report(std::fmod(++seconds_ / 800, 1.0)); }, is_by_hand),
        margin_mm_(scenario.exercise.margin_mm() + surplus_mm),
        tools_(allowed_tools(scenario)) {}

  /// What was harmed before that moment is not held against the plan.
  void resume(const PlanStart& start) {
    progress_("Repeating the run so far");
    rehearsal_.resume(*start.recording, start.at);
    const std::vector<ProbeStatus> probes = rehearsal_.simulation().status().probes;
    earlier_incidents_ = rehearsal_.simulation().status().log.incidents.size();
    if (probes.empty()) return;
    const bool is_sealed =
        withdraw(probes.size() == 1 && energy_of(probes[0].probe.model).can_seal_track());
    earlier_incidents_ = rehearsal_.simulation().status().log.incidents.size();
    plan_.steps.push_back(
        {is_sealed ? "Seal the track, and take the needle out" : "Take the needles out"});
  }

  Plan plan() {
    if (rehearsal_.prepare())
      plan_.steps.push_back({"Go through the time-out, and have a general anaesthetic given"});
    for (const Tumour& tumour : tumours_to_plan(rehearsal_.present()->problem))
      treat(tumour, "the tumour at " + rounded_text(tumour.centre_mm));
    conclude();
    return plan_;
  }

  /// Gives the planned treatment again in variations of the tissue.
  [[nodiscard]] Uncertainty try_in_others(const ProgressFraction& report) const {
    progress_("Trying the plan in variations of the tissue");
    const Simulation& run = rehearsal_.simulation();
    return simulate_samples(Treatment::repeated(*run.scenario(), run.journal(), run.now()), {},
                            Uncertainty::usual_samples, 0, report)
        .uncertainty;
  }

  /// Returns the draft's text with the plan as its events.
  [[nodiscard]] std::string scripted(Draft draft) const {
    const Simulation& simulation = rehearsal_.simulation();
    draft.set("title", simulation.scenario()->title + ": a plan");
    draft.set("duration_s", to_seconds(simulation.now()));
    return with_events(draft.text(), rehearsal_.steps());
  }

  /// Ends the treatment with a scan, and returns all its steps.
  [[nodiscard]] std::vector<Rehearsal::Step> finished_steps() {
    rehearsal_.scan();
    return rehearsal_.steps();
  }

 private:
  using FindHazards = std::vector<Vec3> (*)(const Problem&, const Tumour&);

  void treat(const Tumour& tumour, const std::string& name) {
    protect(
        tumour,
        [](const Problem& problem, const Tumour& own) { return hazards_of(problem, own, true); },
        2);
    if (rehearsal_.present()->format >= 2) protect(tumour, wall_near, 1);
    Aim aim{targets_of(rehearsal_.present()->problem, tumour, margin_mm_ + 0.3),
            hazards_to(tools_.front().model, rehearsal_.present()->problem, tumour)};
    misjudged_ = shields_ = 0;
    if (treat_at_once(tumour, aim)) return;
    int setbacks = 0;
    for (int burns = 0; burns < max_burns_ && setbacks < max_setbacks_in_a_row;) {
      if (is_treated(tumour, aim.targets)) return;
      progress_(fmt::format("Searching for burn {}", plan_.needles.size() + 1));
      Proposal proposal = propose(rehearsal_.present()->problem, tools_, aim);
      if (proposal.placements.empty() && burns > 0) return;
      if (proposal.placements.empty()) {
        throw InputError(fmt::format(
            "there is no safe plan for {}: the {} is in the way; a needle cannot treat it", name,
            proposal.obstacle));
      }
      const EnergyKind& kind = energy_of(proposal.placements[0].tool->model);
      if (!kind.planning.runs_probes_together)
        proposal.placements = {most_useful(proposal.placements, aim)};

      const bool is_kept = try_burn(proposal.placements, aim, burns == 0);
      burns += is_kept ? 1 : 0;
      setbacks = is_kept || shield(tumour, aim) ? 0 : setbacks + 1;
      if (burns == 0 && setbacks == max_setbacks_in_a_row) {
        throw InputError(
            fmt::format("there is no safe plan for {}: every burn that was tried harms the {}",
                        name, injured_organ()));
      }
    }
  }

  /// Returns whether one burn destroys the tumour with its margin. If the smallest that seems to do
  /// so falls short, it is undone and a larger one is tried, since that spares a second puncture.
  bool treat_at_once(const Tumour& tumour, const Aim& whole) {
    const Rehearsal::Checkpoint before = rehearsal_.save();
    const Plan planned = plan_;
    for (const double extra_mm : {0.0, 2.0}) {
      Aim aim = whole;
      if (is_treated(tumour, aim.targets)) return true;
      for (Aim::Target& target : aim.targets) target.extra_mm += extra_mm;
      progress_(fmt::format("Searching for burn {}", plan_.needles.size() + 1));
      const std::vector<Placement> placements =
          propose_single(rehearsal_.present()->problem, tools_, aim);
      if (placements.empty() || !try_burn(placements, aim, true)) return false;
      if (is_treated(tumour, aim.targets)) return true;
      rehearsal_.restore(before);
      plan_ = planned;
      misjudged_ = 0;
    }
    return false;
  }

  void conclude() {
    const Simulation& simulation = rehearsal_.simulation();
    plan_.debrief = debrief(simulation.status(), *simulation.solvers().fields());
    for (const TumourResult& tumour : plan_.debrief.tumours) {
      plan_.outcome.push_back(fmt::format(
          "The tumour at {} is {:g} % destroyed, with a least margin of {:.1f} mm at {}; {:.2f} ml "
          "survives.",
          rounded_text(tumour.centre_mm), std::floor(1000 * tumour.coverage) / 10,
          std::floor(10 * tumour.margin_mm.value_or(0)) / 10, rounded_text(tumour.weakest_mm),
          tumour.surviving_ml()));
    }
    const Score score = plan_.debrief.score.value_or(Score{});
    plan_.outcome.push_back(
        fmt::format("It costs {:.0f} ml of healthy liver, and {} with a score of {:.0f}.",
                    plan_.debrief.liver_lost_ml, score.has_passed ? "passes" : "does not pass",
                    std::floor(score.total + 1e-6)));
    for (const Score::Error& error : score.critical) plan_.outcome.push_back(error.message);
  }

  /// Injects dextrose, up to that many times, towards the nearest hazard within a burn's reach.
  void protect(const Tumour& tumour, FindHazards find_hazards, int max_doses) {
    const NearestPoint tumour_surface(tumour.surface_mm);
    for (int dose = 0; dose < max_doses && rehearsal_.present()->exercise.allows(Aid::dextrose);
         ++dose) {
      const SharedScenario scenario = rehearsal_.present();
      const std::vector<Vec3> hazards = find_hazards(scenario->problem, tumour);
      if (hazards.empty() || scenario->problem.anatomy.is_bench()) return;
      const Vec3 nearest = std::ranges::min(
          hazards, {}, [&](const Vec3& point) { return tumour_surface.distance_mm(point); });
      if (tumour_surface.distance_mm(nearest) > margin_mm_ + (dose == 0 ? 11 : 5)) return;
      if (!inject_towards(tumour, nearest)) return;
    }
  }

  /// Injects dextrose where the line from the tumour to that point leaves the liver. Returns false
  /// if it cannot.
  bool inject_towards(const Tumour& tumour, const Vec3& point_mm) {
    const SharedScenario scenario = rehearsal_.present();
    const Problem& problem = scenario->problem;
    if (!scenario->exercise.allows(Aid::dextrose) || problem.anatomy.is_bench()) return false;
    const auto at = [&](double fraction) { return glm::mix(tumour.centre_mm, point_mm, fraction); };
    const Vec3 surface_mm = at(find_crossing(
        1, 0, [&](double fraction) { return problem.anatomy.organ->contains(at(fraction)); }));
    try {
      rehearsal_.inject(surface_mm, dextrose_ml);
    } catch (const InputError&) {
      return false;  // The search keeps its distance instead.
    }
    plan_.steps.push_back(
        {fmt::format("Inject {:g} ml of dextrose", dextrose_ml),
         {{"Where", fmt::format("Between the liver and the {}",
                                in_words(problem.tissues[problem.anatomy.tissue_at(point_mm)]))},
          {"RAS, mm", "At " + rounded_text(surface_mm)}}});
    return true;
  }

  /// After a burn was taken back for harming an organ that dextrose can move, moves it.
  bool shield(const Tumour& tumour, Aim& aim) {
    if (!injury_ || shields_ == max_shields_per_tumour ||
        !rehearsal_.present()->problem.tissues[injury_->tissue].floats ||
        !inject_towards(tumour, injury_->at_mm))
      return false;
    ++shields_;
    aim.hazards_mm = hazards_to(tools_.front().model, rehearsal_.present()->problem, tumour);
    return true;
  }

  /// Returns whether the tumour is destroyed with its margin. Removes the destroyed points from
  /// `targets`, and adds new ones at the weakest spot if the margin is short and none remain.
  bool is_treated(const Tumour& tumour, std::vector<Aim::Target>& targets) {
    const MarginGauge now = gauge();
    const TumourResult result = now.judge(tumour);
    std::erase_if(targets,
                  [&](const Aim::Target& target) { return now.is_destroyed(target.at_mm); });
    // Give up most of the surplus rather than burn again only to gain it.
    const double enough_mm = margin_mm_ - (targets.empty() ? 0.8 * surplus_mm : 0);
    if (result.coverage >= complete_coverage && result.margin_mm.value_or(-1) >= enough_mm)
      return true;
    if (targets.empty())
      targets =
          surviving_targets(result.weakest_mm, now, std::min(3.0 + 2 * misjudged_++, max_extra_mm));
    if (targets.empty()) targets.push_back({result.weakest_mm});
    return false;
  }

  /// Returns target points in the surviving liver at the margin's distance from a point. The
  /// estimate has already failed there, so the caller raises `extra_mm` each time to get a larger
  /// burn.
  [[nodiscard]] std::vector<Aim::Target> surviving_targets(const Vec3& point_mm,
                                                           const MarginGauge& now,
                                                           double extra_mm) const {
    const Problem& problem = rehearsal_.present()->problem;
    const TissueId liver = tissue_id(problem.tissues, Role::liver);
    std::vector<Aim::Target> targets;
    Random random(1);
    for (int tries = 0; tries < 4000; ++tries) {
      const Vec3 at_mm = point_mm + (margin_mm_ + 0.5) * glm::normalize(random.jitter(1));
      if (problem.anatomy.tissue_at(at_mm) == liver && !now.is_destroyed(at_mm))
        targets.push_back({at_mm, extra_mm});
    }
    return targets;
  }
  static Placement most_useful(const std::vector<Placement>& placements, const Aim& aim) {
    return std::ranges::max(placements, {}, [&](const Placement& each) {
      return std::ranges::count_if(
          aim.targets, [&](const Aim::Target& target) { return each.depth_mm(target.at_mm) > 0; });
    });
  }

  /// Returns the first injury to an organ at risk or the skin, or nullopt.
  [[nodiscard]] std::optional<Incident> first_injury() const {
    const Status status = rehearsal_.simulation().status();
    for (const Incident& incident : std::span(status.log.incidents).subspan(earlier_incidents_)) {
      const Tissue& tissue = status.present->problem.tissues[incident.tissue];
      if (tissue.is_at_risk || tissue.role == Role::skin) return incident;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string injured_organ() const {
    return injury_ ? in_words(rehearsal_.present()->problem.tissues[injury_->tissue]) : "patient";
  }

  [[nodiscard]] MarginGauge gauge() const {
    const auto fields = rehearsal_.simulation().solvers().fields();
    const std::vector<float> level = lesion_level(*fields);
    return {rehearsal_.present()->problem, *fields, level, contour(*fields->mesh, level)};
  }

  /// Returns whether the burn destroyed enough of what its estimate predicted. Raises `extra_mm`
  /// for the target points that the estimate covered, since any that survive are harder to reach.
  bool assess_burn(const std::vector<Placement>& placements, Aim& aim) const {
    const MarginGauge after = gauge();
    double predicted = 0;
    double killed = 0;
    for (Aim::Target& target : aim.targets) {
      double depth_mm = -infinity;
      for (const Placement& each : placements)
        depth_mm = std::max(depth_mm, each.depth_mm(target.at_mm));
      predicted += depth_mm > 0 ? 1 : 0;
      killed += after.is_destroyed(target.at_mm) ? 1 : 0;
      if (depth_mm > -1)
        target.extra_mm = std::max(target.extra_mm, std::min(depth_mm + 3, max_extra_mm));
    }
    // A burn that does less than this is not worth its needle pass.
    constexpr double min_fraction_of_predicted = 0.25;
    constexpr double min_fraction_of_remaining = 0.05;
    return killed > min_fraction_of_predicted * predicted &&
           killed > min_fraction_of_remaining * static_cast<double>(aim.targets.size());
  }

  /// Removes the probe. Seals its track first, unless that injures an organ at risk, and returns
  /// whether it did.
  bool withdraw(bool can_seal) {
    const Rehearsal::Checkpoint treated = rehearsal_.save();
    if (can_seal) rehearsal_.seal_track();
    rehearsal_.remove();
    if (!first_injury()) return can_seal;
    rehearsal_.restore(treated);
    rehearsal_.remove();
    return false;
  }

  /// Simulates a burn, and returns whether it is kept. A burn that injures an organ at risk is
  /// undone, and hazard points are added to keep later ones farther away. A burn that achieves
  /// little is also undone, unless it is the first.
  bool try_burn(const std::vector<Placement>& placements, Aim& aim, bool is_first) {
    const Placement& first = placements[0];
    injury_.reset();
    progress_(fmt::format("Simulating burn {}", plan_.needles.size() + 1));
    const Rehearsal::Checkpoint before = rehearsal_.save();
    std::vector<Placement> needles;
    for (const Placement& each : placements)
      std::ranges::copy(each.needles(), std::back_inserter(needles));
    const std::vector<Rod> paths = rehearsal_.insert(needles);
    const Delivery delivery = first_injury() ? Delivery() : rehearsal_.treat(*first.tool);
    bool is_sealed = false;
    if (!first_injury()) {
      if (!assess_burn(placements, aim) && !is_first) {
        progress_("Taking it back, since it does little good");
        rehearsal_.restore(before);
        return false;
      }
      is_sealed =
          withdraw(energy_of(first.tool->model).can_seal_track() && !first.tool->is_no_touch);
    }
    if (const std::optional<Incident> incident = first_injury()) {
      injury_ = incident;
      progress_("Taking it back, since it harms the " + injured_organ());
      const double short_mm = std::max(1 - first.depth_mm(incident->at_mm), 2.0);
      aim.hazards_mm.insert(
          aim.hazards_mm.end(), 20,
          incident->at_mm + short_mm * glm::normalize(first.middle_mm - incident->at_mm));
      rehearsal_.restore(before);
      return false;
    }
    if (plan_.needles.empty())
      plan_.safe_entries_mm = Access(rehearsal_.present()->problem).entry_zone(first);
    for (std::size_t index = 0; index < paths.size(); ++index) {
      plan_.needles.push_back(paths[index]);
      const Placement& zone = placements[index * placements.size() / paths.size()];
      plan_.steps.push_back(
          needle_step(rehearsal_.present()->problem, zone, paths[index], delivery));
      if (is_sealed) plan_.steps.back().title += ", and seal its track";
    }
    return true;
  }

  Progress progress_;
  int max_burns_;
  double seconds_ = 0;
  Rehearsal rehearsal_;
  double margin_mm_;
  std::vector<Tool> tools_;
  /// How often this tumour's target points were all destroyed but its margin was still short.
  int misjudged_ = 0;
  int shields_ = 0;
  std::size_t earlier_incidents_ = 0;
  std::optional<Incident> injury_;  ///< Why the latest burn was taken back, if it did harm.
  Plan plan_;
};

/// Has `work` plan for the scenario's own tissue or, with a `chance`, for unfavourable tissue. If
/// too few variations then meet the margin, it plans once more for a tissue that is worse still.
Plan plan_with(Scenario scenario, Backend& backend, const Progress& progress,
               const ProgressFraction& report, const PlanOptions& options,
               const std::function<Plan(Planner&)>& work) {
  const std::optional<double>& chance = options.chance;
  if (!chance) {
    Planner planner(scenario, backend, progress, report, options.max_burns);
    return work(planner);
  }
  Plan plan;
  for (const double share : {*chance, 1 - (1 - *chance) / 4}) {
    set_variation(scenario.problem, Variation::unfavourable(share));
    Planner planner(scenario, backend, progress, report, options.max_burns);
    plan = work(planner);
    const Uncertainty& tried = plan.debrief.uncertainty.emplace(planner.try_in_others(report));
    plan.outcome.insert(plan.outcome.begin(),
                        fmt::format("It is planned in tissue that is harder to destroy than {:g} % "
                                    "of patients have, where it does the following.",
                                    100 * share));
    std::ranges::move(sentences_of(tried), std::back_inserter(plan.outcome));
    const auto is_sure = [&](const Uncertainty::Tumour& each) {
      return each.margin_met >= *chance;
    };
    if (std::ranges::all_of(tried.tumours, is_sure)) return plan;
  }
  plan.outcome.push_back(fmt::format("No plan with a chance of {:g} % was found.", 100 * *chance));
  return plan;
}

CaseSource untreated_source(const CaseSource& source) {
  CaseSource bare = source;
  bare.plays_solution = false;
  bare.draws_tissue = false;
  bare.text = with_error_context(source.file.string(), [&] { return untreated(source).text(); });
  return bare;
}

}  // namespace

Plan make_solution(const CaseSource& source, Backend& backend, const Progress& progress,
                   const ProgressFraction& report, const PlanOptions& options) {
  CaseSource bare = untreated_source(source);
  bare.fallback_seed.reset();
  const SharedScenario scenario = load_edited(source, bare, progress);
  return with_error_context(source.file.string(), [&] {
    Planner planner(limited_to(*scenario, options.energy), backend, progress, report,
                    options.max_burns, true);
    Plan plan = planner.plan();
    plan.solution = planner.finished_steps();
    plan.source.emplace(source).text = with_solution(source.text, plan.solution);
    return plan;
  });
}

Plan make_plan(const CaseSource& source, Backend& backend, const Progress& progress,
               const ProgressFraction& report, const PlanOptions& options) {
  CaseSource bare = untreated_source(source);
  const SharedScenario scenario = load_edited(source, bare, progress);
  return with_error_context(source.file.string(), [&] {
    return plan_with(limited_to(*scenario, options.energy), backend, progress, report, options,
                     [&](Planner& planner) {
                       Plan plan = planner.plan();
                       bare.text = planner.scripted(untreated(source));
                       plan.source = bare;
                       return plan;
                     });
  });
}

Plan continue_plan(const PlanStart& start, Backend& backend, const Progress& progress,
                   const ProgressFraction& report, const PlanOptions& options) {
  Scenario scenario = *recorded_scenario(*start.recording, progress);
  std::erase_if(scenario.events, [&](const Event& event) { return event.at > start.at; });
  return plan_with(limited_to(scenario, options.energy), backend, progress, report, options,
                   [&](Planner& planner) {
                     planner.resume(start);
                     return planner.plan();
                   });
}

}  // namespace ablate
