#include "app/debrief/chance_action.hpp"

#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {

ChanceAction::ChanceAction(Session& session, QWidget* owner, QMenu* menu)
    : session_(session),
      owner_(owner),
      action_(add_switch(
          owner, menu,
          {"chances",
           Tr::tr("Chances"),
           {"Ctrl+Shift+U"},
           Tr::tr("Give this treatment to 20 other livers, to see what is surely destroyed")},
          false, [&session](bool on) {
            if (on) return session.vary_tissue();
            session.chances().drop();
          })) {}

void ChanceAction::refresh() {
  Chances& chances = session_.chances();
  if (const std::exception_ptr failure = chances.take_failure()) {
    attempt(owner_->window(), Tr::tr("The tissue cannot be varied"),
            [&] { std::rethrow_exception(failure); });
  }
  const Snapshot& snapshot = session_.snapshot();
  const bool is_treating = snapshot.status.is_running() && !snapshot.is_paused;
  const std::optional<int> percent = chances.percent_done();
  action_->setEnabled(!session_.is_blind() && !snapshot.status.log.burns.empty() && !is_treating &&
                      !snapshot.failure);
  action_->setChecked(percent || chances.uncertainty());
  action_->setText(percent ? Tr::tr("Chances, %1 % done").arg(*percent) : Tr::tr("Chances"));

  if (!assign_if_changed(has_result_, chances.uncertainty().has_value())) return;
  const Field*& shown = session_.view().field;
  if (has_result_) shown = &field::kill_probability;
  if (!has_result_ && shown == &field::kill_probability) shown = &field::temperature;
}

}  // namespace ablate::app
