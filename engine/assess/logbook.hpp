#pragma once

#include <set>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Something that should not have happened. The place is at rest.
struct Incident {
  enum class Kind : std::uint8_t { punctured, burnt, frozen, struck };

  Kind kind = Kind::punctured;
  TissueId tissue = 0;
  double at_s = 0;
  Vec3 at_mm{};

  bool operator==(const Incident&) const = default;
};

/// What was done to the patient and how, for the debrief.
struct Logbook {
  /// One probe from a start to its stop; the burning of a track is none.
  struct Burn {
    Vec3 middle_mm{};
    double depth_mm = 0;
    double from_s = 0;
    double duration_s = 0;
    bool freezes = false;

    bool operator==(const Burn&) const = default;
  };

  /// The way through the liver of an electrode that has entered a tumour.
  struct Track {
    double at_s = 0;
    std::vector<Vec3> unsealed_mm;  ///< A point a millimetre, until it is seen destroyed.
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
  double swept_mm2 = 0;  ///< By the shaft, within the patient.
  double advance_mm = 0;
  double advance_in_view_mm = 0;  ///< With the tip in the live ultrasound picture.
  double last_move_s = 0;

  bool operator==(const Logbook&) const = default;
};

}  // namespace ablate
