#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/anatomy/shape.hpp"
#include "engine/mesh/imported_mesh.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// The `echo` of a tumour of which nothing else is known: most are darker than the liver.
inline constexpr double dark_tumour_echo = 0.24;

struct Region {
  TissueId tissue = 0;
  std::shared_ptr<const Shape> shape;
  bool is_tube = false;   ///< The lumen of a vessel whose flow is solved for.
  double echo = 1;        ///< On ultrasound, as a multiple of its tissue's.
  bool is_added = false;  ///< A tumour that no scan of the patient shows.
};

/// The trunk round a liver.
struct Body {
  SharedShape skin;
  /// Holds all that moves with the breath, and has the same section at every height.
  SharedShape cavity;

  /// Outward from the body's long axis, through that point.
  [[nodiscard]] Vec3 skin_level_with(const Vec3& point_mm) const;
  /// Where a line that is followed from far behind first meets the skin.
  [[nodiscard]] std::optional<Vec3> skin_along(const Ray& line) const;
};

/// What a case works on. Whatever builds an anatomy states its kind, and all else asks for that.
enum class CaseKind : std::uint8_t {
  bench,    ///< A block or an imported mesh.
  liver,    ///< A liver without a body round it.
  patient,  ///< A liver in a body that breathes, with skin to scan and to puncture.
};

/// What tissue is where.
struct Anatomy {
  /// How far the simulated box reaches beyond a patient's liver.
  static constexpr double margin_around_liver_mm = 30;

  CaseKind kind = CaseKind::bench;
  Box domain;
  TissueId fill = 0;            ///< Wherever no region lies.
  std::vector<Region> regions;  ///< Later ones win.
  /// The liver with all that it encloses; null on the bench.
  std::shared_ptr<const Shape> organ;
  Body body;  ///< Its shapes are null unless the case is a patient.
  std::shared_ptr<const MeshBody>
      mesh;                   ///< Null unless a file gave one, which is then all there is.
  bool is_generated = false;  ///< By `generate_patient`, so its liver's segments are known.
  bool is_coarse = false;     ///< The liver's texture on ultrasound, as in cirrhosis.

  std::optional<VoxelGrid> image_grid;  ///< Of the label map that it came from.
  std::shared_ptr<const CtImage> ct;    ///< Null unless one came with it.

  [[nodiscard]] bool is_patient() const { return kind == CaseKind::patient; }
  [[nodiscard]] bool is_bench() const { return kind == CaseKind::bench; }

  /// Null where only the fill is.
  [[nodiscard]] const Region* region_at(const Vec3& point_mm) const;
  [[nodiscard]] TissueId tissue_at(const Vec3& point_mm) const;
  /// Whether there is tissue at all: within the skin, the mesh, or else the domain.
  [[nodiscard]] bool holds(const Vec3& point_mm) const {
    if (mesh) return mesh->mesh.locator.find(point_mm).has_value();
    return is_patient() ? body.skin->contains(point_mm) : domain.contains(point_mm);
  }
  [[nodiscard]] std::vector<TissueId> tissues_used() const;
  /// The organ's bounds, or the block.
  [[nodiscard]] Box subject_bounds() const { return is_bench() ? domain : organ->bounds(); }
  /// Whether the point is in the liver, or in the block.
  [[nodiscard]] bool subject_contains(const Vec3& point_mm) const {
    return is_bench() ? holds(point_mm) : organ->contains(point_mm);
  }

  /// Returns a liver in filler tissue, with the domain around it.
  [[nodiscard]] static Anatomy of_patient(const Tissues& tissues,
                                          const std::shared_ptr<const Shape>& liver);
};

}  // namespace ablate
