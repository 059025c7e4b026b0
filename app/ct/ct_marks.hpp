#pragma once

#include "app/ct/measurements.hpp"
#include "app/ct/planned_path.hpp"
#include "app/ct/skin_grid.hpp"
#include "engine/imaging/tumour_outline.hpp"

namespace ablate::app {

/// All that the workstation draws over its slices, which every pane shares.
struct CtMarks {
  Measurements measurements;
  PlannedPath path;
  std::optional<SkinGrid> grid;
  std::vector<Rod> planned_needles;
  std::vector<TumourOutline> tumours;  ///< Empty unless they are shown.
  double margin_mm = 0;
  std::optional<Vec3> called_short_mm;
};

/// A pane of the workstation.
class MarkedCtView final : public CtView {
 public:
  MarkedCtView(const CtMarks& marks, Handlers handlers)
      : CtView(std::move(handlers)), marks_(marks) {}

 private:
  struct Contours {
    VoxelGrid grid;
    QVector<QLineF> tumour, margin;
  };

  void paint_marks(QPainter& painter, bool is_new) override;
  void paint_tumours(QPainter& painter, bool is_new);

  const CtMarks& marks_;
  std::vector<Contours> contours_;  ///< One for each tumour.
};

}  // namespace ablate::app
