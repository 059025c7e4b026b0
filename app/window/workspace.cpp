#include "app/window/workspace.hpp"

#include <fmt/ranges.h>

#include <QAccessible>
#include <QMessageBox>
#include <QPushButton>

#include "app/machine/qt_text.hpp"
#include "app/session/guidance.hpp"

namespace ablate::app {
namespace {

constexpr double refusal_shown_s = 7;

}  // namespace

Workspace::Workspace(std::unique_ptr<Session> session, const Shell& shell, const Machine& machine)
    : session_(std::move(session)),
      shell_(shell),
      aiming_(*session_),
      pointer_(*shell.viewport, *shell.viewport->input(), *session_, aiming_),
      pages_(*session_, aiming_, machine, shell.menus, shell.begin_exam),
      patient_(*session_, aiming_, shell.menus.patient, [this] { needle_.take_fluid_needle(); }),
      generator_(*session_, shell.menus, [this] { pages_.show_equipment(); }),
      feedback_(*session_),
      needle_(*session_, aiming_, shell.menus),
      pace_(*session_, shell.menus, [this] { reset(); }),
      view_bar_(*session_, shell.menus),
      screens_(*session_, pages_, {shell.beside_view, shell.under_view, shell.viewport, &view_bar_},
               shell.menus.view),
      engineering_(*session_, shell.menus),
      instructor_(*session_, shell.menus.instructor),
      link_(*shell.link, *session_, aiming_, machine, shell.menus.needle),
      controller_(*shell.controller, *session_, aiming_, *shell.viewport->window()),
      key_pointer_(*shell.viewport->window()) {
  pages_.on_name(shell.name_trainee);
  link_.setParent(&needle_);
  link_.hide();
  generator_.setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
  shell.side->addWidget(&generator_);
  shell.side->addWidget(&needle_);
  shell.side->addWidget(&pace_);
  shell.above_view->addWidget(&view_bar_);
  shell.below_view->addWidget(&patient_);
  shell.below_view->addWidget(&feedback_);
  if (!session_->scenario().exercise.is_drill())
    add_to_bar(patient_, shell.plan, patient_.actions().back());
  shell.engineering->setWidget(&engineering_);
  engineering_.show();
  add_action(&view_bar_, shell.menus.view,
             {"engineering", Tr::tr("Deformation and details"), Qt::Key_F12,
              Tr::tr("The exaggeration slider, the meshes and the sensors")},
             [dock = shell.engineering] { dock->setVisible(!dock->isVisible()); });
  add_action(
      &view_bar_, shell.menus.view,
      {"key_pointer", Tr::tr("Point with the keys"), KeyPointer::key(),
       Tr::tr("Put a pointer in a picture, or in the next one, to click and drag without a mouse")},
      [this] { key_pointer_.next_picture(); });
  shell.instructor->setWidget(&instructor_);
  instructor_.show();
  shell.menus.instructor->addSeparator();
  add_action(&instructor_, shell.menus.instructor,
             {"instructor", Tr::tr("Instructor's panel"), Qt::Key_F11,
              Tr::tr("Fire faults and hints into this exercise")},
             [dock = shell.instructor] { dock->setVisible(!dock->isVisible()); });
  if (Player* player = session_->player()) {
    replay_ = std::make_unique<ReplayBar>(*session_, *player, shell.menus.simulation, shell.open);
    shell.below_view->addWidget(replay_.get());
  }
  if (session_->scenario().problem.anatomy.is_bench() && !session_->is_exam()) add_bench();
  add_debrief();
  shell.menus.bench->menuAction()->setVisible(bench_ != nullptr);
  shell.viewport->set_session(session_.get());
  refresh();
}

void Workspace::add_bench() {
  bench_ = new BenchPage(*session_, aiming_, *shell_.reference_run, shell_.menus.bench);
  shell_.menus.bench->addSeparator();
  const auto run = [this](CaseSource source) {
    gpu::View view = session_->view();
    view.bench.picked_mm.reset();
    shell_.open({.source = std::move(source),
                 .view = view,
                 .domain_size_mm = session_->scenario().problem.anatomy.domain.size()});
  };
  setup_ = new SetupPage(*session_, aiming_, shell_.menus.bench, run);
  pages_.add_bench(bench_, setup_, shell_.menus.bench);
}

void Workspace::add_debrief() {
  debrief_ = std::make_unique<DebriefScreen>(
      *session_,
      DebriefScreen::Frame{
          .above = shell_.above_view,
          .beside = shell_.beside_view,
          .under_view = shell_.under_view,
          .displaced = {&view_bar_, &pages_, shell_.below_view->parentWidget(), shell_.side_area}},
      DebriefScreen::Handlers{shell_.open, [this] { try_again(); }, shell_.report,
                              shell_.start_page},
      shell_.menus);
  if (session_->scenario().exercise.is_drill()) return;
  if (session_->scenario().problem.anatomy.is_patient()) {
    add_to_bar(patient_, debrief_->chance_action(), patient_.actions().back());
  } else {
    add_to_bar(view_bar_, debrief_->chance_action());
  }
}

/// An exam or a drill is never repeated with the same seed, so its case is opened anew.
void Workspace::reset() {
  const bool is_drill =
      session_->scenario().exercise.is_drill() && session_->is_live() && !session_->is_scripted();
  if (!session_->was_opened_for_exam() && !is_drill) return session_->reset();
  if (session_->awaits_exam()) return;
  if (session_->status().attempt.is_exam) return shell_.begin_exam();
  shell_.open(session_->another_attempt(false));
}

void Workspace::try_again() {
  const Player* player = session_->player();
  if (player == nullptr) return reset();
  if (player->recording()->label.is_exam) return shell_.begin_exam();
  shell_.open(session_->another_attempt(false));
}

bool Workspace::may_close() {
  if (!session_->is_exam() || session_->awaits_exam() || session_->snapshot().failure)
    return setup_ == nullptr || setup_->may_close();
  QMessageBox box(QMessageBox::NoIcon, Tr::tr("Leave the exam"),
                  Tr::tr("The exam is not finished. If you leave it, it is recorded as abandoned, "
                         "and not passed."),
                  QMessageBox::Cancel, shell_.viewport->window());
  box.setObjectName("abandon_question");
  const QAbstractButton* leave = box.addButton(Tr::tr("Abandon it"), QMessageBox::DestructiveRole);
  box.exec();
  return box.clickedButton() == leave;
}

Workspace::~Workspace() {
  shell_.viewport->set_session(nullptr);
  for (QMenu* menu : shell_.menus.all()) menu->clear();
}

void Workspace::advance() {
  session_->catch_up();
  link_.advance();
  controller_.advance();
  pages_.advance();
  patient_.advance();
  view_bar_.advance();
}

void Workspace::refresh() {
  debrief_->refresh();
  screens_.refresh();
  pages_.refresh();
  patient_.refresh();
  feedback_.refresh();
  needle_.refresh();
  generator_.refresh(needle_.model());
  pace_.refresh();
  instructor_.refresh();
  link_.refresh();
  if (replay_) replay_->refresh();
  if (bench_ != nullptr) bench_->refresh();
  view_bar_.refresh();
  engineering_.refresh(shell_.viewport->frame_ms());
  refresh_hint();
  const bool is_guided = !session_->scenario().exercise.steps.empty();
  if (is_guided && session_->status().attempt.finished_s) remember_guided_finish();
  refresh_status_bar();
}

void Workspace::refresh_hint() {
  for (const std::string& refusal : session_->runner().take_refusals()) {
    refusal_ = Tr::tr("Not done: %1.").arg(to_qt(refusal));
    since_refusal_ = {};
  }
  if (since_refusal_.seconds() > refusal_shown_s || session_->shows_debrief() ||
      aiming_.step() != Aiming::Step::none)
    refusal_.clear();
  Hint hint = refusal_.isEmpty() ? urgent_hint(*session_) : Hint{refusal_, true};
  if (const QString lost = link_.problem(); !lost.isEmpty() && !session_->shows_debrief())
    hint = {hint.is_warning ? hint.text + " " + lost : lost, true};
  const bool is_injecting = aiming_.step() == Aiming::Step::injection;
  const std::optional<Uncertainty>& chances = session_->chances().uncertainty();
  if (hint.text.isEmpty() && chances && !session_->shows_debrief())
    hint.text =
        to_qt(fmt::format("{}", fmt::join(sentences_of(*chances), " "))).replace(" %", "\u00a0%");
  const std::optional<int> percent = session_->chances().percent_done();
  if (hint.text.isEmpty() && percent)
    hint.text = Tr::tr("Trying this treatment in other livers: %1 % done.").arg(*percent);
  const QString step = is_injecting || aiming_.step() == Aiming::Step::pick
                           ? ""
                           : guidance(*session_, pages_.shows_sheet());
  if (hint.text.isEmpty() && !step.isEmpty()) {
    hint.text = step;
  } else if (hint.text.isEmpty() || aiming_.step() != Aiming::Step::none) {
    hint = next_step(*session_, aiming_, pages_.shows_sheet());
  }
  if (session_->snapshot().is_behind && !session_->snapshot().is_paused)
    hint = {hint.text + " " + Tr::tr("(Running behind real time; no physics is skipped.)"), true};
  const bool is_new_warning = hint.is_warning && hint.text != shell_.hint->text();
  shell_.hint->setText(hint.text);
  set_warning(shell_.hint, hint.is_warning);
  if (is_new_warning) {
    QAccessibleEvent alert(shell_.hint, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
  }
  const QString blind_text = session_->is_exam() ? Tr::tr("Exam") : Tr::tr("Drill");
  shell_.findings->setText(session_->is_blind() ? blind_text
                                                : findings_text(session_->scene().findings()));
}

void Workspace::refresh_status_bar() {
  const Snapshot& snapshot = session_->snapshot();
  QString reading;
  if (const auto point_mm = pointer_.point_on_cut()) {
    const Problem& problem = snapshot.status.present->problem;
    reading = Tr::tr("%1 in %2")
                  .arg(to_qt(gpu::reading_text(*session_->view().field,
                                               read_at(*snapshot.fields, *point_mm))),
                       to_qt(problem.tissues[problem.anatomy.tissue_at(*point_mm)].name));
  }
  shell_.cursor->setText(reading);
  shell_.machine->setVisible(reading.isEmpty());  // A narrow window has room for only one.
  shell_.machine->setText(Tr::tr("%1   ·   %L2 nodes%3   ·   tick %4 ms")
                              .arg(to_qt(session_->device()))
                              .arg(snapshot.fields->mesh->nodes_mm.size())
                              .arg(snapshot.status.is_remeshing ? ", " + Tr::tr("refining") : "")
                              .arg(snapshot.tick_ms, 0, 'f', 1));
  if (replay_) shell_.machine->setText(to_qt(session_->device()));
  if (key_pointer_.is_pointing()) shell_.machine->setText(KeyPointer::instructions());
}

}  // namespace ablate::app
