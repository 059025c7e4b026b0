#include "app/panels/instructor_panel.hpp"

#include <QLineEdit>
#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {

InstructorPanel::InstructorPanel(Session& session, QMenu* menu) : session_(session) {
  using Part = action::Fault::Part;
  QAction* cough = add_action(
      this, menu,
      {"cough", Tr::tr("Cough"), {"Ctrl+1"}, Tr::tr("Jerk the liver, and end a breath-hold")},
      [this] { fire(action::Cough{}); });
  pad_ = add_switch(this, menu,
                    {"lift_pad",
                     Tr::tr("Lift a ground pad"),
                     {"Ctrl+2"},
                     Tr::tr("A pad, its cable or its plug loses contact")},
                    false, [this](bool on) { fire(action::Fault{Part::pad, on}); });
  pump_ = add_switch(this, menu,
                     {"fail_pump",
                      Tr::tr("Fail the coolant pump"),
                      {"Ctrl+3"},
                      Tr::tr("The bag, the tubing or the pump stops the coolant")},
                     false, [this](bool on) { fire(action::Fault{Part::pump, on}); });
  QLineEdit* hint =
      make_line("hint_text", Tr::tr("A hint for the trainee"), Tr::tr("A hint for the trainee"));
  hint->setMaxLength(300);
  QAction* send = add_action(
      this, menu, {"send_hint", Tr::tr("Send the hint"), {"Ctrl+4"}, Tr::tr("It shows for 20 s")},
      [this, hint] {
        if (!hint->text().isEmpty()) fire(action::Hint{hint->text().toStdString()});
        hint->clear();
        hint->clearFocus();
      });
  connect(hint, &QLineEdit::returnPressed, send, &QAction::trigger);
  auto* column = new QVBoxLayout(this);
  for (QAction* action : {cough, pad_, pump_}) column->addWidget(make_button(action));
  column->addSpacing(12);
  QMenu* complications = menu->addMenu(Tr::tr("Start a complication"));
  for (int index = 0; index < std::ssize(enum_names(Complication::Kind())); ++index) {
    const auto kind = static_cast<Complication::Kind>(index);
    const std::string name = fmt::format("start_{}", enum_name(kind));
    QAction* start = add_action(this, complications,
                                {name.c_str(),
                                 Tr::tr("Start %1").arg(to_qt(text_of(kind).title).toLower()),
                                 {QString("Ctrl+5, %1").arg(index + 1)},
                                 Tr::tr("It gets worse until it is treated")},
                                [=, this] { fire(action::Complicate{kind}); });
    start->setEnabled(session.scenario().problem.anatomy.is_patient());
    column->addWidget(make_button(start));
  }
  column->addSpacing(12);
  column->addWidget(hint);
  column->addWidget(make_button(send));
  column->addStretch();
  setMinimumWidth(190);
}

void InstructorPanel::fire(Action action) {
  session_.runner().send({.action = std::move(action), .author = Author::instructor});
}

void InstructorPanel::refresh() {
  pad_->setChecked(session_.status().generator.is_pad_lifted);
  pump_->setChecked(session_.status().generator.is_pump_broken);
}

}  // namespace ablate::app
