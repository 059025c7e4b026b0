#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// What the needle's panel gains beyond the assisted level: the choice of that level, the guide's
/// angle and side, levering, and a practice's readout of the distance to the target.
class HandControls final : public QWidget {
 public:
  HandControls(Session& session, QMenu* menu);

  /// These two are laid out by the needle's panel, apart from this widget's own row of buttons.
  [[nodiscard]] QComboBox* level_choice() const { return level_; }
  [[nodiscard]] QLabel* aim_readout() const { return aim_; }
  void refresh();

 private:
  void add_levels(QMenu* menu);
  void add_guide(QMenu* menu);
  void add_levers(QMenu* menu);
  void lever(double rightward, double fanward);
  [[nodiscard]] bool may_guide() const;

  Session& session_;
  QComboBox* level_;
  QLabel* aim_;
  std::vector<QAction*> levels_;
  QAction* angle_ = nullptr;
  QAction* side_ = nullptr;
  QAction* shows_aim_ = nullptr;
  std::vector<QAction*> levers_;
  QWidget* guide_row_ = new QWidget;
  QWidget* lever_row_ = new QWidget;
};

}  // namespace ablate::app
