#include "app/instructor/history_page.hpp"

#include <QVBoxLayout>

#include "app/widgets/controls.hpp"
#include "engine/care/care_log.hpp"

namespace ablate::app {

QWidget* make_history_page(Draft& draft, const Form::Changed& changed) {
  auto* form = new Form(draft, changed);
  form->add_number("history.fault_chance", Tr::tr("Chance that something is wrong, 0 to 1"), "0");
  for (KeyInfo key : keys_of(History())) {
    if (key.type != KeyInfo::Type::flag) key.value = {};  // What is left out is drawn.
    form->add_key("history.", key);
  }
  const auto reasons = enum_names(Reason());
  form->add_choice("untreatable", Tr::tr("To be declined for"),
                   {reasons.begin(), std::prev(reasons.end())}, unset_choice);
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->addWidget(
      make_note(Tr::tr("Once any of the history is given, the trainee must do the time-out and "
                       "choose the anaesthesia. The seed draws the rest."),
                "remarks"));
  column->addWidget(form, 1);
  return page;
}

}  // namespace ablate::app
