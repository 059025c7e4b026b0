#pragma once

#include <QPainter>

#include "app/ct/ct_view.hpp"

namespace ablate::app {

/// Numbered wires that lie along the body 10 mm apart, from beside the midline round the right
/// flank. An axial slice shows each as a dot.
class SkinGrid {
 public:
  explicit SkinGrid(const Anatomy& patient);

  void paint(QPainter& painter, const CtView& view) const;
  /// Returns the number of the wire at a point on the skin, with a fraction between two, or nullopt
  /// beyond the grid.
  [[nodiscard]] std::optional<double> wire_at(const Vec3& skin_mm) const;

 private:
  [[nodiscard]] Vec3 wire_mm(std::size_t index, double z_mm) const;

  Body body_;
  std::vector<Vec3> wires_mm_;  ///< At the level of the liver's centre.
};

}  // namespace ablate::app
