#include "engine/procedure/conditions.hpp"

#include <algorithm>
#include <utility>

#include "engine/access/window.hpp"
#include "engine/assess/pointing.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {
namespace {

/// How far from the ultrasound plane a tumour's centre still counts as in view.
constexpr double in_view_mm = 1.5;

template <class Predicate>
bool is_any_needle(const Simulation& run, const Predicate& holds) {
  bool is_found = false;
  run.instruments().for_each([&](std::size_t index, const Instrument& needle) {
    is_found = is_found || holds(index, needle);
  });
  return is_found;
}

bool has_reached(double wanted_c, std::optional<std::size_t> sensor, const Simulation& run) {
  if (run.trace().empty()) return false;
  const TraceRow& row = run.trace().back();
  const std::optional<double> read_c = sensor ? row.sensors[*sensor].temperature_c() : row.tip_c;
  const bool is_by_cooling = wanted_c < run.scenario()->problem.start_c;
  return read_c && (is_by_cooling ? *read_c <= wanted_c : *read_c >= wanted_c);
}

bool is_tumour_in_view(const Simulation& run) {
  const std::optional<Beam> beam = run.bedside().live_beam();
  return beam && std::ranges::any_of(run.tumours(), [&](const Tumour& tumour) {
           return beam->shows(Motion().to_table(RestPoint(tumour.centre_mm)), in_view_mm);
         });
}

bool is_on_target(double within_mm, const Simulation& run) {
  return is_any_needle(run, [&](std::size_t, const Instrument& needle) {
    return std::ranges::any_of(run.tumours(), [&](const Tumour& tumour) {
      return !needle.probe.model.is_for_fluid() &&
             glm::distance(needle.probe.zone_centre().mm, tumour.centre_mm) <= within_mm;
    });
  });
}

bool is_off_burn(double by_mm, const Simulation& run) {
  const std::vector<Logbook::Burn>& burns = run.bedside().log().burns;
  return !burns.empty() && is_any_needle(run, [&](std::size_t, const Instrument& needle) {
    return !needle.probe.model.is_for_fluid() &&
           glm::distance(needle.probe.zone_centre().mm, burns.back().middle_mm) >= by_mm;
  });
}

bool is_mode_running(const std::string& mode, const Simulation& run) {
  return is_any_needle(run, [&](std::size_t index, const Instrument&) {
    const Setting* running = run.solvers().sources().setting(index);
    return running != nullptr && running->mode == mode;
  });
}

bool holds_for_treatment(const Condition& when, const Simulation& run) {
  const EnergySources& sources = run.solvers().sources();
  return (!when.burning_s || sources.readout().latest_run_s >= *when.burning_s) &&
         (!when.rolloffs || sources.readout().rolloffs >= *when.rolloffs) &&
         (!when.temperature_c || has_reached(*when.temperature_c, when.sensor, run)) &&
         (!when.burns || std::ssize(run.bedside().log().burns) >= *when.burns) &&
         (!when.running || sources.is_any_running() == *when.running) &&
         (!when.mode || is_mode_running(*when.mode, run));
}

bool holds_for_needles(const Condition& when, const Simulation& run) {
  const auto is_placed = [](std::size_t, const Instrument&) { return true; };
  const auto is_inside = [](std::size_t, const Instrument& needle) {
    return needle.probe.depth_mm() > 0;
  };
  const auto is_deep = [&](std::size_t, const Instrument& needle) {
    return needle.probe.depth_mm() >= when.depth_mm;
  };
  return (!when.touched || run.bedside().log().touched.contains(*when.touched)) &&
         (!when.needle_placed || is_any_needle(run, is_placed) == *when.needle_placed) &&
         (!when.needle_inside || is_any_needle(run, is_inside) == *when.needle_inside) &&
         (!when.moving || run.instruments().is_any_moving() == *when.moving) &&
         (!when.on_target_mm || is_on_target(*when.on_target_mm, run)) &&
         (!when.off_burn_mm || is_off_burn(*when.off_burn_mm, run)) &&
         (!when.depth_mm || is_any_needle(run, is_deep)) &&
         (!when.injected_ml || run.bedside().injected_ml() >= *when.injected_ml);
}

bool is_window_open(double share, const Simulation& run) {
  const std::optional<Beam> beam = run.bedside().live_beam();
  return beam && open_share(run.bedside().present()->problem, *beam) >= share;
}

bool holds_for_images(const Condition& when, const Simulation& run) {
  const Logbook& log = run.bedside().log();
  return (!when.tumour_in_view || is_tumour_in_view(run) == *when.tumour_in_view) &&
         (!when.window || is_window_open(*when.window, run)) &&
         (!when.scans || std::ssize(log.scans_s) + std::ssize(log.checks_s) >= *when.scans) &&
         (!when.marked || std::cmp_greater_equal(tumours_marked(log), *when.marked)) &&
         (!when.margin_called || log.margin_calls.empty() != *when.margin_called);
}

bool holds_for_patient(const Condition& when, const Simulation& run) {
  const CareLog& care = run.bedside().log().care;
  const bool is_held = run.bedside().breathing().state() == Breathing::State::held;
  const bool is_numbed = care.anaesthesia == Anaesthesia::general || !care.numbed_mm.empty();
  const auto is_answered = [&](CheckItem item) { return care.first_check(item) != nullptr; };
  const auto shows = [&](std::optional<Complication::Kind> kind) {
    return std::ranges::any_of(care.complications, [&](const Complication& each) {
      return kind.value_or(each.kind) == each.kind && each.shown_s && !each.controlled_s;
    });
  };
  return (!when.breath_held || is_held == *when.breath_held) &&
         (!when.checked || std::ranges::all_of(check_items, is_answered) == *when.checked) &&
         (!when.sedated || (care.anaesthesia != Anaesthesia::local) == *when.sedated) &&
         (!when.numbed || is_numbed == *when.numbed) &&
         (!when.complication || shows(when.complication)) &&
         (!when.unwell || shows(std::nullopt) == *when.unwell) &&
         (!when.faulty || (care.is_broken(true) || care.is_broken(false)) == *when.faulty);
}

}  // namespace

bool is_met(const Condition& condition, const Simulation& simulation) {
  return holds_for_treatment(condition, simulation) && holds_for_needles(condition, simulation) &&
         holds_for_images(condition, simulation) && holds_for_patient(condition, simulation);
}

}  // namespace ablate
