#include "app/care/emergency_panel.hpp"

#include <QGridLayout>

#include "app/care/ending.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int columns = 3;

/// Lists the latest of what was said and given, newest first, without judging it.
QString notes_of(const CareLog& care) {
  constexpr int max_lines = 5;
  std::multimap<double, std::string, std::greater<>> by_time;
  for (const CareLog::Diagnosis& each : care.diagnoses)
    by_time.emplace(each.at_s, action::Diagnose{each.kind}.label());
  for (const CareLog::Dose& each : care.doses) by_time.emplace(each.at_s, title_of(each.remedy));
  QStringList lines;
  for (const auto& [at_s, text] : by_time) lines << to_qt(clock_text(at_s) + "   " + text);
  return lines.mid(0, max_lines).join('\n');
}

}  // namespace

EmergencyPanel::EmergencyPanel(Session& session, QMenu* menu)
    : session_(session), notes_(make_note("", "care_notes")) {
  const std::array remedy_tips{Tr::tr("By mask. It buys time"),
                               Tr::tr("Quickly, into a vein. It buys time"),
                               Tr::tr("Speeds a slow heart"),
                               Tr::tr("A strong painkiller"),
                               Tr::tr("Lets air out of the chest"),
                               Tr::tr("Call the angiography team, which needs some minutes")};
  auto* calls = new QGridLayout;
  QMenu* call_menu = menu->addMenu(Tr::tr("Tell the team"));
  for (int index = 0; index < std::ssize(enum_names(Complication::Kind())); ++index) {
    const auto kind = static_cast<Complication::Kind>(index);
    const std::string name = fmt::format("call_{}", enum_name(kind));
    actions_.push_back(add_action(this, call_menu,
                                  {name.c_str(),
                                   to_qt(text_of(kind).title),
                                   {QString("Ctrl+I, %1").arg(index + 1)},
                                   Tr::tr("Say that this is what is wrong. It treats nothing")},
                                  [=, this] { session_.send_to_all(action::Diagnose{kind}); }));
    calls->addWidget(make_button(actions_.back()), index / columns, index % columns);
  }
  auto* remedies = new QGridLayout;
  QMenu* remedy_menu = menu->addMenu(Tr::tr("Treat"));
  for (int index = 0; index < std::ssize(enum_names(Remedy())); ++index) {
    const auto remedy = static_cast<Remedy>(index);
    const std::string name = fmt::format("give_{}", enum_name(remedy));
    actions_.push_back(add_action(this, remedy_menu,
                                  {name.c_str(),
                                   to_qt(title_of(remedy)),
                                   {QString("Alt+J, %1").arg(index + 1)},
                                   remedy_tips.at(index)},
                                  [=, this] { session_.send_to_all(action::Give{remedy}); }));
    remedies->addWidget(make_button(actions_.back()), index / columns, index % columns);
  }
  actions_.push_back(add_action(this, menu,
                                {"abort",
                                 Tr::tr("Abort the treatment…"),
                                 {"Ctrl+I, A"},
                                 Tr::tr("Give it up, once a grave complication is in hand")},
                                [this] { ask_to_end(this, session_, Reason::complication); }));
  remedies->addWidget(make_button(actions_.back()), 2, columns - 1);
  for (int each = 0; each < columns; ++each) {
    calls->setColumnStretch(each, 1);
    remedies->setColumnStretch(each, 1);
  }
  auto* column = new QVBoxLayout(this);
  column->addWidget(make_label(Tr::tr("TELL THE TEAM WHAT IT IS"), "heading"));
  column->addLayout(calls);
  column->addSpacing(8);
  column->addWidget(make_label(Tr::tr("TREAT IT"), "heading"));
  column->addLayout(remedies);
  column->addWidget(notes_);
  column->addStretch();
}

void EmergencyPanel::refresh() {
  for (QAction* action : actions_) action->setEnabled(session_.can_treat());
  notes_->setText(notes_of(session_.status().log.care));
}

}  // namespace ablate::app
