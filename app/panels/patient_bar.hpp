#pragma once

#include <QProgressBar>
#include <QToolBar>

#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The patient's toolbar: breath-hold, pulse and oxygen, dextrose injection, and Finish.
class PatientBar final : public QToolBar {
 public:
  PatientBar(Session& session, Aiming& aiming, QMenu* menu,
             std::function<void()> take_fluid_needle);

  void refresh();

 private:
  /// An exam asks first.
  void finish();
  void hydrodissect(bool on);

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
};

}  // namespace ablate::app
