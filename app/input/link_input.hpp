#pragma once

#include <QDialog>
#include <QPointer>

#include "app/export/picture_stream.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Joins an open case to the link: a tracker's poses go in, and pictures, poses and forces go out.
class LinkInput final : public QWidget {
 public:
  LinkInput(Link& link, Session& session, const Aiming& aiming, const Machine& machine,
            QMenu* menu);
  ~LinkInput() override;

  /// Call every few milliseconds.
  void advance();
  void refresh();
  /// Returns a sentence on why a tracked instrument does not move, or an empty text.
  [[nodiscard]] QString problem() const;

 private:
  void load_calibration();
  void open_wizard();

  Link& link_;
  Session& session_;
  const Aiming& aiming_;
  PictureStream pictures_;
  QAction* set_up_;
  QPointer<QDialog> wizard_;
  Calibration calibration_;
  std::string unreadable_;  ///< Why the stored calibration is not in use.
  double followed_s_ = -1;
};

}  // namespace ablate::app
