#include "engine/procedure/feedback.hpp"

#include <fmt/format.h>

#include "engine/access/clearance.hpp"
#include "engine/access/neighbours.hpp"
#include "engine/access/window.hpp"
#include "engine/assess/pointing.hpp"
#include "engine/tissue/wording.hpp"

namespace ablate {
namespace {

using Tumours = std::span<const Tumour>;

/// Is 1 up to `there_mm`, and halves with each `scale_mm` beyond.
double closeness(double off_mm, double there_mm, double scale_mm) {
  return std::exp2(-std::max(off_mm - there_mm, 0.0) / scale_mm);
}

const Problem& problem_of(const Status& status) {
  return status.present->problem;
}

Beam beam_of(const Status& status, double turned_deg = 0) {
  UltrasoundSettings settings = status.ultrasound;
  settings.turn_deg += turned_deg;
  return {problem_of(status).anatomy.body, settings};
}

/// Returns the distance from the fan, and not only from its plane.
double off_fan_mm(const Beam& beam, const Vec3& point_mm) {
  const glm::dvec2 place_mm = beam.place_of(TablePoint(point_mm));
  const glm::dvec2 polar = Beam::to_polar(place_mm);
  const glm::dvec2 nearest_mm =
      Beam::from_polar(std::clamp(polar.x, -Beam::half_angle, Beam::half_angle),
                       std::clamp(polar.y, 0.0, beam.depth_mm));
  return std::hypot(beam.off_plane_mm(point_mm), glm::distance(place_mm, nearest_mm));
}

/// Returns the unmarked tumour that is nearest to the fan, or null.
const Tumour* sought(const Status& status, Tumours tumours) {
  const Beam beam = beam_of(status);
  const Tumour* nearest = nullptr;
  for (std::size_t index = 0; index < tumours.size(); ++index) {
    if (std::ranges::count(status.log.pointings, std::optional(index), &Logbook::Pointing::tumour) >
        0)
      continue;
    if (nearest == nullptr ||
        off_fan_mm(beam, tumours[index].centre_mm) < off_fan_mm(beam, nearest->centre_mm))
      nearest = &tumours[index];
  }
  return nearest;
}

Feedback tumour_gauge(const Status& status, Tumours tumours) {
  constexpr double in_plane_mm = 1.5;
  const Tumour* tumour = sought(status, tumours);
  if (tumour == nullptr) return {1, "You have marked every tumour."};
  const Beam beam = beam_of(status);
  const double off_mm = off_fan_mm(beam, tumour->centre_mm);
  const double near = closeness(off_mm, in_plane_mm, 12);
  if (status.present->exercise.is_blind)
    return {near, off_mm < tumour->radius_mm() ? "A tumour is in this plane." : ""};
  if (off_mm <= in_plane_mm) return {1, "The plane passes through the tumour's centre."};
  const double aside_mm = beam.off_plane_mm(tumour->centre_mm);
  if (std::abs(aside_mm) < off_mm / 2)
    return {near, "The tumour lies beyond the picture's edge. Rock towards it."};
  return {near, fmt::format("The tumour is {:.0f} mm off the plane. Fan {}.", std::abs(aside_mm),
                            aside_mm > 0 ? "up" : "down")};
}

/// Returns the open share that the present step waits for, or else the one that passes.
double window_asked(const Status& status) {
  const Exercise& exercise = status.present->exercise;
  const std::size_t current = status.attempt.steps.current();
  for (const Condition& until :
       current < exercise.steps.size() ? exercise.steps[current].until : AnyCondition()) {
    if (until.window) return *until.window;
  }
  return exercise.objectives.goals[measure_index("window")].mark.value_or(1);
}

Feedback window_gauge(const Status& status) {
  const double open_enough = window_asked(status);
  const auto share_at = [&](double turned_deg) {
    return open_share(problem_of(status), beam_of(status, turned_deg));
  };
  const double share = share_at(0);
  const std::string state = fmt::format("{:.0f} % of the picture is free of shadow.", 100 * share);
  if (share >= open_enough) return {1, state};
  for (const double by_deg : {5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90}) {
    for (const double side : {1, -1}) {
      if (share_at(side * by_deg) >= open_enough)
        return {share,
                fmt::format("{} Rotate {}.", state, side > 0 ? "clockwise" : "anticlockwise")};
    }
  }
  return {share, state + " Slide off the rib, into a space."};
}

const ProbeStatus* working_probe(const Status& status) {
  const auto found =
      std::find_if(status.probes.rbegin(), status.probes.rend(),
                   [](const ProbeStatus& each) { return !each.probe.model.is_for_fluid(); });
  return found != status.probes.rend() ? &*found : nullptr;
}

/// Returns what a needle that is still outside would meet on its way to a depth, or nothing.
std::string obstacle_ahead(const Status& status, const ProbeStatus& probe, double ahead_mm) {
  if (probe.probe.depth_mm() > 0) return {};
  const std::string name = obstacle_to(problem_of(status), probe.probe.advanced(ahead_mm));
  const auto tissue = std::ranges::find(problem_of(status).tissues, name, &Tissue::name);
  if (tissue == problem_of(status).tissues.end()) return {};
  return tissue->is_skeletal() ? "a rib" : "the " + in_words(*tissue);
}

/// Follows the needle, or before there is one the guide's line.
Feedback aim_gauge(const Status& status, Tumours tumours) {
  constexpr double on_line_mm = 2.5;
  const ProbeStatus* probe = working_probe(status);
  const std::optional<GuideLine> guide = GuideLine::of(status.ultrasound);
  Ray line;
  if (probe != nullptr) {
    line = {probe->on_table.zone_centre().mm, probe->on_table.axis()};
  } else if (guide) {
    line = beam_of(status).ray_of(*guide);
  } else {
    return {0, "No needle is aimed yet."};
  }
  double aside_mm = infinity;
  double ahead_mm = 0;
  for (const Tumour& tumour : tumours) {
    // A needle in the liver moves with it, and any other is judged at the end of a breath out.
    const bool is_now =
        probe != nullptr && (probe->caught || status.breathing.state() == Breathing::State::held);
    const Vec3 way_mm =
        (is_now ? status.motion : Motion()).to_table(RestPoint(tumour.centre_mm)).mm - line.origin;
    if (glm::length(lateral(way_mm, line.direction)) >= aside_mm) continue;
    aside_mm = glm::length(lateral(way_mm, line.direction));
    ahead_mm = glm::dot(way_mm, line.direction);
  }
  const double aimed = closeness(aside_mm, on_line_mm, 6);
  const auto by = [&](double off_mm) {
    return status.present->exercise.is_blind ? "" : fmt::format(" by {:.0f} mm", off_mm);
  };
  const std::string state = aside_mm <= on_line_mm
                                ? "The line is on target."
                                : fmt::format("The line misses{}.", by(aside_mm));
  if (probe == nullptr) return {aimed, state};
  if (const std::string met = obstacle_ahead(status, *probe, ahead_mm); !met.empty())
    return {aimed / 3,
            fmt::format("{} But it passes within 1 mm of {}, so find another way in.", state, met)};
  const double arrived = closeness(std::abs(ahead_mm), on_line_mm, 25);
  if (arrived == 1) return {aimed, aimed == 1 ? "The electrode is centred in the tumour." : state};
  return {
      aimed * (0.6 + 0.4 * arrived),
      fmt::format("{} {}{}.", state, ahead_mm > 0 ? "Go on" : "Come back", by(std::abs(ahead_mm)))};
}

Feedback tip_gauge(const Status& status, Tumours tumours) {
  const ProbeStatus* probe = working_probe(status);
  if (probe == nullptr || probe->probe.depth_mm() <= 0) return aim_gauge(status, tumours);
  const double aside_mm = beam_of(status).off_plane_mm(probe->on_table.tip_mm());
  if (std::abs(aside_mm) <= Beam::half_thickness_mm) {
    const Feedback aim = aim_gauge(status, tumours);
    return {0.5 + 0.5 * aim.closeness, "You see the tip. " + aim.text};
  }
  return {
      0.5 * closeness(std::abs(aside_mm), Beam::half_thickness_mm, 5),
      fmt::format("The tip has left the plane. Stop, and fan {}.", aside_mm > 0 ? "up" : "down")};
}

Feedback breath_gauge(const Status& status) {
  if (status.breathing.state() == Breathing::State::held) return {1, "The liver is still."};
  if (status.breathing.state() == Breathing::State::free) return {0, "The liver is moving."};
  return {0.5, "Wait for the end of this breath."};
}

Feedback gap_gauge(const Status& status, Tumours tumours) {
  constexpr double safe_mm = 12;
  double gap_mm = Neighbours::far_mm;
  for (const Tumour& tumour : tumours)
    gap_mm = std::min(
        gap_mm, Neighbours(problem_of(status), tumour.centre_mm, tumour.radius_mm()).bowel_mm);
  return {std::clamp(gap_mm / safe_mm, 0.0, 1.0),
          fmt::format("The bowel is {:.0f} mm from the tumour.", std::max(gap_mm, 0.0))};
}

Feedback margin_gauge(const Status& status, std::span<const TumourResult> results) {
  if (results.empty()) return {0, "Nothing is destroyed yet."};
  const TumourResult& worst = *std::ranges::min_element(results, {}, &TumourResult::margin_mm);
  if (worst.coverage < complete_coverage)
    return {0.6 * worst.coverage,
            fmt::format("{:.0f} % of the tumour is destroyed.", std::floor(100 * worst.coverage))};
  const double asked_mm = std::max(status.present->exercise.margin_mm(), 0.1);
  const double margin_mm = std::max(worst.margin_mm.value_or(0), 0.0);
  return {std::min(0.6 + 0.4 * margin_mm / asked_mm, 1.0),
          fmt::format("The least margin is {:.1f} mm.", std::floor(10 * margin_mm) / 10)};
}

Feedback track_gauge(const Status& status) {
  if (status.log.tracks.empty() || status.log.tracks.back().length_mm == 0)
    return {0, "There is no track to seal."};
  const Logbook::Track& track = status.log.tracks.back();
  const double sealed =
      1 - static_cast<double>(track.unsealed_mm.size()) / static_cast<double>(track.length_mm);
  const ProbeStatus* probe = working_probe(status);
  const bool is_cool = probe != nullptr && probe->setting && probe->tip_c.value_or(100) < 70;
  return {sealed, fmt::format("{:.0f} % of the track is sealed.{}", std::floor(100 * sealed),
                              is_cool ? " The tip is not hot yet." : "")};
}

Feedback answer_gauge(const Status& status, Tumours tumours) {
  const Logbook& log = status.log;
  if (!log.margin_calls.empty())
    return log.margin_calls.back().is_right ? Feedback{1, "That is right."}
                                            : Feedback{0, "That is not what the scan shows."};
  const auto misnamed = std::ranges::count_if(log.pointings, [](const Logbook::Pointing& each) {
    return each.tumour && !each.segment.empty() && each.segment != each.true_segment;
  });
  const double done =
      std::max(static_cast<double>(tumours_marked(log)) - static_cast<double>(misnamed), 0.0) /
      static_cast<double>(tumours.size());
  if (log.pointings.empty()) return {0, "You have given no answer yet."};
  const Logbook::Pointing& last = log.pointings.back();
  if (!last.tumour) return {done, "There is no tumour at your last mark."};
  if (last.segment.empty()) return {done, "That is a tumour."};
  return {done, fmt::format("{}: it is in segment {}.",
                            last.segment == last.true_segment ? "Right" : "No", last.true_segment)};
}

Feedback checklist_gauge(const CareLog& care) {
  double right = 0;
  for (const CheckItem item : check_items) {
    const CareLog::Check* check = care.first_check(item);
    right += check != nullptr && check->is_right ? 1 : 0;
  }
  if (care.checks.empty()) return {0, "Nothing has been checked yet."};
  const CareLog::Check& last = care.checks.back();
  return {right / check_items.size(),
          last.is_right
              ? "Right."
              : fmt::format("No, that {}. {}", last.corrects ? "was in order" : "is not safe",
                            text_of(last.item).rule)};
}

Feedback patient_gauge(const Status& status) {
  double worst = 0;
  bool is_in_hand = true;
  for (const Complication& each : status.log.care.complications) {
    worst = std::max(worst, each.severity);
    is_in_hand = is_in_hand && (each.controlled_s || !each.shown_s);
  }
  if (worst < Complication::plain_severity / 2) return {1, "The patient is stable."};
  const std::vector<CareLog::Diagnosis>& calls = status.log.care.diagnoses;
  if (is_in_hand) return {1 - worst, calls.empty() ? "" : "What you have done will take effect."};
  if (calls.empty()) return {1 - worst, "The patient is unwell."};
  return {1 - worst, calls.back().is_right ? "You have named it rightly. Now treat it."
                                           : "The signs do not fit that."};
}

Feedback equipment_gauge(const Status& status) {
  const CareLog& care = status.log.care;
  if (!care.is_broken(true) && !care.is_broken(false)) return {1, "The equipment is sound."};
  if (std::ranges::any_of(all_parts,
                          [&](Part part) { return care.is_known_faulty(part, status.time_s); }))
    return {0.85, "You have found the fault."};
  if (status.is_running()) return {0, "The generator is still on."};
  if (care.inspections.empty()) return {0.3, "The generator is off."};
  if (care.is_broken(is_of_return_circuit(care.inspections.back().part)))
    return {0.6, "That is the right circuit."};
  return {0.15, "The alarm is not about that circuit."};
}

}  // namespace

Feedback read_gauge(Gauge gauge, const Status& status, Tumours tumours,
                    std::span<const TumourResult> results) {
  if (tumours.empty() || !problem_of(status).anatomy.is_patient()) return {};
  switch (gauge) {
    case Gauge::tumour:
      return tumour_gauge(status, tumours);
    case Gauge::window:
      return window_gauge(status);
    case Gauge::aim:
      return aim_gauge(status, tumours);
    case Gauge::tip:
      return tip_gauge(status, tumours);
    case Gauge::breath:
      return breath_gauge(status);
    case Gauge::gap:
      return gap_gauge(status, tumours);
    case Gauge::margin:
      return margin_gauge(status, results);
    case Gauge::track:
      return track_gauge(status);
    case Gauge::answer:
      return answer_gauge(status, tumours);
    case Gauge::checklist:
      return checklist_gauge(status.log.care);
    case Gauge::patient:
      return patient_gauge(status);
    case Gauge::equipment:
      return equipment_gauge(status);
  }
  return {};
}

}  // namespace ablate
