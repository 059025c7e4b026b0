#pragma once

#include <set>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/base/ticks.hpp"
#include "engine/care/care_log.hpp"
#include "engine/devices/handling.hpp"
#include "engine/energy/alarms.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/tissue/injury.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// A vessel of this diameter or more bleeds when it is punctured, and counts when it is harmed.
inline constexpr double large_vessel_mm = 4;

/// Something that should not have happened.
struct Incident {
  Injury injury = Injury::punctured;
  TissueId tissue = 0;
  double at_s = 0;
  Vec3 at_mm{};         ///< In the rest frame.
  double width_mm = 0;  ///< A vessel's diameter there.

  bool operator==(const Incident&) const = default;
};

/// Returns a phrase such as "bowel was burnt at 4:10".
[[nodiscard]] std::string incident_text(const Incident& incident, const Tissues& tissues);

/// What was done to the patient and how, for the debrief. Positions are in the rest frame.
struct Logbook {
  /// One probe's run from a start to its stop. The burning of a track does not count.
  struct Burn {
    Vec3 middle_mm{};
    double depth_mm = 0;
    double from_s = 0;
    double duration_s = 0;
    std::string energy = "rf";
    std::optional<Vec3> axis;
    double length_mm = 0;  ///< Of the active metal, along the axis.

    bool operator==(const Burn&) const = default;
  };
  /// The path through the liver of an electrode that has entered a tumour.
  struct Track {
    double at_s = 0;
    std::vector<Vec3> unsealed_mm;  ///< A point for each millimetre that is not yet destroyed.
    std::size_t length_mm = 0;

    /// Whether it enters the tumour with next to no liver before it, which leaves nothing to seal.
    [[nodiscard]] bool is_direct() const { return length_mm < 3; }
    bool operator==(const Track&) const = default;
  };
  /// One run of track ablation: the line that the electrode has swept, and its own half width.
  struct TrackBurn {
    Vec3 from_mm{};
    Vec3 to_mm{};
    double radius_mm = 0;

    bool operator==(const TrackBurn&) const = default;
  };
  /// The pulses that one pair of needles was given in a row.
  struct Train {
    PulseTrain asked;
    PairGeometry geometry;
    double at_s = 0;
    std::vector<float> amps;   ///< Of each pulse that was tried.
    bool was_stopped = false;  ///< The last of them drew too much, and was not given.

    [[nodiscard]] int given() const {
      return static_cast<int>(amps.size()) - (was_stopped ? 1 : 0);
    }
    bool operator==(const Train&) const = default;
  };
  struct Clamping {
    double from_s = 0;
    double duration_s = 0;

    bool operator==(const Clamping&) const = default;
  };
  /// One alarm, from its first sound until its cause is gone.
  struct Alarm {
    ablate::Alarm kind = ablate::Alarm::pad;
    double at_s = 0;
    std::optional<double> response_s;  ///< Until its cause was removed or the probes were stopped.
    double ignored_s = 0;              ///< How long probes that it concerns were left running.

    bool operator==(const Alarm&) const = default;
  };
  struct Cutoff {
    ablate::Cutoff reason = ablate::Cutoff::capsule;
    double at_s = 0;

    bool operator==(const Cutoff&) const = default;
  };
  /// What was said of the margin on a CT, and what it was on that scan.
  struct MarginCall {
    double at_s = 0;
    bool says_short = false;
    bool is_right = false;
    double least_mm = 0;
    Vec3 side{};  ///< From the tumour's centre to the place of the least margin.
    /// The margin at the place that was called short; nullopt if that is beside no tumour.
    std::optional<double> there_mm;

    bool operator==(const MarginCall&) const = default;
  };

  /// A place that was pointed out as a tumour.
  struct Pointing {
    double at_s = 0;
    std::optional<std::size_t> tumour;  ///< The one that is there, if any.
    bool is_on_ultrasound = false;
    std::string segment;  ///< The one that was named; empty if none was.
    std::string true_segment;

    bool operator==(const Pointing&) const = default;
  };

  std::vector<Incident> incidents;
  std::vector<Burn> burns;
  std::vector<Track> tracks;
  std::vector<TrackBurn> track_burns;
  std::vector<Train> trains;
  std::vector<Clamping> clampings;
  std::vector<Alarm> alarms;
  std::vector<Cutoff> cutoffs;
  double wall_destroyed_ml = 0;
  std::set<TissueId> touched;
  std::vector<double> skin_punctures_s;
  std::vector<double> scans_s;  ///< Without the quick checks.
  std::vector<double> checks_s;
  double dose_mgy_cm = 0;  ///< The dose-length product of both.
  std::vector<MarginCall> margin_calls;
  std::vector<Pointing> pointings;
  CareLog care;
  std::optional<double> bolus_s;  ///< When the latest microbubbles were injected.
  double tip_path_mm = 0;
  double swept_mm2 = 0;  ///< The area that the shaft has swept within the patient.
  double advance_mm = 0;
  double advance_in_view_mm = 0;  ///< The part of that with the tip in the live ultrasound picture.
  double advance_under_ct_mm =
      0;  ///< The part that was not, but that a CT checked before the burn.
  double unchecked_advance_mm = 0;  ///< The part that a CT could still check.
  double last_move_s = 0;
  Handling handling = Handling::assisted;
  bool was_tracked = false;         ///< A tracked needle has entered the tissue.
  bool has_hydrodissected = false;  ///< By a needle, which takes a puncture of its own.

