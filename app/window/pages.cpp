#include "app/window/pages.hpp"

#include <QTabBar>
#include <QVBoxLayout>

#include "app/export/lesson_text.hpp"
#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {

Pages::Pages(Session& session, Aiming& aiming, const Machine& machine, const Menus& menus,
             const std::function<void()>& begin_exam)
    : session_(session) {
  flatten(*this);
  setMinimumWidth(400);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  const Scenario& scenario = session.scenario();
  const Anatomy& anatomy = scenario.problem.anatomy;
  sheet_ = make_sheet(menus.simulation, begin_exam);
  add_page(
      sheet_, menus.view,
      {"show_sheet", Tr::tr("Case sheet"), Qt::Key_F5, Tr::tr("The diagnosis and the briefing")});
  if (anatomy.is_patient() && scenario.exercise.allows(Aid::ultrasound)) {
    ultrasound_ = new UltrasoundPage(session, aiming, anatomy.body, machine, menus.imaging);
    add_page(ultrasound_, menus.view,
             {"show_ultrasound", Tr::tr("Ultrasound"), Qt::Key_F6, Tr::tr("The live picture")});
  }
  ct_ = new CtPage(session, aiming, menus.imaging, [this] { open(ct_); });
  add_page(ct_, menus.view,
           {"show_ct", Tr::tr("CT"), Qt::Key_F7, Tr::tr("The planning CT, and the latest scans")});
  care_ = new CarePage(session, menus);
  add_page(care_, menus.view,
           {"show_patient", anatomy.is_patient() ? Tr::tr("Patient") : Tr::tr("Equipment"),
            Qt::Key_F10, Tr::tr("The monitor, the time-out, remedies, and the equipment")});
  add_action(this, menus.view,
             {"hide_pages", Tr::tr("3D view alone"), Qt::Key_F9,
              Tr::tr("Give all the room to the 3D view")},
             [this] {
               if (!session_.shows_debrief()) setVisible(!isVisible());
             });
  menus.view->addSeparator();
  setHidden(!anatomy.is_patient() && scenario.exercise.briefing.empty() && !session.is_exam());
  for (int index = 1; index < count(); ++index) setTabEnabled(index, !session.awaits_exam());
  const bool has_begun = session.is_scripted() || !session.is_live() || session.is_taken_over() ||
                         (session.is_exam() && !scenario.exercise.history);
  if (has_begun && !session.awaits_exam()) setCurrentIndex(1);
  // To look at the patient is to practise, though it makes no attempt.
  connect(this, &QTabWidget::currentChanged, this, [this] {
    if (currentWidget() != sheet_) session_.begin_practice();
  });
}

void Pages::on_name(const std::function<void(const QString&)>& take) {
  connect(name_, &QLineEdit::textEdited, this, take);
}

void Pages::add_bench(QWidget* views, QWidget* setup, QMenu* menu) {
  const bool is_experiment =
      session_.scenario().is_experiment() && session_.scenario().exercise.briefing.empty();
  for (QWidget* page : std::array<QWidget*, 3>{sheet_, ct_, care_})
    setTabVisible(indexOf(page), !is_experiment);
  menu->addSeparator();
  add_page(views, menu,
           {"show_views", Tr::tr("Views"), Qt::Key_F3, Tr::tr("The mesh, curves and comparisons")});
  add_page(setup, menu,
           {"show_setup", Tr::tr("Set-up"), Qt::Key_F4,
            Tr::tr("The solver, boundaries, sources and sensors")});
  const Problem& problem = session_.scenario().problem;
  if (is_experiment) open(problem.sources.empty() && problem.boundaries.empty() ? setup : views);
}

void Pages::add_page(QWidget* page, QMenu* menu, const ActionText& text) {
  page->setWindowTitle(text.text);
  page->setAccessibleDescription(
      add_action(this, menu, text, [this, page] { open(page); })->toolTip());
  pages_.push_back(page);
  take_back(page);
}

void Pages::open(QWidget* page) {
  const bool is_lent = indexOf(page) < 0;
  if (!is_lent && !isTabEnabled(indexOf(page))) return;
  session_.show_debrief(false);
  if (is_lent && page->window() != window()) return page->window()->raise();
  if (!is_lent) setCurrentWidget(page);
  show();
}

void Pages::lend(QWidget* page) {
  session_.begin_practice();
  const auto is_image = [&](QWidget* each) {
    return each != page && each != sheet_ && each != care_ && indexOf(each) >= 0;
  };
  if (const auto other = std::ranges::find_if(pages_, is_image);
      currentWidget() == page && other != pages_.end())
    setCurrentWidget(*other);
  removeTab(indexOf(page));
}

void Pages::take_back(QWidget* page) {
  const auto index = std::count_if(pages_.begin(), std::ranges::find(pages_, page),
                                   [&](QWidget* each) { return indexOf(each) >= 0; });
  setTabToolTip(insertTab(static_cast<int>(index), page, page->windowTitle()),
                page->accessibleDescription());
}

