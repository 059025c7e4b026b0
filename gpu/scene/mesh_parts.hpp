#pragma once

#include "gpu/scene/deformation.hpp"
#include "gpu/scene/shown_field.hpp"

namespace ablate::gpu {

/// Draws a finite-element mesh, coloured by a nodal field: its faces, edges or nodes, the exact
/// section of its tetrahedra, and iso-surfaces.
class MeshParts {
 public:
  struct Look {
    MeshStyle style = MeshStyle::faces;
    std::optional<Plane> cut;  ///< Everything on the eye's side of this plane is omitted.
    Camera camera;
    double pixel_mm = 1;
    Deformation deformation;

    bool operator==(const Look&) const = default;
  };

  MeshParts(const Anatomy& anatomy, SharedMesh mesh);

  [[nodiscard]] const SharedMesh& mesh() const { return mesh_; }
  /// Returns the draws for the faces, edges or nodes. All are opaque.
  [[nodiscard]] const std::vector<Draw>& draws(const ShownField& field, const Look& look);
  /// Returns translucent iso-surfaces, which must be drawn last. The levels are in the units of the
  /// field's values.
  [[nodiscard]] const std::vector<Draw>& iso_surfaces(const ShownField& field,
                                                      std::span<const double> levels,
                                                      const Deformation& deformation);
  /// Both keep their results while the view stands still, so call this when the field or the levels
  /// have changed.
  void repaint() {
    drawn_for_.reset();
    traced_for_.reset();
  }

 private:
  using Segment = std::array<EdgePoint, 2>;

  /// Clips the mesh to the part behind the plane, whose normal points to the eye.
  void clip(const std::optional<Plane>& plane, bool with_inside);
  void add_section(const std::vector<float>& depth);
  [[nodiscard]] std::vector<Vec3> positions_mm(const Deformation& deformation) const;

  SharedMesh mesh_;
  std::vector<Triangle> boundary_;

  std::optional<std::pair<std::optional<Plane>, bool>> clipped_for_;
  std::vector<std::array<EdgePoint, 3>> faces_;
  std::vector<Segment> edges_;
  std::vector<NodeId> nodes_;

  std::optional<Look> drawn_for_;
  std::optional<Deformation> traced_for_;
  std::vector<Draw> draws_, iso_surfaces_;
};

}  // namespace ablate::gpu
