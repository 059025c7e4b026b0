#pragma once

#include <QBoxLayout>

#include "app/ultrasound/fusion_view.hpp"
#include "app/ultrasound/knob.hpp"
#include "app/ultrasound/scanner_knobs.hpp"
#include "app/ultrasound/spectrum_view.hpp"
#include "app/ultrasound/ultrasound_view.hpp"

namespace ablate::app {

/// The ultrasound console: its pictures, and the scanner's and the transducer's controls.
class UltrasoundPage final : public QWidget {
 public:
  UltrasoundPage(Session& session, Aiming& aiming, const Body& body, const Machine& machine,
                 QMenu* menu);

  /// Call every few milliseconds.
  void advance();
  void refresh();

 private:
  [[nodiscard]] QWidget* make_switches(QMenu* menu);
  [[nodiscard]] QWidget* make_knobs(QMenu* menu);
  void add_slides(QMenu* menu, const Body& body);
  void change(const std::function<void(UltrasoundSettings&)>& edit);

  Session& session_;
  UltrasoundView* view_;
  FusionView* fusion_;
  SpectrumView* spectrum_;
  QBoxLayout* pictures_ = new QBoxLayout(QBoxLayout::LeftToRight);
  std::vector<std::pair<bool UltrasoundSettings::*, QAction*>> modes_;
  QAction* guide_ = nullptr;
  std::vector<ScannerKnob> scanner_ = scanner_knobs();
  std::vector<Knob*> knobs_;  ///< In the order of `scanner_knobs`.
  Knob* cine_ = nullptr;
};

}  // namespace ablate::app
