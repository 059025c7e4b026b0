#pragma once

#include "app/images/ct_view.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Shows the planning CT or the latest scan in three planes, with buttons to take a new scan.
class CtPage final : public QWidget {
 public:
  /// `on_scan` is called after the user requests a scan.
  CtPage(Session& session, Aiming& aiming, QMenu* menu, const std::function<void()>& on_scan);

  void refresh();

 private:
  void look_at(const Vec3& point_mm);

  Session& session_;
  std::shared_ptr<const CtScan> latest_;
  Vec3 through_mm_;
  std::vector<CtView*> views_;
  QComboBox* series_;
  QComboBox* window_;
  QLabel* facts_;
};

}  // namespace ablate::app
