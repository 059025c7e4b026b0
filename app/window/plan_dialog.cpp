#include "app/window/plan_dialog.hpp"

#include <QDialogButtonBox>
#include <QVBoxLayout>

#include "app/export/output_guard.hpp"
#include "app/export/report_text.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/ready.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"

namespace ablate::app {
namespace {

constexpr int bar_steps = 200;

QString html_of(const Itinerary& itinerary) {
  QString html;
  int number = 0;
  for (const PlanStep& step : itinerary.steps) {
    Facts facts;
    for (const auto& [name, text] : step.facts) facts.emplace_back(to_qt(name), to_qt(text));
    html += QString("<p style='margin-bottom: 2px'><b>%1. ").arg(++number) + escaped(step.title) +
            "</b></p>" + facts_html(facts, 118);
  }
  for (const std::string& sentence : itinerary.outcome) html += "<p>" + escaped(sentence) + "</p>";
  return html;
}

}  // namespace

PlanDialog::PlanDialog(QWidget* parent, Session& session, const Machine& machine,
                       const PlanChoice& choice, Handlers handlers)
    : QDialog(parent),
      handlers_(std::move(handlers)),
      is_continued_(!choice.is_afresh && !session.status().log.burns.empty()),
      heading_(make_label(Tr::tr("Searching for paths…"), "fact")),
      steps_(new QTextBrowser),
      stage_label_(make_note("", "remarks")),
      bar_(new QProgressBar) {
  setAttribute(Qt::WA_DeleteOnClose);
  setObjectName("plan_dialog");
  setWindowTitle(is_continued_ ? Tr::tr("A plan from what is burnt so far") : Tr::tr("A plan"));
  resize(560, 520);
  // The 3D view, which shows the needles, is on the left.
  move(parent->mapToGlobal(QPoint(std::max(parent->width() - width() - 12, 0), 80)));
  bar_->setRange(0, bar_steps);
  bar_->setTextVisible(false);
  steps_->setAccessibleName(Tr::tr("The steps of the plan"));
  auto* buttons = new QDialogButtonBox;
  if (is_continued_) {
    add_button(buttons, Tr::tr("Plan from the start"),
               [this, choice] { handlers_.plan_again({true, choice.options}); });
  } else {
    need_scenario_ = {add_button(buttons, Tr::tr("Watch it"), [this] { watch(); }),
                      add_button(buttons, Tr::tr("Save…"), [this] { save(); })};
  }
  for (QPushButton* button : need_scenario_) button->setEnabled(false);
  if (!choice.options.chance) {
    add_button(
        buttons, Tr::tr("Aim for 90 %"),
        [this, choice] { handlers_.plan_again({choice.is_afresh, {0.9, choice.options.energy}}); })
        ->setToolTip(
            Tr::tr("Plan so that the margin is met in nine patients of ten. This takes minutes."));
  }
  add_button(buttons, Tr::tr("Close"), [this] { close(); });
  auto* top = new QHBoxLayout;
  top->addWidget(heading_, 1);
  top->addWidget(make_energy_choice(session.scenario(), choice));
  auto* column = new QVBoxLayout(this);
  column->addLayout(top);
  for (QWidget* part : std::initializer_list<QWidget*>{steps_, bar_, stage_label_, buttons})
    column->addWidget(part);
  start(session, machine, choice.options);
  connect(&timer_, &QTimer::timeout, this, [this] { poll(); });
  timer_.start(50);
}

QComboBox* PlanDialog::make_energy_choice(const Scenario& scenario, const PlanChoice& choice) {
  QComboBox* list = make_choice("plan_energy", Tr::tr("The kind of energy to plan with"));
  list->addItem(Tr::tr("Any energy"));
  for (const EnergyKind& kind : energy_kinds()) {
    const auto is_offered = [&](const ProbeModel& model) {
      return model.energy == kind.name && scenario.exercise.allows(model.name);
    };
    if (std::ranges::none_of(scenario.models, is_offered)) continue;
    list->addItem(to_qt(kind.title), to_qt(kind.name));
    if (kind.name == choice.options.energy) list->setCurrentIndex(list->count() - 1);
  }
  list->setEnabled(list->count() > 2);
  connect(list, qOverload<int>(&QComboBox::activated), this, [=, this] {
    handlers_.plan_again(
        {choice.is_afresh, {choice.options.chance, list->currentData().toString().toStdString()}});
  });
  return list;
}

void PlanDialog::start(Session& session, const Machine& machine, const PlanOptions& options) {
  const Snapshot moment = session.snapshot();
  PlanStart from;
  if (is_continued_) from = {session.recording(), to_ticks(moment.status.time_s)};
  const SharedScenario scenario = is_continued_ ? moment.status.present : session.shared_scenario();
  plan_ = std::async(std::launch::async, [=, this, &machine, source = session.source()] {
    const Itinerary sketch = sketch_plan(limited_to(*scenario, options.energy),
                                         is_continued_ ? moment.fields.get() : nullptr);
    report([&] { sketch_ = sketch; });
    const Progress progress = [this](std::string_view stage) { report([&] { stage_ = stage; }); };
    const ProgressFraction share = [this](double fraction) {
      report([&] { fraction_ = fraction; });
    };
    const auto backend = machine.make_backend();
    return is_continued_ ? continue_plan(from, *backend, progress, share, options)
                         : make_plan(source, *backend, progress, share, options);
  });
}

void PlanDialog::report(const std::function<void()>& change) {
  if (is_cancelled_) throw Cancelled();
  const std::scoped_lock lock(mutex_);
  change();
}

void PlanDialog::poll() {
  const bool is_ready = has_finished(plan_);
  {
    const std::scoped_lock lock(mutex_);
    if (const auto sketch = std::exchange(sketch_, {}))
      show_itinerary(*sketch, Tr::tr("Geometric plan, not yet checked"));
    stage_label_->setText(to_qt(stage_));
    bar_->setValue(static_cast<int>(bar_steps * fraction_));
  }
  if (!is_ready) return;
  timer_.stop();
  bar_->hide();
  try {
    const Plan plan = plan_.get();
    show_itinerary(plan, Tr::tr("Plan, checked by simulating it"));
    stage_label_->setText(
        Tr::tr("The 3D view shows its needles as ghosts, and as dots on the skin the safe entries "
               "for the first. It is for training: do not treat a patient by it."));
    playable_ = plan.source;
    for (QPushButton* button : need_scenario_) button->setEnabled(true);
  } catch (const std::exception&) {
    // A sketch that fails its check must not stay in view as if it were safe.
    show_itinerary({.outcome = {without_line_number(explanation(std::current_exception())) + "."}},
                   Tr::tr("No plan"));
    stage_label_->clear();
  }
}

void PlanDialog::show_itinerary(const Itinerary& itinerary, const QString& heading) {
  heading_->setText(heading);
  steps_->setHtml(html_of(itinerary));
  handlers_.draw(itinerary);
}

void PlanDialog::watch() {
  if (playable_) handlers_.watch(*playable_);
  close();
}

void PlanDialog::save() {
  if (!playable_) return;
  const CaseSource source = *playable_;
  const auto path =
      ask_where_to_save(this, Tr::tr("Save the plan"), bare_name(source.file) + "-plan.toml",
                        Tr::tr("Scenario (*.toml)"));
  if (!path) return;
  attempt(this, Tr::tr("It cannot be saved"), [&] {
    require_not_in_use(*path, input_files(source));
    write_text(*path, scenario_for(source, *path));
  });
}

}  // namespace ablate::app
