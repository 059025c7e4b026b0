#include "app/care/time_out_panel.hpp"

#include <QGridLayout>

#include "app/care/ending.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {

TimeOutPanel::TimeOutPanel(Session& session, QMenu* menu) : session_(session) {
  auto* column = new QVBoxLayout(this);
  column->addWidget(make_label(Tr::tr("TIME-OUT"), "heading"));
  if (session.scenario().exercise.history) {
    column->addLayout(make_checklist(menu->addMenu(Tr::tr("Time-out"))));
  } else {
    column->addWidget(
        make_note(Tr::tr("The team has done the time-out, and has made the patient comfortable.")));
  }
  column->addSpacing(8);
  column->addWidget(make_label(Tr::tr("ANAESTHESIA"), "heading"));
  column->addLayout(make_anaesthesia(menu->addMenu(Tr::tr("Anaesthesia"))));
  column->addSpacing(8);
  column->addWidget(make_label(Tr::tr("IF HEAT CANNOT TREAT HIM"), "heading"));
  column->addLayout(make_decision(menu));
  column->addStretch();
}

QLayout* TimeOutPanel::make_checklist(QMenu* menu) {
  auto* grid = new QGridLayout;
  grid->setColumnStretch(1, 1);
  for (const CheckItem item : check_items) {
    const int row = static_cast<int>(rows_.size());
    const CheckText text = text_of(item);
    const auto answer = [&](bool corrects) {
      const std::string name = fmt::format("{}_{}", corrects ? "correct" : "pass", enum_name(item));
      const QString caption = corrects ? to_qt(text.remedy) : Tr::tr("In order");
      QAction* action = add_switch(
          this, menu,
          {name.c_str(),
           to_qt(text.title) + ": " + caption.toLower(),
           {QString("Alt+%1, %2").arg(corrects ? "C" : "O").arg(row + 1)},
           corrects ? Tr::tr("It is not safe to begin until this is put right")
                    : Tr::tr("It is safe to begin with this as it is")},
          false, [=, this](bool) { session_.send_to_all(action::Check{item, corrects}); });
      action->setIconText(caption);
      grid->addWidget(make_button(action), row, corrects ? 3 : 2);
      return action;
    };
    rows_.push_back({item, make_note("", "finding"), answer(false), answer(true)});
    grid->addWidget(make_label(to_qt(text.title)), row, 0);
    grid->addWidget(rows_.back().finding, row, 1);
  }
  return grid;
}

QLayout* TimeOutPanel::make_anaesthesia(QMenu* menu) {
  const std::array<ActionText, 3> texts{
      {{"local",
        Tr::tr("Local anaesthetic"),
        {"Ctrl+I, L"},
        Tr::tr("Numb the skin where a needle waits, or else beside the transducer")},
       {"sedation",
        Tr::tr("Sedation"),
        {"Ctrl+I, S"},
        Tr::tr("He bears a deep burn, breathes shallowly, and can hold his breath for 15 s")},
       {"general",
        Tr::tr("General anaesthesia"),
        {"Ctrl+I, G"},
        Tr::tr("He feels nothing, every breath is alike, and a hold can last 2 minutes")}}};
  auto* row = new QHBoxLayout;
  for (const ActionText& text : texts) {
    const auto kind = static_cast<Anaesthesia>(anaesthetics_.size());
    anaesthetics_.push_back(add_switch(this, menu, text, false, [=, this](bool) {
      session_.send_to_all(action::Anaesthetise{kind});
    }));
    row->addWidget(make_button(anaesthetics_.back()));
  }
  return row;
}

QLayout* TimeOutPanel::make_decision(QMenu* menu) {
  reasons_ = make_choice("decline_reason", Tr::tr("Why heat cannot treat this tumour"));
  reasons_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  reasons_->setPlaceholderText(Tr::tr("Choose the reason"));
  for (int index = 0; index < static_cast<int>(Reason::complication); ++index)
    reasons_->addItem(to_qt(capitalised(std::string(clause_of(static_cast<Reason>(index))))));
  decline_ = add_action(
      this, menu,
      {"decline",
       Tr::tr("Decline…"),
       {"Ctrl+I, D"},
       Tr::tr("End the case untreated, for the reason chosen on the Patient page")},
      [=, this] { ask_to_end(this, session_, static_cast<Reason>(reasons_->currentIndex())); });
  auto* row = new QHBoxLayout;
  row->addWidget(reasons_, 1);
  row->addWidget(make_button(decline_));
  return row;
}

void TimeOutPanel::refresh() {
  const CareLog& care = session_.status().log.care;
  const bool can_act = session_.can_treat();
  const History history =
      care.as_corrected(session_.scenario().exercise.history.value_or(History()));
  for (const Row& row : rows_) {
    const bool is_corrected = std::ranges::any_of(care.checks, [&](const CareLog::Check& each) {
      return each.item == row.item && each.corrects;
    });
    const bool is_answered = care.first_check(row.item) != nullptr;
    row.finding->setText(to_qt(finding_of(row.item, history)));
    row.in_order->setChecked(is_answered && !is_corrected);
    row.in_order->setEnabled(can_act && !is_corrected);
    row.correct->setChecked(is_corrected);
    row.correct->setEnabled(can_act);
  }
  for (std::size_t index = 0; index < anaesthetics_.size(); ++index) {
    const auto kind = static_cast<Anaesthesia>(index);
    anaesthetics_[index]->setChecked(kind == Anaesthesia::local ? !care.numbed_mm.empty()
                                                                : kind == care.anaesthesia);
    anaesthetics_[index]->setEnabled(
        can_act && (care.anaesthesia != Anaesthesia::general || kind == care.anaesthesia));
  }
  decline_->setEnabled(can_act && !session_.status().attempt.finished_s &&
                       reasons_->currentIndex() >= 0);
}

}  // namespace ablate::app
