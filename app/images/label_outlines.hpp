#pragma once

#include <QPainter>

#include "engine/physics/problem.hpp"

namespace ablate::app {

/// The edges of an imported patient's own structures in one slice, in the tissues' colours.
class LabelOutlines {
 public:
  LabelOutlines() = default;
  LabelOutlines(const Problem& problem, const VoxelGrid& slice);

  /// The painter's unit must be one pixel of the slice.
  void draw(QPainter& painter) const;

 private:
  std::vector<std::pair<QColor, QVector<QLineF>>> outlines_;
};

}  // namespace ablate::app