QWidget* Pages::make_sheet(QMenu* menu, const std::function<void()>& begin_exam) {
  prepare_for_reading(*text_, "sheet", Tr::tr("Case sheet"));
  prepare_for_reading(*lesson_, "lesson", Tr::tr("Lesson"));
  reading_->addWidget(text_, 2);
  reading_->addWidget(lesson_, 3);
  name_->setObjectName("sheet_name");
  name_->setPlaceholderText(Tr::tr("Your name, so that this counts in your course"));
  name_->setAccessibleName(Tr::tr("Your name"));
  name_->setMaxLength(200);
  name_->setFocusPolicy(Qt::ClickFocus);
  connect(name_, &QLineEdit::editingFinished, name_, &QWidget::clearFocus);
  planning_->setToolTip(Tr::tr("The planning CT. All its slices are on the CT page"));
  practice_ = add_action(this, menu,
                         {"begin",
                          Tr::tr("Begin practice"),
                          {"Ctrl+B"},
                          Tr::tr("Everything is shown: the organs, the heat and the margin")},
                         [this] {
                           if (session_.is_briefing()) session_.reset();  // The clock begins now.
                           open_images();
                         });
  exam_ = add_action(this, menu,
                     {"begin_exam",
                      Tr::tr("Begin exam"),
                      {"Ctrl+E"},
                      Tr::tr("From the start, with only what the clinic would show")},
                     begin_exam);
  QLabel* notice = make_note(training_notice(), "notice");
  auto* row = new QHBoxLayout;
  row->setContentsMargins(14, 4, 14, 0);
  row->setSpacing(8);
  row->addWidget(name_, 1);
  if (!session_.trainee().empty() || !session_.is_briefing()) name_->hide();
  row->addWidget(make_button(practice_), 1);
  QToolButton* exam_button = make_button(exam_);
  row->addWidget(exam_button, 1);
  if (session_.scenario().exercise.is_drill() && !session_.awaits_exam()) exam_button->hide();

  auto* sheet = new QWidget;
  auto* column = new QVBoxLayout(sheet);
  column->setContentsMargins({});
  column->addLayout(reading_, 4);
  column->addWidget(planning_, 3);
  column->addLayout(row);
  column->addWidget(notice);
  return sheet;
}

void Pages::open_images() {
  const Exercise& exercise = session_.scenario().exercise;
  const std::optional<Gauge> first =
      exercise.steps.empty() ? std::nullopt : exercise.steps[0].gauge;
  if (first == Gauge::checklist || first == Gauge::patient) return open(care_);
  // With a history, the first task is to judge the tumour on the CT.
  open(ultrasound_ != nullptr && !exercise.history ? static_cast<QWidget*>(ultrasound_) : ct_);
}

void Pages::show_equipment() {
  care_->show_equipment();
  open(care_);
}

/// The advice and the slice through the tumour would give an exam away.
void Pages::fill_sheet() {
  const bool shows_anatomy = !session_.is_blind() && !session_.is_briefing();
  if (!assign_if_changed(shows_anatomy_, std::optional(shows_anatomy))) return;
  // An exam draws its tumours only when it begins, and some drills ask for what the sheet would
  // say.
  const Exercise& exercise = session_.scenario().exercise;
  const bool is_asked = session_.is_blind() && exercise.asks_for("segment");
  const std::vector<Tumour> none;
  const std::vector<Tumour>& tumours =
      session_.awaits_exam() || is_asked ? none : session_.scene().tumours();
  const bool has_lessons = !exercise.lessons.empty() && !session_.is_exam();
  text_->setHtml(sheet_html(session_.scenario(), tumours, shows_anatomy, screen_colours));
  lesson_->setVisible(has_lessons);
  if (has_lessons)
    lesson_->setHtml(lessons_html(exercise.lessons, *lesson_->document(), devicePixelRatioF()));
  planning_->setVisible(shows_anatomy && !has_lessons);
  if (planning_->isHidden()) return;
  const Box subject = session_.scenario().problem.anatomy.subject_bounds();
  planning_->show_slice({session_.planning_ct(), ct_axes(CtPlane::axial), title_of(CtPlane::axial)},
                        {tumours.empty() ? subject.centre() : tumours[0].centre_mm});
}

void Pages::advance() {
  if (ultrasound_ != nullptr) ultrasound_->advance();
  ct_->advance();
  care_->advance();
}

void Pages::refresh() {
  constexpr int two_columns_from = 860;
  fill_sheet();
  reading_->setDirection(width() < two_columns_from ? QBoxLayout::TopToBottom
                                                    : QBoxLayout::LeftToRight);
  if (!session_.is_briefing()) name_->hide();
  practice_->setEnabled(!session_.is_exam() && session_.is_live() &&
                        !session_.status().attempt.is_closed());
  exam_->setEnabled(session_.is_live() && (!session_.is_exam() || session_.awaits_exam()));
  if (ultrasound_ != nullptr) ultrasound_->refresh();
  ct_->refresh();
  care_->refresh();
}

}  // namespace ablate::app
