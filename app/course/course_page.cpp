#include "app/course/course_page.hpp"

#include <QDir>
#include <QGridLayout>
#include <QSettings>

#include "app/course/unit_card.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "engine/base/error.hpp"
#include "engine/base/ready.hpp"
#include "engine/replay/archive.hpp"

namespace ablate::app {
namespace {

constexpr const char* course_key = "course";
constexpr int stages_a_row = 6;
constexpr int units_a_column = 6;

}  // namespace

CoursePage::CoursePage(QLineEdit& trainee, const QList<QAction*>& actions, OpenUnit open)
    : trainee_(trainee),
      open_(std::move(open)),
      courses_(make_choice("courses",
                           Tr::tr("The built-in course, or one that an instructor has saved"))),
      trainees_(make_choice("trainees", Tr::tr("Everyone who has recordings on this machine"))),
      summary_(make_label("", "course_summary")),
      problem_(make_note("", "remarks")),
      next_title_(make_note("", "next_title")),
      why_next_(make_note("")) {
  setObjectName("course_page");
  set_warning(problem_, true);
  trainees_->setPlaceholderText(Tr::tr("Trainees"));
  for (QComboBox* list : {courses_, trainees_})
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  courses_->setMinimumContentsLength(26);
  trainees_->setMinimumContentsLength(10);
  summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  path_->setWidgetResizable(true);
  path_->setFrameShape(QFrame::NoFrame);
  path_->setFocusPolicy(Qt::NoFocus);
  auto* row = new QHBoxLayout;
  row->addWidget(courses_);
  row->addWidget(trainees_);
  row->addSpacing(8);
  row->addWidget(summary_, 1);
  for (QAction* action : actions) row->addWidget(make_button(action));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 14, 0, 0);
  column->setSpacing(14);
  column->addLayout(row);
  column->addWidget(problem_);
  column->addWidget(make_next_card());
  column->addWidget(path_, 1);
  connect(&trainee_, &QLineEdit::textChanged, this, [this] { fill(); });
  connect(courses_, qOverload<int>(&QComboBox::activated), this, [this] { choose(course_file()); });
  connect(trainees_, &QComboBox::textActivated, &trainee_, &QLineEdit::setText);
  list_courses();
  load_course();
}

QWidget* CoursePage::make_next_card() {
  auto* card = new QFrame;
  card->setObjectName("next_card");
  begin_->setObjectName("next_unit");
  connect(begin_, &QPushButton::clicked, this, [this] {
    if (next_) open_(course_.units[*next_]);
  });
  auto* grid = new QGridLayout(card);
  grid->setContentsMargins(16, 12, 16, 12);
  grid->setVerticalSpacing(2);
  grid->addWidget(make_label(Tr::tr("NEXT STEP"), "heading"), 0, 0);
  grid->addWidget(next_title_, 1, 0);
  grid->addWidget(why_next_, 2, 0);
  grid->addWidget(begin_, 0, 1, 3, 1);
  grid->setColumnStretch(0, 1);
  return card;
}

Path CoursePage::course_file() const {
  return to_path(courses_->currentData().toString());
}

void CoursePage::choose(const Path& file) {
  QSettings().setValue(course_key, name_of(file));
  list_courses();
  load_course();
  fill();
}

void CoursePage::list_courses() {
  courses_->clear();
  courses_->addItem(to_qt(read_course({}).title), QString());
  const QString chosen = QSettings().value(course_key).toString();
  QFileInfoList files =
      QDir(name_of(own_courses_folder())).entryInfoList({"*.toml"}, QDir::Files, QDir::Name);
  if (QFileInfo::exists(chosen) && !files.contains(QFileInfo(chosen))) files << QFileInfo(chosen);
  for (const QFileInfo& file : files) courses_->addItem(file.completeBaseName(), file.filePath());
  courses_->setCurrentIndex(std::max(courses_->findData(chosen), 0));
}

