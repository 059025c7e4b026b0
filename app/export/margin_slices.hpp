#pragma once

#include <QImage>

#include "engine/assess/margin.hpp"
#include "engine/imaging/tumour_outline.hpp"

namespace ablate::app {

/// Close views of one tumour on a contrast CT, with the outlines from which its margin follows.
class MarginSlices {
 public:
  MarginSlices(const Status& status, const std::shared_ptr<const FieldSet>& fields,
               const Tumour& tumour, const TumourResult& result);

  /// Draws a square slice. At an offset of 0 it shows the least margin, unless that points out of
  /// the plane, and then it shows the tumour's centre. `scale` is in pixels per point of text.
  [[nodiscard]] QImage render(CtPlane plane, double offset_mm, int side, double scale) const;
  /// Returns the meaning of the colours as rich text.
  [[nodiscard]] QString legend_html() const;
  [[nodiscard]] double half_width_mm() const { return half_width_mm_; }

 private:
  [[nodiscard]] VoxelGrid grid(CtPlane plane, double offset_mm) const;
  [[nodiscard]] QImage shortfall(const Voxels<float>& beyond_mm) const;

  CtSeries series_;
  TumourResult result_;
  double asked_mm_;
  double half_width_mm_;
  TumourOutline tumour_;
  std::vector<float> level_;
  MarginGauge gauge_;
};

/// Returns the index of the tumour with the least margin.
[[nodiscard]] std::size_t worst_tumour(const std::vector<TumourResult>& tumours);

}  // namespace ablate::app
