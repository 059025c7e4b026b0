#pragma once

#include <QToolBar>

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The toolbar that controls the 3D view's field, cut plane, camera and layers.
class ViewBar final : public QToolBar {
 public:
  ViewBar(Session& session, const Menus& menus);

  void refresh();

 private:
  void add_field_controls(QMenu* menu);
  void press(const Field& field);
  void add_cut_controls(QMenu* menu);
  void add_camera_actions(QMenu* menu);
  void add_layer_switches(QMenu* menu);
  [[nodiscard]] double step_mm() const;

  Session& session_;
  gpu::View& view_;
  std::vector<std::pair<const Field*, QAction*>> buttons_;
  std::vector<const Field*> listed_;  ///< The fields that `measure_` offers.
  QComboBox* measure_;
  QComboBox* cut_;
  QSlider* offset_;
  QSlider* turn_;
  bool has_burnt_ = false;
};

}  // namespace ablate::app
