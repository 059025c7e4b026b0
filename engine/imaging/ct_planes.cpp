#include "engine/imaging/ct_planes.hpp"

namespace ablate {

glm::dmat3 ct_axes(CtPlane plane) {
  const Vec3 right = plane == CtPlane::sagittal ? Vec3(0, -1, 0) : Vec3(-1, 0, 0);
  const Vec3 down = plane == CtPlane::axial ? Vec3(0, -1, 0) : Vec3(0, 0, -1);
  return {right, down, glm::cross(right, down)};
}

glm::dmat3 oblique_axes(const Vec3& normal) {
  const glm::dmat3 nearest = ct_axes(static_cast<CtPlane>(2 - main_axis(normal)));
  const Vec3 through = glm::normalize(glm::dot(normal, nearest[2]) < 0 ? -normal : normal);
  const Vec3 right = glm::normalize(lateral(nearest[0], through));
  return {right, glm::cross(through, right), through};
}

std::array<glm::dmat3, 3> needle_axes(const Vec3& direction) {
  const Vec3 along = glm::normalize(direction);
  const Vec3 level = std::abs(along.z) < 0.999 ? glm::cross(along, Vec3(0, 0, 1)) : Vec3(1, 0, 0);
  return {oblique_axes(glm::cross(along, level)), oblique_axes(level), oblique_axes(along)};
}

char side_letter(const Vec3& direction) {
  const int axis = main_axis(direction);
  return std::string_view("RLAPSI").at(2 * axis + (direction[axis] < 0 ? 1 : 0));
}

Box scanned_box(const Anatomy& anatomy) {
  Box box = anatomy.is_patient() ? anatomy.body.skin->bounds() : anatomy.domain;
  for (const Detail& part : anatomy.body.table) box.include(part.shape->bounds());
  return anatomy.ct ? box.clipped(anatomy.ct->grid.bounds()) : box;
}

VoxelGrid ct_grid(const Anatomy& anatomy, const glm::dmat3& axes, const Vec3& through_mm,
                  double coarseness) {
  constexpr double pixel_mm = 0.75;
  constexpr double max_pixels = 640;
  const Box box = scanned_box(anatomy);
  const auto extent_mm = [&](const Vec3& axis) {
    return std::min(glm::dot(box.size(), glm::abs(axis)), largest(box.size()));
  };
  const double step_mm = coarseness * std::max(pixel_mm, largest(box.size()) / max_pixels);
  const glm::ivec3 size(glm::max(glm::dvec2(extent_mm(axes[0]), extent_mm(axes[1])) / step_mm, 2.0),
                        1);
  const Vec3 centre_mm = box.centre() + glm::dot(through_mm - box.centre(), axes[2]) * axes[2];
  return {size, centre_mm - 0.5 * step_mm * (axes * Vec3(size - 1)), step_mm * axes};
}

}  // namespace ablate
