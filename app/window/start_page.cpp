#include "app/window/start_page.hpp"

#include <QDir>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

#include "app/export/report_text.hpp"
#include "app/flow/close_up_dialog.hpp"
#include "app/machine/preferences.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/theme.hpp"
#include "app/window/thumbnail.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/error.hpp"
#include "engine/base/ready.hpp"
#include "engine/base/text.hpp"
#include "engine/course/endless.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"
#include "engine/replay/archive.hpp"

namespace ablate::app {
namespace {

/// The lists, in order.
enum Shelf : std::uint8_t { patients, drills, own, recent, bench };

constexpr int max_recent = 12;
constexpr int name_role = Qt::UserRole;
constexpr int is_drawn_role = Qt::UserRole + 1;

QSize item_size(const QListWidget& list) {
  return list.gridSize() - QSize(8, 8);
}

/// Without pictures, the cases are plain rows.
void show_pictures(QListWidget& list, bool on) {
  list.setViewMode(on ? QListView::IconMode : QListView::ListMode);
  list.setMovement(QListView::Static);
  list.setResizeMode(QListView::Adjust);
  list.setIconSize(on ? thumbnail_size : QSize(0, 0));
  list.setGridSize(on ? thumbnail_size + QSize(20, 54) : QSize(600, 38));
  for (int row = 0; row < list.count(); ++row) list.item(row)->setSizeHint(item_size(list));
}

QListWidget* make_list(const char* name) {
  auto* list = new QListWidget;
  list->setObjectName(name);
  show_pictures(*list, true);
  list->setWordWrap(true);
  list->setFrameShape(QFrame::NoFrame);
  list->viewport()->setCursor(Qt::PointingHandCursor);
  return list;
}

void add_item(QListWidget* list, const std::string& name, const QString& text) {
  QPixmap blank(thumbnail_size);
  blank.fill(colour::well);
  auto* item = new QListWidgetItem(blank, text, list);
  item->setSizeHint(item_size(*list));
  item->setData(name_role, QByteArray::fromStdString(name));
  item->setToolTip("<nobr>" + escaped(name) + "</nobr>");
}

void add_recordings(QListWidget* list) {
  const QDir folder(name_of(recordings_folder()));
  for (const QFileInfo& file :
       folder.entryInfoList({"*.replay"}, QDir::Files, QDir::Time).mid(0, max_recent)) {
    const Path path = to_path(file.filePath());
    try {
      const ReplaySummary facts = read_replay_summary(path);
      add_item(list, path,
               to_qt(facts.header.title) + "\n" + date_text(facts.header.date) + "  " +
                   to_qt(facts.label.trainee));
    } catch (const InputError&) {
      add_item(list, path, file.fileName());
    }
  }
}

}  // namespace

StartPage::StartPage(const Machine& machine, const Actions& actions,
                     const std::function<void(const std::string&)>& open,
                     const CoursePage::OpenUnit& open_unit)
    : machine_(machine),
      trainee_(new QLineEdit),
      lock_notice_(make_label(Tr::tr("Locked to exams"), "remarks")),
      lists_{make_list("built_in"), make_list("drills"), make_list("own"), make_list("recent"),
             make_list("bench_cases")} {
  setObjectName("start_page");
  trainee_->setObjectName("trainee");
  trainee_->setPlaceholderText(Tr::tr("Your name, for the recordings"));
  trainee_->setAccessibleName(Tr::tr("Your name"));
  trainee_->setMaxLength(200);
  trainee_->setFixedWidth(240);
  set_warning(lock_notice_, true);
  lock_notice_->hide();
  auto* row = new QHBoxLayout;
  row->addWidget(make_label("Ablate", "title"), 1);
  row->addWidget(lock_notice_);
  row->addSpacing(12);
  row->addWidget(trainee_);
  for (QAction* action : actions.general) row->addWidget(make_button(action));

  auto* tabs = new QTabWidget;
  flatten(*tabs);
  tabs->addTab(course_ = new CoursePage(*trainee_, actions.course, open_unit), Tr::tr("Course"));
  const std::array titles{Tr::tr("Patients"), Tr::tr("Drills"), Tr::tr("Your scenarios"),
                          Tr::tr("Recent files and recordings"),
                          Tr::tr("Bench and demonstrations")};
  for (std::size_t index = 0; index < lists_.size(); ++index) {
    tabs->addTab(lists_.at(index), titles.at(index));
    lists_.at(index)->setAccessibleName(titles.at(index));
    const auto choose = [open](const QListWidgetItem* item) {
      open(item->data(name_role).toByteArray().toStdString());
    };
    connect(lists_.at(index), &QListWidget::itemClicked, this, choose);
    connect(lists_.at(index), &QListWidget::itemActivated, this, choose);
  }
  std::vector<BuiltInCase> cases = built_in_cases();
  std::ranges::stable_partition(cases, [](const auto& each) { return each.name == tutorial_case; });
  for (const BuiltInCase& each : cases) {
    Shelf shelf = each.name.starts_with("drill-") ? drills : bench;
    if (each.name == tutorial_case || each.name.starts_with("case-")) shelf = patients;
    if (!each.is_solution) add_item(lists_.at(shelf), each.name, to_qt(each.title));
  }
  for (const BuiltInCase& each : vessel_lessons())
    add_item(lists_[drills], each.name, close_up_title(each));
  for (const Difficulty difficulty : difficulties)
    add_item(lists_[patients], endless_name(difficulty), to_qt(endless_title(difficulty)));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(28, 18, 28, 6);
  column->addLayout(row);
  column->addWidget(tabs, 1);
  column->addWidget(make_label(training_notice(), "notice"));
}

void StartPage::showEvent(QShowEvent* /*event*/) {
  lists_[own]->clear();
  lists_[recent]->clear();
  const QDir folder(name_of(own_scenarios_folder()));
  for (const QFileInfo& file : folder.entryInfoList({"*.toml"}, QDir::Files, QDir::Name)) {
    add_item(lists_[own], to_path(file.filePath()), file.completeBaseName());
  }
  auto* tabs = findChild<QTabWidget*>();
  tabs->setTabEnabled(tabs->indexOf(lists_[own]), lists_[own]->count() > 0);
  tabs->setTabToolTip(tabs->indexOf(lists_[own]),
                      Tr::tr("What is saved in %1").arg(escaped(own_scenarios_folder().string())));
  for (const Path& file : recent_files()) {
    if (file.parent_path() != recordings_folder())
      add_item(lists_[recent], file, name_of(file.filename()));
  }
  add_recordings(lists_[recent]);
}

void StartPage::set_locked(bool on) {
  if (!assign_if_changed(is_locked_, on)) return;
  lock_notice_->setVisible(on);
  auto* tabs = findChild<QTabWidget*>();
  tabs->setTabEnabled(tabs->indexOf(lists_[recent]), !on);
  course_->set_locked(on);
  for (QListWidget* list : lists_) show_pictures(*list, !on);
}

void StartPage::poll() {
  course_->poll();
  if (is_locked_) return;
  const bool is_drawing = picture_.valid();
  if (is_drawing && !has_finished(picture_)) return;
  const QImage image = is_drawing ? picture_.get() : QImage();
  for (const QListWidget* list : lists_) {
    for (int row = 0; row < list->count(); ++row) {
      QListWidgetItem* item = list->item(row);
      if (item->data(is_drawn_role).toBool()) continue;
      const std::string name = item->data(name_role).toByteArray().toStdString();
      if (is_drawing && name == drawing_) {
        if (!image.isNull()) item->setIcon(QPixmap::fromImage(image));
        item->setData(is_drawn_role, true);
      } else if (!is_drawing && list->isVisible()) {
        drawing_ = name;
        picture_ = std::async(std::launch::async, thumbnail, name, machine_.device());
        return;
      }
    }
  }
}

}  // namespace ablate::app
