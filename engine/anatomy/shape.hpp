#pragma once

#include <memory>

#include "engine/anatomy/voxels.hpp"

namespace ablate {

/// A solid, defined by a continuous level-set function that is positive inside it.
class Shape {
 public:
  explicit Shape(const Box& bounds) : bounds_(bounds) {}
  virtual ~Shape() = default;
  Shape(const Shape&) = delete;
  Shape& operator=(const Shape&) = delete;

  [[nodiscard]] virtual double level(const Vec3& point_mm) const = 0;

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool contains(const Vec3& point_mm) const {
    return bounds_.contains(point_mm) && level(point_mm) >= 0;
  }
  /// Returns the outward unit normal by central differences, or zero where the level is flat.
  [[nodiscard]] Vec3 normal(const Vec3& point_mm, double step_mm) const;

 private:
  Box bounds_;
};

class SphereShape final : public Shape {
 public:
  SphereShape(const Vec3& centre_mm, double radius_mm)
      : Shape(Box{centre_mm, centre_mm}.grown(radius_mm)),
        centre_mm_(centre_mm),
        radius_mm_(radius_mm) {}

  [[nodiscard]] double level(const Vec3& point_mm) const override {
    return radius_mm_ - glm::distance(point_mm, centre_mm_);
  }

 private:
  Vec3 centre_mm_;
  double radius_mm_;
};

class BoxShape final : public Shape {
 public:
  using Shape::Shape;

  [[nodiscard]] double level(const Vec3& point_mm) const override {
    return smallest(glm::min(point_mm - bounds().low, bounds().high - point_mm));
  }
};

class RodShape final : public Shape {
 public:
  explicit RodShape(const Rod& rod) : Shape(rod.bounds()), rod_(rod) {}

  [[nodiscard]] double level(const Vec3& point_mm) const override {
    return -rod_.distance(point_mm);
  }
  [[nodiscard]] const Rod& rod() const { return rod_; }

 private:
  Rod rod_;
};

/// A level given on a grid, trilinear between voxels. The outermost voxels must be outside.
class SampledShape final : public Shape {
 public:
  explicit SampledShape(Voxels<float> levels);

  [[nodiscard]] double level(const Vec3& point_mm) const override;

 private:
  Voxels<float> levels_;
  glm::dmat3 to_index_;
};

using SharedShape = std::shared_ptr<const Shape>;

/// Returns the solid where `level(point_mm)` is not negative, within `bounds`.
template <class Level>
[[nodiscard]] SharedShape make_shape(const Box& bounds, Level level) {
  struct Formula final : Shape {
    Formula(const Box& box, Level function) : Shape(box), formula(std::move(function)) {}
    [[nodiscard]] double level(const Vec3& point_mm) const override { return formula(point_mm); }
    Level formula;
  };
  return std::make_shared<Formula>(bounds, std::move(level));
}

/// Like `make_shape`, but samples an expensive level once on a grid.
template <class Level>
[[nodiscard]] SharedShape sample_shape(const Box& box, double spacing_mm, const Level& level) {
  return std::make_shared<SampledShape>(
      sample_voxels<float>(VoxelGrid::filling(box, spacing_mm), level));
}

/// Returns the shape's volume within `limits` in mm3, from about a million samples.
[[nodiscard]] double volume_within(const Shape& shape, const Box& limits);

}  // namespace ablate
