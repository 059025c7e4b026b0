#pragma once

#include "engine/anatomy/radial_shape.hpp"
#include "engine/patient/adult/constitution.hpp"

namespace ablate::adult {

/// The heights between which the patient is generated.
inline constexpr double lowest_mm = -160;
inline constexpr double highest_mm = 164;

/// The course of the spine, and the space inside the wall, on which all else is built.
class Trunk {
 public:
  /// The cross-section of the vertebral bodies at one height.
  struct Column {
    double y = 0;
    double half_width_mm = 0;
    double half_depth_mm = 0;
    double lumbar = 0;  ///< From 0 in the chest to 1 in the loins.
  };

  explicit Trunk(const Constitution& constitution);

  [[nodiscard]] const Column& column(double z) const { return row(z).column; }
  /// Returns the height of a vertebra's middle: 1 to 12 are thoracic, and 13 to 17 lumbar.
  [[nodiscard]] static double vertebra_mm(int number);
  /// Returns the height of the costal margin, that many degrees round from the spine.
  [[nodiscard]] static double costal_margin_mm(double degrees);
  /// Returns the height in this patient of a place on the average rib cage.
  [[nodiscard]] double cage_height_mm(double degrees, double average_mm) const;

  [[nodiscard]] double psoas_level(const Vec3& point) const;
  /// Returns the level of the space inside the wall, the spine and the psoas muscles.
  [[nodiscard]] double cavity_level(const Vec3& point) const;

  RadialGrid grid;
  std::vector<float> lining_mm;
  /// The inside of the wall, as if there were no spine.
  std::shared_ptr<const RadialShape> lining;

 private:
  struct Row {
    Column column;
    Vec3 psoas{};  ///< Its centre on the right in x and y, and its radius in z.
  };

  [[nodiscard]] const Row& row(double z) const;

  bool lies_on_side_;
  std::vector<Row> rows_;
};

using SharedTrunk = std::shared_ptr<const Trunk>;

}  // namespace ablate::adult
