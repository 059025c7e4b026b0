#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/anatomy/detail.hpp"
#include "engine/anatomy/scan.hpp"
#include "engine/anatomy/shape.hpp"
#include "engine/mesh/imported_mesh.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// The default `echo` of a tumour. Most tumours are darker than the liver.
inline constexpr double dark_tumour_echo = 0.24;

struct Region {
  TissueId tissue = 0;
  std::shared_ptr<const Shape> shape;
  bool is_tube = false;      ///< True for the lumen of a vessel whose flow is solved for.
  double echo = 1;           ///< Echo strength, as a multiple of its tissue's.
  bool is_added = false;     ///< True for a tumour that is not in the patient's own scan.
  bool is_labelled = false;  ///< True for a structure of the patient's own files.
  bool is_traced = false;  ///< True for an imported lumen, whose flow is that of its centre lines.
  std::string name;        ///< Such as "Duodenum", if it says more than the tissue's name.
  std::vector<Detail> details;  ///< Where they overlap, the later one applies.

  /// Replaces its shape, and those of its details, by what `change` makes of them.
  void reshape(const std::function<SharedShape(const SharedShape&)>& change);
};

/// The trunk around a liver.
struct Body {
  SharedShape skin;
  SharedShape cavity;          ///< Contains all that moves with breathing.
  SharedShape widened_cavity;  ///< With the room that injected fluid has made; null until then.
  /// The centre lines of generated ribs with their cartilages, by the ribs' numbers.
  std::map<int, std::vector<Rod>> ribs;
  /// Points on the skin, where they are known.
  struct Landmarks {
    Vec3 xiphoid_mm{};
    Vec3 navel_mm{};
    std::array<Vec3, 2> nipples_mm{};
  };
  std::optional<Landmarks> landmarks;
  Vec3 down{0, -1, 0};        ///< Towards the table.
  std::vector<Detail> table;  ///< What a generated CT shows of it.

  /// Returns all that lies inside the wall.
  [[nodiscard]] const SharedShape& space() const {
    return widened_cavity ? widened_cavity : cavity;
  }
  /// Returns where the ray from the body's long axis through that point meets the skin.
  [[nodiscard]] Vec3 project_to_skin(const Vec3& point_mm) const;
  /// Returns where the line, traced from far behind its origin, first meets the skin, or nullopt.
  [[nodiscard]] std::optional<Vec3> skin_along(const Ray& line) const;
};

/// What a case works on. The code that builds an anatomy sets its kind, and other code queries it.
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
  TissueId fill = 0;            ///< The tissue outside all regions.
  std::vector<Region> regions;  ///< Where regions overlap, the later one applies.
  /// The liver, including all that it encloses. Null on the bench.
  std::shared_ptr<const Shape> organ;
  Body body;  ///< Its shapes are null unless the case is a patient.
  /// The imported mesh, or null. If it is set, there is no tissue outside it.
  std::shared_ptr<const MeshBody> mesh;
  /// Returns the Couinaud segment at a point in the liver, such as "IVa". Null if they are unknown.
  std::function<std::string_view(const Vec3&)> segment_at;
  bool is_generated = false;  ///< Made by `generate_patient`.
  bool is_coarse = false;     ///< The liver has a coarse texture on ultrasound, as in cirrhosis.

  std::optional<VoxelGrid> image_grid;          ///< The grid of the source label map, if any.
  std::shared_ptr<const CtImage> ct;            ///< The patient's own CT, or null.
  bool is_ct_hounsfield = true;                 ///< False if that is an MRI or a windowed picture.
  std::shared_ptr<const DicomReference> dicom;  ///< The series that the CT is from, or null.
  bool takes_tissue_from_ct =
      false;  ///< The CT gives the wall, bone, lung and the echoes' texture.
  /// What was made up to complete an imported patient, such as "ribs".
  std::vector<std::string> generated_parts;

  [[nodiscard]] bool is_patient() const { return kind == CaseKind::patient; }
  [[nodiscard]] bool is_bench() const { return kind == CaseKind::bench; }

  /// Returns the last region that contains the point, or null if there is only `fill`.
  [[nodiscard]] const Region* region_at(const Vec3& point_mm) const;
  [[nodiscard]] TissueId tissue_at(const Vec3& point_mm) const;
  /// Returns whether there is tissue at the point: inside the mesh, the skin, or else the domain.
  [[nodiscard]] bool holds(const Vec3& point_mm) const {
    if (mesh) return mesh->mesh.locator.find(point_mm).has_value();
    return is_patient() ? body.skin->contains(point_mm) : domain.contains(point_mm);
  }
  [[nodiscard]] std::vector<TissueId> tissues_used() const;
  /// Returns the bounds of the liver, or of the domain on the bench.
  [[nodiscard]] Box subject_bounds() const { return is_bench() ? domain : organ->bounds(); }
  /// Returns whether the point is in the liver, or in any tissue on the bench.
  [[nodiscard]] bool subject_contains(const Vec3& point_mm) const {
    return is_bench() ? holds(point_mm) : organ->contains(point_mm);
  }

  /// Returns a liver in filler tissue, with the domain around it.
  [[nodiscard]] static Anatomy around_liver(const Tissues& tissues,
                                            const std::shared_ptr<const Shape>& liver);
};

}  // namespace ablate
