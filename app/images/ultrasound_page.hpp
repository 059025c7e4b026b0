#pragma once

#include "app/images/ultrasound_view.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The ultrasound picture with the scanner's and the transducer's controls.
class UltrasoundPage final : public QWidget {
 public:
  UltrasoundPage(Session& session, Aiming& aiming, const Body& body, const Machine& machine,
                 QMenu* menu);

  void advance() { view_->advance(); }
  void refresh();

 private:
  /// A slider for one of the settings.
  struct Knob {
    double UltrasoundSettings::* value;
    QSlider* slider;
  };

  [[nodiscard]] QLayout* make_knobs(QMenu* menu);
  [[nodiscard]] QLayout* make_switches(QMenu* menu);
  void add_slides(QMenu* menu, const Body& body);
  void change(const std::function<void(UltrasoundSettings&)>& edit);

  Session& session_;
  UltrasoundView* view_;
  std::vector<Knob> knobs_;
  QAction* freeze_ = nullptr;
  QAction* doppler_ = nullptr;
  QAction* guide_ = nullptr;
};

}  // namespace ablate::app
