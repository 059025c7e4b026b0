#pragma once

#include <set>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/base/ticks.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/tissue/injury.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Something that should not have happened.
struct Incident {
  Injury injury = Injury::punctured;
  TissueId tissue = 0;
  double at_s = 0;
  Vec3 at_mm{};  ///< In the rest frame.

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

    bool operator==(const Burn&) const = default;
  };
  /// The path through the liver of an electrode that has entered a tumour.
  struct Track {
    double at_s = 0;
    std::vector<Vec3> unsealed_mm;  ///< A point for each millimetre that is not yet destroyed.
    std::size_t length_mm = 0;

    bool operator==(const Track&) const = default;
  };

  std::vector<Incident> incidents;
  std::vector<Burn> burns;
  std::vector<Track> tracks;
  std::set<TissueId> touched;
  std::vector<double> skin_punctures_s;
  std::vector<double> scans_s;
  double tip_path_mm = 0;
  double swept_mm2 = 0;  ///< The area that the shaft has swept within the patient.
  double advance_mm = 0;
  double advance_in_view_mm = 0;  ///< The part of that with the tip in the live ultrasound picture.
  double last_move_s = 0;

  bool operator==(const Logbook&) const = default;
};

void describe(auto& visit, Incident& incident) {
  visit("injury", incident.injury);
  visit("tissue", incident.tissue, {.among = "tissue"});
  visit("at_s", incident.at_s, recorded_time_range);
  visit("at_mm", incident.at_mm, reachable_range);
}

void describe(auto& visit, Logbook::Burn& burn) {
  visit("middle_mm", burn.middle_mm, reachable_range);
  visit("depth_mm", burn.depth_mm);
  visit("from_s", burn.from_s, recorded_time_range);
  visit("duration_s", burn.duration_s, recorded_time_range);
  visit("energy", burn.energy, {.choices = energy_names});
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
  visit("touched", log.touched, {.among = "tissue"});
  visit("skin_punctures_s", log.skin_punctures_s, recorded_time_range);
  visit("scans_s", log.scans_s, recorded_time_range);
  visit("tip_path_mm", log.tip_path_mm);
  visit("swept_mm2", log.swept_mm2);
  visit("advance_mm", log.advance_mm);
  visit("advance_in_view_mm", log.advance_in_view_mm);
  visit("last_move_s", log.last_move_s, recorded_time_range);
}

}  // namespace ablate
