#pragma once

#include <map>

#include "engine/anatomy/voxels.hpp"
#include "engine/base/description.hpp"
#include "engine/io/patient/survey.hpp"
#include "tests/support/files.hpp"

// A made-up adult, and files of them as a clinic would have them.
namespace ablate::test::clinic {

inline constexpr Vec3 tumour_mm{75, 20, -305};
inline constexpr double tumour_radius_mm = 12;
inline constexpr double rib_pitch_mm = 30;

[[nodiscard]] bool is_liver(const Vec3& point);  ///< With its tumour and its vein.
[[nodiscard]] bool is_tumour(const Vec3& point);
/// A trunk of 10 mm that enters from below and the left, and forks into two of 6 mm.
[[nodiscard]] bool is_portal_vein(const Vec3& point);
[[nodiscard]] bool is_kidney(const Vec3& point);
[[nodiscard]] bool is_spleen(const Vec3& point);
/// A CT with air, fat, muscle, ribs, lung, a bubble of gas, a table, and a tumour of 200 HU.
[[nodiscard]] double hu_of(const Vec3& point);

[[nodiscard]] VoxelGrid grid(double spacing_mm = 4);

using Predicate = std::function<bool(const Vec3&)>;
/// Returns a label map. Later labels override earlier ones.
[[nodiscard]] Mask labelled(const std::vector<std::pair<int, Predicate>>& labels,
                            const VoxelGrid& on = grid());
/// Writes liver and tumour as the labels 1 and 2.
Path write_labels(const Scratch& folder);
/// Returns the tissue of each structure, with "-" for one that is left out.
[[nodiscard]] Names tissues_of(const Survey& survey);

/// DICOM attributes by their tags, such as 0x00100010, encoded as explicit little-endian.
class Attributes {
 public:
  Attributes& set(std::uint32_t tag, const std::string& type, std::string value);
  Attributes& set(std::uint32_t sequence, const std::vector<Attributes>& items);
  [[nodiscard]] std::string bytes() const;
  [[nodiscard]] std::string file() const;  ///< With a preamble and the transfer syntax.

 private:
  std::map<std::uint32_t, std::string> encoded_;
};

/// Returns an axial CT slice of 5 mm at that height, of a patient named Jones.
[[nodiscard]] Attributes slice(double z_mm, int series = 2,
                               const std::function<double(const Vec3&)>& value_at = hu_of);
/// Returns the heights of slices that cover the liver.
[[nodiscard]] std::vector<double> heights_mm();
/// Writes each slice as "NAME/1" and so on, and returns that folder.
Path write_slices(const Scratch& folder, const std::string& name,
                  const std::vector<Attributes>& slices);
Path write_series(const Scratch& folder, const std::string& name = "ct");

/// Returns a zip without compression. If `claimed_size` is given, each entry says that it has that.
[[nodiscard]] std::string zip(const std::map<std::string, std::string>& files,
                              std::uint32_t claimed_size = 0);

}  // namespace ablate::test::clinic
