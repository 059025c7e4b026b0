#pragma once

#include "app/panels/hand_controls.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The controls that select the held probe and set its model, direction and depth.
class NeedlePanel final : public QWidget {
 public:
  NeedlePanel(Session& session, Aiming& aiming, const Menus& menus);

  /// Returns the kind of probe that is chosen, which may be the fluid needle.
  [[nodiscard]] const ProbeModel& model() const;
  /// Takes the fluid needle in hand if one is in, and otherwise begins to place one.
  void take_fluid_needle();
  void refresh();

 private:
  void add_actions(QMenu* menu);
  void connect_controls();
  /// Returns the depth of the tip's destination, measured from the entry point.
  [[nodiscard]] double depth_mm(const ProbeStatus& held) const;
  void show_level();
  void choose(const std::string& model);
  void add_probe();
  void take_next_probe();
  void change_model();
  void aim_as_typed();
  void push_to(double depth_mm);
  void withdraw_slowly();

  Session& session_;
  Aiming& aiming_;
  QLabel* heading_;
  QLabel* force_;
  QComboBox* model_;
  QDoubleSpinBox* azimuth_;
  QDoubleSpinBox* elevation_;
  QDoubleSpinBox* depth_;
  QLabel* tines_caption_;
  QSlider* tines_;
  QAction* place_ = nullptr;
  QAction* add_ = nullptr;
  QAction* remove_ = nullptr;
  QAction* withdraw_ = nullptr;
  QWidget* withdraw_button_ = nullptr;
  QAction* next_ = nullptr;
  QAction* to_target_ = nullptr;
  QToolButton* next_button_ = nullptr;
  HandControls* hand_ = nullptr;
  QLabel* hand_caption_;
  std::vector<QWidget*> assisted_only_;
  bool held_fluid_needle_ = false;
  std::string last_probe_;  ///< The model to return to after the fluid needle.
};

}  // namespace ablate::app
