#pragma once

#include <span>

#include "engine/io/files/text_file.hpp"
#include "engine/link/transform.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// How a tracker's markers sit on the instruments, and where the patient is in its reference frame.
/// The default takes all as it comes.
struct Calibration {
  enum class Stage : std::uint8_t { none, table_top, phantom };
  friend constexpr std::array<std::string_view, 3> enum_names(Stage /*stage*/) {
    return {"none", "table-top", "phantom"};
  }
  /// Returns what has to be touched to register that stage, in order.
  [[nodiscard]] static Names landmarks_of(Stage stage);

  Transform needle;      ///< From the tip's frame to its marker's.
  Transform transducer;  ///< From the face's frame to its marker's.
  Stage stage = Stage::none;
  std::vector<Vec3> touched_mm;  ///< The stage's landmarks, in the reference frame.
};

/// A transform that was fitted, and the root mean square of what it leaves unexplained.
struct Fit {
  Transform transform;
  double error_mm = 0;
};

/// Finds a needle's tip from its marker's poses while it pivots about that tip. The shaft is taken
/// to run from the marker to the tip. Throws `InputError` if it was not swung enough, or it
/// slipped.
[[nodiscard]] Fit calibrate_pivot(std::span<const Transform> poses);

/// Returns `tip` with the true direction of its shaft, from poses of the marker while the needle
/// spins about that shaft. Throws `InputError` if it was not spun enough, or it wobbled.
[[nodiscard]] Transform calibrate_spin(const Transform& tip, std::span<const Transform> poses);

/// Returns the map from the reference frame to the case's table. Throws `InputError` if the touched
/// points give none, or the patient lacks the landmarks.
[[nodiscard]] Fit register_stage(const Calibration& calibration, const Scenario& scenario);

/// Left and right can be swapped without any misfit, which turns the patient over. Throws
/// `InputError` if a needle that touched the first landmark in that direction then came from
/// inside.
void require_touched_from_outside(const Calibration& calibration, const Scenario& scenario,
                                  const Vec3& direction);

/// Returns the pose, on the table, of a transducer that stands upright and transverse on the
/// stage's first landmark.
[[nodiscard]] Transform upright_transducer(Calibration::Stage stage, const Scenario& scenario);

/// A calibration belongs to the machine, and is kept in the user's data folder. Reading gives the
/// default if there is no file, and throws `InputError` if it is damaged.
[[nodiscard]] Path calibration_file();
[[nodiscard]] Calibration read_calibration(const Path& file = calibration_file());
void write_calibration(const Calibration& calibration, const Path& file = calibration_file());

}  // namespace ablate
