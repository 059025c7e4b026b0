#include "app/window/pages.hpp"

#include <QScrollBar>
#include <QTabBar>
#include <QVBoxLayout>

#include "app/export/report_text.hpp"
#include "engine/base/assign.hpp"
#include "engine/procedure/outcome.hpp"

namespace ablate::app {
namespace {

QTextBrowser* make_text(const char* name) {
  auto* text = new QTextBrowser;
  text->setObjectName(name);
  text->setFocusPolicy(Qt::NoFocus);
  text->setOpenLinks(false);
  text->document()->setDocumentMargin(14);
  return text;
}

}  // namespace

Pages::Pages(Session& session, Aiming& aiming, const Machine& machine, const Menus& menus)
    : session_(session), debrief_(make_text("debrief")) {
  setDocumentMode(true);
  tabBar()->setDrawBase(false);
  tabBar()->setFocusPolicy(Qt::NoFocus);
  setMinimumWidth(400);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  const Scenario& scenario = session.scenario();
  const Anatomy& anatomy = scenario.problem.anatomy;
  sheet_ = make_sheet(menus.simulation);
  add_page(sheet_, menus.view,
           {"show_sheet", "Case sheet", Qt::Key_F5, "The diagnosis and the briefing"});
  if (anatomy.is_patient() && scenario.exercise.allows(Aid::ultrasound)) {
    ultrasound_ = new UltrasoundPage(session, aiming, anatomy.body, machine, menus.imaging);
    add_page(ultrasound_, menus.view,
             {"show_ultrasound", "Ultrasound", Qt::Key_F6, "The live picture"});
  }
  ct_ = new CtPage(session, aiming, menus.imaging, [this] { open(ct_); });
  add_page(ct_, menus.view, {"show_ct", "CT", Qt::Key_F7, "The planning scan, and the latest"});
  add_page(debrief_, menus.view,
           {"show_debrief", "Debrief", Qt::Key_F8, "The score so far, and the margin"});
  add_action(this, menus.view,
             {"hide_pages", "Hide these pages", Qt::Key_F9, "Give all the room to the 3D view"},
             [this] { setVisible(!isVisible()); });
  menus.view->addSeparator();
  setHidden(!anatomy.is_patient() && scenario.exercise.briefing.empty() &&
            !scenario.exercise.is_exam);
  if (session.is_scripted() || !session.is_live() || session.is_taken_over()) setCurrentIndex(1);
}

void Pages::add_bench(QWidget* views, QWidget* setup, QMenu* menu) {
  const bool is_experiment =
      session_.scenario().is_experiment() && session_.scenario().exercise.briefing.empty();
  for (QWidget* page : {sheet_, static_cast<QWidget*>(ct_)})
    setTabVisible(indexOf(page), !is_experiment);
  menu->addSeparator();
  add_page(views, menu, {"show_views", "Views", Qt::Key_F3, "The mesh, curves and comparisons"});
  add_page(setup, menu,
           {"show_setup", "Set-up", Qt::Key_F4, "The solver, boundaries, sources and sensors"});
  const Problem& problem = session_.scenario().problem;
  if (is_experiment) open(problem.sources.empty() && problem.boundaries.empty() ? setup : views);
}

void Pages::add_page(QWidget* page, QMenu* menu, const ActionText& text) {
  setTabToolTip(addTab(page, text.text),
                add_action(this, menu, text, [this, page] { open(page); })->toolTip());
}

void Pages::open(QWidget* page) {
  if (!isTabEnabled(indexOf(page))) return;
  setCurrentWidget(page);
  show();
}

QWidget* Pages::make_sheet(QMenu* menu) {
  QTextBrowser* text = make_text("sheet");
  text->setHtml(sheet_html(session_.scenario(), session_.scene().tumours(), screen_colours));
  auto* planning = new CtView(CtPlane::axial);
  planning->setToolTip("The planning CT. All its slices are on the CT page");
  const std::vector<Tumour>& tumours = session_.scene().tumours();
  const Box subject = session_.scenario().problem.anatomy.subject_bounds();
  planning->show_slice(session_.planning_scan(),
                       tumours.empty() ? subject.centre() : tumours[0].centre_mm, ct_windows[0]);

  practice_ = add_action(this, menu,
                         {"begin",
                          "Begin practice",
                          {"Ctrl+B"},
                          "Everything is shown: the organs, the heat and the margin"},
                         [this] { begin(false); });
  QAction* exam = add_action(this, menu,
                             {"begin_exam",
                              "Begin exam",
                              {"Ctrl+E"},
                              "From the start, with only what the clinic would show"},
                             [this] { begin(true); });
  exam->setEnabled(session_.is_live());
  QLabel* notice = make_label(training_notice, "notice");
  notice->setWordWrap(true);
  auto* row = new QHBoxLayout;
  row->setContentsMargins(14, 4, 14, 0);
  row->setSpacing(8);
  row->addWidget(make_button(practice_));
  row->addWidget(make_button(exam));

  auto* sheet = new QWidget;
  auto* column = new QVBoxLayout(sheet);
  column->setContentsMargins({});
  column->addWidget(text, 4);
  column->addWidget(planning, 3);
  column->addLayout(row);
  column->addWidget(notice);
  return sheet;
}

void Pages::begin(bool is_exam) {
  if (is_exam) session_.begin_exam();
  open(ultrasound_ != nullptr ? static_cast<QWidget*>(ultrasound_) : ct_);
}

void Pages::advance() {
  if (ultrasound_ != nullptr) ultrasound_->advance();
}

/// Updates the debrief. While its page is open, the 3D view shows a close-up of the margin.
void Pages::follow_debrief() {
  gpu::View& view = session_.view();
  if (!isVisible() || currentWidget() != debrief_) {
    debriefed_s_.reset();
    if (camera_before_) view.camera = *camera_before_;
    camera_before_.reset();
    view.mode = session_.is_exam() ? gpu::ViewMode::exam : gpu::ViewMode::practice;
    return;
  }
  const Snapshot& snapshot = session_.snapshot();
  const double age_s = std::abs(snapshot.status.time_s - debriefed_s_.value_or(-infinity));
  if (age_s == 0 || (age_s < 5 * snapshot.speed && !snapshot.is_paused) || snapshot.failure) return;
  debriefed_s_ = snapshot.status.time_s;
  const Debrief facts = session_.debrief();
  const int scrolled = debrief_->verticalScrollBar()->value();
  debrief_->setHtml(verdict_html(facts, screen_colours) +
                    (facts.score ? score_html(*facts.score, screen_colours) : ""));
  debrief_->verticalScrollBar()->setValue(scrolled);
  if (camera_before_ || facts.tumours.empty()) return;
  camera_before_ = view.camera;
  view.camera = gpu::margin_camera(facts.tumours);
  view.mode = gpu::ViewMode::debrief;
}

void Pages::refresh() {
  if (session_.is_exam() && currentWidget() == debrief_) setCurrentIndex(1);
  setTabEnabled(indexOf(debrief_), !session_.is_exam());
  const int times_finished = session_.status().attempt.times_finished;
  if (assign_if_changed(times_finished_, times_finished)) {
    if (times_finished > 0) open(debrief_);
    // A reset starts a new attempt, which has no debrief yet.
    if (times_finished == 0 && currentWidget() == debrief_) setCurrentIndex(1);
  }
  practice_->setEnabled(!session_.is_exam() && session_.is_live());
  if (ultrasound_ != nullptr) ultrasound_->refresh();
  ct_->refresh();
  follow_debrief();
}

}  // namespace ablate::app
