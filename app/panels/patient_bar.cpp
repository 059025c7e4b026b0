#include "app/panels/patient_bar.hpp"

#include "app/care/ending.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

bool is_injecting(const Status& status) {
  return std::ranges::any_of(status.probes,
                             [](const ProbeStatus& each) { return each.outlet.has_value(); });
}

QString breath_text(const Breathing& breathing) {
  if (breathing.state() == Breathing::State::held) {
    return Tr::tr("Held, %1 s left").arg(std::ceil(breathing.hold_left_s()));
  }
  return breathing.state() == Breathing::State::free ? Tr::tr("Breathing")
                                                     : Tr::tr("About to hold");
}

}  // namespace

PatientBar::PatientBar(Session& session, Aiming& aiming, QMenu* menu,
                       std::function<void()> take_fluid_needle)
    : session_(session),
      aiming_(aiming),
      take_fluid_needle_(std::move(take_fluid_needle)),
      ml_(make_number("ml", 10, 500, " ml", Tr::tr("How much dextrose the next injection gives"))),
      breath_(new QProgressBar),
      state_(make_label("", "breath")),
      vitals_(make_label("", "vitals")) {
  setObjectName("patient");
  const Exercise& exercise = session.scenario().exercise;
  const bool has_body = session.scenario().problem.anatomy.is_patient();
  hold_ = add_switch(this, menu,
                     {"hold_breath", Tr::tr("Hold breath"), Qt::Key_B,
                      Tr::tr("Ask the patient to breathe out and hold")},
                     false, [this](bool on) { session_.send_to_all(action::Breath{on}); });
  hold_in_ =
      add_switch(this, menu,
                 {"hold_in",
                  Tr::tr("Hold breath in"),
                  {"Ctrl+H"},
                  Tr::tr("Ask the patient to breathe in and hold, which brings the dome down")},
                 false, [this](bool on) { session_.send_to_all(action::Breath{on, on}); });
  inject_ =
      add_switch(this, menu,
                 {"inject", Tr::tr("Hydrodissect"), Qt::Key_J,
                  Tr::tr("Inject 5 % dextrose beside the liver, to push bowel or diaphragm away")},
                 false, [this](bool on) { hydrodissect(on); });
  QAction* mark =
      add_action(this, menu,
                 {"mark_tumour",
                  Tr::tr("Mark tumour"),
                  {"Shift+M"},
                  Tr::tr("Then click a tumour, on the ultrasound or the CT")},
                 [this] {
                   aiming_.begin_picking(Tr::tr("Click the tumour, on the ultrasound or the CT."),
                                         false, [this](const Vec3& at_mm) { mark_tumour(at_mm); });
                 });
  mark->setEnabled(has_body && session.is_live());
  finish_ = add_action(this, menu,
                       {"finish",
                        Tr::tr("Finish"),
                        {"Ctrl+Return"},
                        Tr::tr("End the procedure, and see the debrief")},
                       [this] { finish(); });
  hold_->setEnabled(has_body && exercise.allows(Aid::breath_hold) && session.is_live());
  hold_in_->setEnabled(hold_->isEnabled());
  inject_->setEnabled(exercise.allows(Aid::dextrose) && session.is_live());
  ml_->setValue(120);
  ml_->setSingleStep(20);
  breath_->setRange(0, 200);
  breath_->setTextVisible(false);
  breath_->setFixedSize(48, 8);
  breath_->setToolTip(Tr::tr("How far the breath has moved the liver"));
  breath_->setAccessibleName(breath_->toolTip());
  state_->setFixedWidth(98);
  vitals_->setMinimumWidth(1);  // In a narrow bar it gives way, so that Finish stays in reach.

  addWidget(make_button(hold_));
  addWidget(breath_);
  addWidget(state_);
  addSeparator();
  const bool offers_fluid = !exercise.is_drill() || exercise.allows(Aid::dextrose);
  addWidget(make_button(inject_))->setVisible(offers_fluid);
  addWidget(ml_)->setVisible(offers_fluid);
  addWidget(make_button(mark))
      ->setVisible(exercise.asks_for("found") || exercise.asks_for("segment"));
  addSeparator();
  addWidget(vitals_);
  addWidget(ecg_);
  add_to_bar(*this, finish_);
  setHidden(!has_body && !session.is_exam());
}

/// With the fluid needle in hand, this starts and stops its flow.
void PatientBar::hydrodissect(bool on) {
  aiming_.cancel();
  const ProbeStatus* held = session_.held();
  if (!on && is_injecting(session_.status())) {
    session_.send_to_all(action::Infuse{0});
  } else if (on && held != nullptr && held->probe.model.is_for_fluid()) {
    session_.send_to_held(action::Infuse{ml_->value()});
  } else if (on && session_.handling() != Handling::assisted) {
    take_fluid_needle_();
  } else if (on) {
    aiming_.begin_injecting(ml_->value());
  }
}

void PatientBar::finish() {
  if (!session_.is_exam()) return session_.send_to_all(action::Finish());
  ask_to_end(this, session_, std::nullopt);
}

void PatientBar::mark_tumour(const Vec3& at_mm) {
  if (!session_.scenario().exercise.asks_for("segment"))
    return session_.send_to_all(action::MarkTumour{RestPoint(at_mm)});
  auto* choice = new QMenu(this);
  choice->setObjectName("segments");
  choice->setAttribute(Qt::WA_DeleteOnClose);
  for (const std::string& segment : action::MarkTumour::segments()) {
    choice->addAction(Tr::tr("Segment %1").arg(to_qt(segment)), this, [=, this] {
      session_.send_to_all(action::MarkTumour{RestPoint(at_mm), segment});
    });
  }
  choice->popup(QCursor::pos() + QPoint(24, 0));
}

void PatientBar::refresh() {
  const Status& status = session_.status();
  finish_->setEnabled(session_.is_live() && !session_.awaits_exam() && !status.attempt.finished_s);
  const Vitals& found = status.vitals;
  hold_->setChecked(status.breathing.state() != Breathing::State::free);
  hold_in_->setChecked(status.breathing.holds_in_inspiration());
  inject_->setChecked(aiming_.step() == Aiming::Step::injection || is_injecting(status));
  breath_->setValue(
      std::min(static_cast<int>(10 * status.motion.excursion_mm()), breath_->maximum()));
  state_->setText(breath_text(status.breathing));
  // As on a monitor, a value that alarms is flagged, and not only coloured.
  const auto flagged = [](double value, bool is_alarming) {
    return QString::number(std::lround(value)) + (is_alarming ? "!" : "");
  };
  vitals_->setText(Tr::tr("Pulse %1   SpO₂ %2 %\nPressure %3/%4")
                       .arg(flagged(found.pulse_per_min, found.is_pulse_alarming()),
                            flagged(found.oxygen_percent, found.is_oxygen_alarming()),
                            flagged(found.systolic_mmhg, false),
                            flagged(found.diastolic_mmhg, found.is_pressure_alarming())));
  set_warning(vitals_, found.is_alarming());
}

}  // namespace ablate::app
