#pragma once

#include "app/export/margin_slices.hpp"
#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// A tumour's margin on three CT slices, which the wheel scrolls.
class MarginPanel final : public QWidget {
 public:
  explicit MarginPanel(Session& session);

  /// Shows the tumour with the least margin, and turns the 3D view to it.
  void show_tumours(std::vector<TumourResult> tumours);

 private:
  class Slice;
  void choose(int index);

  Session& session_;
  std::vector<TumourResult> tumours_;
  std::vector<Slice*> slices_;
  QComboBox* choice_;
  QLabel* legend_;
};

}  // namespace ablate::app
