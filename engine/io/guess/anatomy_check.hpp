#pragma once

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// The volumes of adults' livers. One outside them gets a question.
inline constexpr double min_liver_ml = 600;
inline constexpr double max_liver_ml = 4500;

/// Tells whether a structure can be a tissue, from its form and its place beside a liver.
class AnatomyCheck {
 public:
  /// `segmentation` must outlive this object. `liver` is not empty.
  AnatomyCheck(const Segmentation& segmentation, const Structure& liver);

  /// Returns what speaks against that tissue, such as "does not lie in the liver"; empty if nothing
  /// does. A guess from a number is held to more than one from a name.
  [[nodiscard]] std::string misfit(const Structure& structure, std::string_view tissue,
                                   bool is_from_number) const;

  /// Returns the share of all directions from the structure in which there is liver.
  [[nodiscard]] double enclosure(const Structure& structure) const;
  [[nodiscard]] bool touches_liver(const Structure& structure) const;
  /// Returns whether leaving the structure out could matter to a needle in the liver.
  [[nodiscard]] bool is_sizeable(const Structure& structure) const;
  [[nodiscard]] bool is_liver_in_one_piece() const;

 private:
  /// Returns the share of directions from the points in which there is liver within that reach.
  [[nodiscard]] double share_meeting_liver(const std::vector<Vec3>& points, double reach_mm) const;
  [[nodiscard]] std::string tumour_misfit(const Structure& structure, bool is_from_number) const;
  [[nodiscard]] std::string organ_misfit(const Structure& structure, std::string_view tissue) const;

  const Segmentation& segmentation_;
  Mask liver_;
  glm::dmat3 to_index_;
  Box bounds_;
  Vec3 centre_mm_{};
  double liver_ml_ = 0;
};

/// The heights at which a liver ends flat, as where a scan cuts it off. A natural end is infinite.
struct CutEnds {
  double bottom_mm = -infinity;
  double top_mm = infinity;

  [[nodiscard]] Remarks remarks() const;
};

[[nodiscard]] CutEnds cut_ends_of(const Segmentation& segmentation, const Structure& liver);

}  // namespace ablate
