#include "app/input/link_input.hpp"

#include <QApplication>

#include "app/input/tracker_wizard.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/error.hpp"

namespace ablate::app {

LinkInput::LinkInput(Link& link, Session& session, const Aiming& aiming, const Machine& machine,
                     QMenu* menu)
    : link_(link),
      session_(session),
      aiming_(aiming),
      pictures_(machine.device()),
      set_up_(add_action(this, menu,
                         {"tracker",
                          Tr::tr("Set up a tracker…"),
                          {"Ctrl+Shift+I"},
                          Tr::tr("Connect and calibrate tracked instruments, over OpenIGTLink")},
                         [this] { open_wizard(); })) {
  load_calibration();
}

LinkInput::~LinkInput() {
  delete wizard_;
  link_.open(nullptr, {});
}

void LinkInput::load_calibration() {
  unreadable_.clear();
  try {
    calibration_ = read_calibration();
  } catch (const InputError& error) {
    unreadable_ = error.what();
  }
  link_.open(session_.is_live() && unreadable_.empty() ? session_.shared_scenario() : nullptr,
             calibration_);
}

void LinkInput::open_wizard() {
  if (!set_up_->isEnabled()) return;
  if (wizard_ != nullptr) return wizard_->raise();
  wizard_ = new TrackerWizard(QApplication::activeWindow(), link_, session_.shared_scenario(),
                              calibration_);
  connect(wizard_, &QDialog::accepted, this, [this] { load_calibration(); });
  wizard_->show();
}

void LinkInput::advance() {
  const Snapshot& snapshot = session_.snapshot();
  const Status& status = snapshot.status;
  const bool is_hidden = session_.is_briefing() || (session_.is_exam() && snapshot.is_paused);
  if (!is_hidden && status.present->problem.anatomy.is_patient())
    pictures_.advance(link_, session_.echoes(), status, *snapshot.fields);
  // Instruments that are being calibrated must not touch the patient.
  const bool is_in_hand = !is_hidden && !snapshot.is_paused && wizard_ == nullptr;
  if (!is_in_hand) return link_.rest();
  if (!assign_if_changed(followed_s_, status.time_s)) return;
  link_.publish(status, session_.held());
  for (Command& command : link_.take_commands(aiming_.model(), session_.view().probe))
    session_.send_pose(std::move(command));
}

void LinkInput::refresh() {
  set_up_->setEnabled(session_.is_live() && (!session_.is_exam() || session_.awaits_exam()));
}

QString LinkInput::problem() const {
  if (link_.tracker() == nullptr) return {};
  if (!unreadable_.empty())
    return Tr::tr("The tracker's calibration cannot be read: %1.").arg(to_qt(unreadable_));
  return link_.problem().empty() ? QString() : sentence_of(link_.problem());
}

}  // namespace ablate::app
