#pragma once

#include <QProgressBar>
#include <QToolBar>

#include "app/care/monitor_view.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The patient's toolbar: breath-hold, dextrose injection, marking a tumour, the vital signs, and
/// Finish.
class PatientBar final : public QToolBar {
 public:
  PatientBar(Session& session, Aiming& aiming, QMenu* menu,
             std::function<void()> take_fluid_needle);

  /// Call every few milliseconds.
  void advance() { ecg_->follow(session_.status()); }
  void refresh();

 private:
  /// An exam asks first.
  void finish();
  void hydrodissect(bool on);
  /// Asks for its segment first, if the exercise does.
  void mark_tumour(const Vec3& at_mm);

  Session& session_;
  Aiming& aiming_;
  std::function<void()> take_fluid_needle_;
  QAction* hold_ = nullptr;
  QAction* hold_in_ = nullptr;
  QAction* inject_ = nullptr;
  QAction* finish_ = nullptr;
  QDoubleSpinBox* ml_;
  QProgressBar* breath_;
  QLabel* state_;
  QLabel* vitals_;
  MonitorView* ecg_ = new MonitorView(MonitorView::Size::ecg_alone);
};

}  // namespace ablate::app
