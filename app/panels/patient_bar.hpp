#pragma once

#include <QProgressBar>
#include <QToolBar>

#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The patient's toolbar: breath-hold, pulse and oxygen, dextrose injection, and Finish.
class PatientBar final : public QToolBar {
 public:
  PatientBar(Session& session, Aiming& aiming, QMenu* menu);

  void refresh();

 private:
  /// An exam asks first.
  void finish();

  Session& session_;
  Aiming& aiming_;
  QAction* hold_ = nullptr;
  QAction* inject_ = nullptr;
  QAction* finish_ = nullptr;
  QDoubleSpinBox* ml_;
  QProgressBar* breath_;
  QLabel* state_;
  QLabel* vitals_;
};

}  // namespace ablate::app
