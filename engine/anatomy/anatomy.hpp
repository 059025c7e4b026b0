#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/anatomy/shape.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

struct Region {
  TissueId tissue = 0;
  std::shared_ptr<const Shape> shape;
  bool is_tube = false;  ///< The lumen of a vessel whose flow is solved for.
};

/// What tissue is where.
struct Anatomy {
  /// How far the simulated box reaches beyond a patient's liver.
  static constexpr double margin_around_liver_mm = 30;

  Box domain;
  TissueId fill = 0;            ///< Wherever no region lies.
  std::vector<Region> regions;  ///< Later ones win.
  /// A patient's liver with all that it encloses; a block has none.
  std::shared_ptr<const Shape> organ;

  /// Null where only the fill is.
  [[nodiscard]] const Region* region_at(const Vec3& point_mm) const;
  [[nodiscard]] TissueId tissue_at(const Vec3& point_mm) const;
  [[nodiscard]] std::vector<TissueId> tissues_used() const;
  /// The organ's bounds, or the block.
  [[nodiscard]] Box subject_bounds() const { return organ ? organ->bounds() : domain; }

  /// A liver in `body`, with the domain around it.
  [[nodiscard]] static Anatomy of_patient(const Tissues& tissues,
                                          const std::shared_ptr<const Shape>& liver);
};

}  // namespace ablate