  void note_scan(double now_s, bool is_check, double length_mm, bool shows_needle);
  [[nodiscard]] double effective_dose_msv() const;
  /// Returns a phrase such as "freehand" or "guided, with a tracked needle".
  [[nodiscard]] std::string handling_text() const;

  bool operator==(const Logbook&) const = default;
};

/// Returns a sentence such as "Coolant flow lost at 2:00, answered in 8 s."
[[nodiscard]] std::string alarm_text(const Logbook::Alarm& alarm);

void describe(auto& visit, Incident& incident) {
  visit("injury", incident.injury);
  visit("tissue", incident.tissue, {.among = "tissue"});
  visit("at_s", incident.at_s, recorded_time_range);
  visit("at_mm", incident.at_mm, reachable_range);
  visit("width_mm", incident.width_mm);
}

void describe(auto& visit, Logbook::Burn& burn) {
  visit("middle_mm", burn.middle_mm, reachable_range);
  visit("depth_mm", burn.depth_mm);
  visit("from_s", burn.from_s, recorded_time_range);
  visit("duration_s", burn.duration_s, recorded_time_range);
  visit("energy", burn.energy, {.choices = energy_names});
  visit("axis", burn.axis);
  visit.require("axis", !burn.axis || is_unit(*burn.axis), "it must have the length 1");
  visit("length_mm", burn.length_mm, Range{0, 1000});
}

void describe(auto& visit, Logbook::TrackBurn& burn) {
  visit("from_mm", burn.from_mm, reachable_range);
  visit("to_mm", burn.to_mm, reachable_range);
  visit("radius_mm", burn.radius_mm, Range{0, 1000});
}

void describe(auto& visit, Logbook::Train& train) {
  describe(visit, train.asked);
  describe(visit, train.geometry);
  visit("at_s", train.at_s, recorded_time_range);
  visit("amps", train.amps, Range{.min = 0});
  visit("stopped", train.was_stopped);
  visit.require("amps", !train.amps.empty(), "a train has at least one pulse");
}

void describe(auto& visit, Logbook::Clamping& clamping) {
  visit("from_s", clamping.from_s, recorded_time_range);
  visit("duration_s", clamping.duration_s, recorded_time_range);
}

void describe(auto& visit, Logbook::Alarm& alarm) {
  visit("kind", alarm.kind);
  visit("at_s", alarm.at_s, recorded_time_range);
  visit("response_s", alarm.response_s, {.range = recorded_time_range});
  visit("ignored_s", alarm.ignored_s, recorded_time_range);
}

void describe(auto& visit, Logbook::Cutoff& cutoff) {
  visit("reason", cutoff.reason);
  visit("at_s", cutoff.at_s, recorded_time_range);
}

void describe(auto& visit, Logbook::MarginCall& call) {
  visit("at_s", call.at_s, recorded_time_range);
  visit("short", call.says_short);
  visit("right", call.is_right);
  visit("least_mm", call.least_mm);
  visit("side", call.side, reachable_range);
  visit("there_mm", call.there_mm);
}

void describe(auto& visit, Logbook::Pointing& pointing) {
  visit("at_s", pointing.at_s, recorded_time_range);
  visit("tumour", pointing.tumour, count_range);
  visit("on_ultrasound", pointing.is_on_ultrasound);
  visit("segment", pointing.segment);
  visit("true_segment", pointing.true_segment);
}

void describe(auto& visit, Logbook::Track& track) {
  visit("at_s", track.at_s, recorded_time_range);
  visit("unsealed_mm", track.unsealed_mm, reachable_range);
  visit("length_mm", track.length_mm, count_range);
  visit.require("length_mm", track.unsealed_mm.size() <= track.length_mm, "it is too short");
}

void describe(auto& visit, Logbook& log) {
  visit("incidents", log.incidents);
  visit("burns", log.burns);
  visit("tracks", log.tracks);
  visit("track_burns", log.track_burns);
  visit("trains", log.trains);
  visit("clampings", log.clampings);
  visit("alarms", log.alarms);
  visit("cutoffs", log.cutoffs);
  visit("wall_destroyed_ml", log.wall_destroyed_ml);
  visit("touched", log.touched, {.among = "tissue"});
  visit("skin_punctures_s", log.skin_punctures_s, recorded_time_range);
  visit("scans_s", log.scans_s, recorded_time_range);
  visit("checks_s", log.checks_s, recorded_time_range);
  visit("dose_mgy_cm", log.dose_mgy_cm, Range{.min = 0});
  visit("margin_calls", log.margin_calls);
  visit("pointings", log.pointings);
  visit("care", log.care);
  visit("bolus_s", log.bolus_s, {.range = recorded_time_range});
  visit("tip_path_mm", log.tip_path_mm);
  visit("swept_mm2", log.swept_mm2);
  visit("advance_mm", log.advance_mm);
  visit("advance_in_view_mm", log.advance_in_view_mm);
  visit("advance_under_ct_mm", log.advance_under_ct_mm);
  visit("unchecked_advance_mm", log.unchecked_advance_mm);
  visit("last_move_s", log.last_move_s, recorded_time_range);
  visit("handling", log.handling);
  visit("tracked", log.was_tracked);
  visit("hydrodissected", log.has_hydrodissected);
}

}  // namespace ablate