void CoursePage::load_course() {
  problem_->clear();
  try {
    course_ = read_course(course_file());
    courses_->setItemText(courses_->currentIndex(), to_qt(course_.title));
  } catch (const InputError& error) {
    problem_->setText(Tr::tr("%1. The built-in course is shown in its place.").arg(error.what()));
    course_ = read_course({});
  }
  problem_->setHidden(problem_->text().isEmpty());
}

void CoursePage::showEvent(QShowEvent* /*event*/) {
  list_courses();
  load_course();
  reading_ = std::async(std::launch::async, read_attempts, recordings_folder());
  fill();
}

void CoursePage::set_locked(bool on) {
  is_locked_ = on;
  fill();
}

void CoursePage::poll() {
  if (!reading_.valid() || !has_finished(reading_)) return;
  attempts_ = reading_.get();
  trainees_->clear();
  for (const std::string& name : trainees_of(attempts_)) trainees_->addItem(to_qt(name));
  fill();
}

void CoursePage::fill() {
  const QString name = trainee_.text().trimmed();
  const Standing standing = standing_of(course_, attempts_, name.toStdString());
  next_ = standing.next;
  trainees_->setCurrentIndex(trainees_->findText(name, Qt::MatchFixedString));
  trainees_->setVisible(trainees_->count() > 0);
  QString summary =
      Tr::tr("%1 of %2 units mastered").arg(standing.mastered()).arg(course_.units.size());
  if (name.isEmpty()) summary = Tr::tr("Type your name above, so that your progress is your own.");
  summary_->setText(reading_.valid() ? Tr::tr("Reading the recordings…") : summary);
  next_title_->setText(next_ ? to_qt(course_.units[*next_].title)
                             : Tr::tr("The course is complete"));
  why_next_->setText(to_qt(standing.why_next));
  begin_->setVisible(next_ && can_begin(*next_));
  if (QWidget* earlier = path_->takeWidget())
    earlier->deleteLater();  // Its card may have been clicked.
  path_->setWidget(make_path(standing));
}

QWidget* CoursePage::make_path(const Standing& standing) {
  auto* path = new QWidget;
  auto* grid = new QGridLayout(path);
  grid->setContentsMargins({});
  grid->setSpacing(12);
  QVBoxLayout* stage = nullptr;
  int stages = 0;
  for (std::size_t index = 0; index < course_.units.size(); ++index) {
    const Course::Unit& unit = course_.units[index];
    if (stage == nullptr || unit.stage != course_.units[index - 1].stage ||
        stage->count() > units_a_column) {
      stage = new QVBoxLayout;
      stage->setSpacing(6);
      grid->addLayout(stage, stages / stages_a_row, stages % stages_a_row, Qt::AlignTop);
      ++stages;
      const auto badge = std::ranges::find(standing.badges, unit.stage, &Standing::Badge::title);
      stage->addWidget(badge != standing.badges.end() ? make_badge(*badge) : new QWidget);
      stage->itemAt(0)->widget()->setFixedHeight(36);
    }
    auto* card = new UnitCard(course_, standing, index);
    if (!can_begin(index)) card->setEnabled(false);
    connect(card, &QAbstractButton::clicked, this, [this, unit] { open_(unit); });
    stage->addWidget(card);
  }
  for (int column = 0; column < stages_a_row; ++column) grid->setColumnStretch(column, 1);
  QStringList weaknesses;
  for (const Standing::Weakness& weakness : standing.weaknesses)
    weaknesses << to_qt(weakness.text()) + ".";
  const int last = grid->rowCount();
  grid->addWidget(make_badge(standing.badges.back()), last, 0);
  grid->addWidget(make_note(weaknesses.empty()
                                ? ""
                                : Tr::tr("To work on.") + "  " + weaknesses.mid(0, 3).join("  ")),
                  last, 1, 1, stages_a_row - 1);
  grid->setRowStretch(last + 1, 1);
  return path;
}

}  // namespace ablate::app
