#include "app/session/tutorial.hpp"

#include <QSettings>

namespace ablate::app {
namespace {

constexpr const char* done_key = "has_had_first_case";

QString step(int number, const QString& text) {
  return QString("Step %1 of 9.  %2").arg(number).arg(text);
}

QString before_the_burn(Session& session, const Aiming& aiming) {
  const Status& status = session.status();
  const ProbeStatus* held = session.held();
  const Vec3& tumour_mm = session.scene().tumours().at(0).centre_mm;
  const bool is_in = held != nullptr && held->probe.depth_mm() > 0;
  if (is_in && held->is_moving)
    return step(5, "Watch the bright line of the needle reach the tumour.");
  if (is_in && std::abs(aiming.way_left_mm().value_or(0)) < 1) {
    if (glm::distance(session.scene().focus_mm(session.view(), status), tumour_mm) > 3.5) {
      return step(5, "The needle has missed the centre. Press Remove, and aim again.");
    }
    return step(6,
                "The needle is through the tumour. Let the patient breathe (B), and press Start.");
  }
  const Body body = session.scenario().problem.anatomy.body.value_or(Body{});
  if (held == nullptr && !Beam(body, session.ultrasound()).shows(tumour_mm, 1.5)) {
    return step(
        2,
        "Find the tumour: drag the ultrasound picture slowly up or down, until a ring shows "
        "round a dark spot, and the spot is at its largest between breaths.");
  }
  if (status.breathing.state() != Breathing::State::held) {
    return step(held == nullptr ? 3 : 5,
                "The liver moves with each breath. Press Hold breath, and wait until it is still.");
  }
  if (held != nullptr)
    return step(5, "The needle waits at the skin. Press To target to push it in.");
  return step(
      4,
      aiming.step() == Aiming::Step::none
          ? "Press Place, under Needle."
          : "Click the centre of the tumour in the ultrasound picture. The guide sets the entry.");
}

}  // namespace

bool is_first_start() {
  return !QSettings().value(done_key, false).toBool();
}

QString tutorial_step(Session& session, const Aiming& aiming, bool shows_sheet) {
  const Status& status = session.status();
  const ProbeStatus* held = session.held();
  if (session.view().mode == gpu::ViewMode::debrief) {
    if (!session.snapshot().is_paused)
      return "This is the debrief so far. Go back to the ultrasound (F6) to go on.";
    if (is_first_start()) QSettings().setValue(done_key, true);
    return "That was the whole procedure. Drag to turn the tumour. More cases are in the File "
           "menu.";
  }
  if (shows_sheet) return step(1, "Welcome. Read the case sheet, then press Begin practice.");
  if (status.log.burns.empty()) return before_the_burn(session, aiming);
  if (held == nullptr)
    return step(9, "Check the lesion with a contrast scan on the CT page, then press Finish.");
  if (held->setting && held->setting->mode != Mode::track) {
    return step(
        7,
        "The burn takes 12 minutes: press ] a few times to fast-forward. Gas turns the tumour "
        "white on ultrasound, and the 3D view shows the heat.");
  }
  if (held->is_moving)
    return step(8, held->setting ? "The hot tip seals the track as it comes out."
                                 : "The generator is off, so the track is not being sealed. Choose "
                                   "Track, and press Start.");
  if (!held->setting)
    return step(8, "Seal the track: choose the mode Track in place of Pulsed, and press Start.");
  const bool is_out = glm::distance(session.scene().focus_mm(session.view(), status),
                                    status.log.burns.back().middle_mm) > 10;
  return step(8, is_out ? "Press Remove to take the needle out."
                        : "Press W to withdraw the needle slowly.");
}

}  // namespace ablate::app
