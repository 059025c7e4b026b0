#include "app/course/recordings_dialog.hpp"

#include <QHeaderView>
#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/replay/growing_file.hpp"
#include "engine/replay/pruning.hpp"

namespace ablate::app {

RecordingsDialog::RecordingsDialog(QWidget* parent, Path folder, std::vector<Attempt> attempts,
                                   const std::function<void(const Path&)>& open)
    : QDialog(parent),
      folder_(std::move(folder)),
      attempts_(std::move(attempts)),
      total_(make_label("", "remarks")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowFlags(Qt::Window);  // Lets a replay come in front of the dialog.
  setObjectName("recordings_dialog");
  setWindowTitle(Tr::tr("Recordings"));
  resize(940, 600);
  table_->setObjectName("class_attempts");
  table_->setAccessibleName(windowTitle());
  table_->setRootIsDecorated(false);
  table_->setUniformRowHeights(true);
  table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
  table_->setHeaderLabels({Tr::tr("Date"), Tr::tr("Trainee"), Tr::tr("Case"), Tr::tr("Result"),
                           Tr::tr("Holds"), Tr::tr("Size")});
  table_->header()->setMaximumSectionSize(320);
  connect(table_, &QTreeWidget::itemActivated, this, [=, this](QTreeWidgetItem* item) {
    open(folder_ / attempts_.at(table_->indexOfTopLevelItem(item)).file);
  });
  auto* buttons = new QDialogButtonBox;
  add_button(buttons, Tr::tr("Select all"), [this] { table_->selectAll(); });
  add_button(buttons, Tr::tr("Prune…"), [this] { ask_to_prune(); });
  add_button(buttons, Tr::tr("Close"), [this] { close(); });
  auto* row = new QHBoxLayout;
  row->addWidget(total_, 1);
  row->addWidget(buttons);
  auto* column = new QVBoxLayout(this);
  column->addWidget(table_);
  column->addLayout(row);
  connect(&timer_, &QTimer::timeout, this, [this] { poll(); });
  timer_.start(100);
  fill();
}

void RecordingsDialog::fill() {
  std::ranges::stable_sort(attempts_, std::greater(),
                           [](const Attempt& each) { return each.facts.header.date; });
  table_->clear();
  QList<QTreeWidgetItem*> rows;
  std::size_t total_bytes = 0;
  for (const Attempt& each : attempts_) {
    const ReplayHeader& header = each.facts.header;
    total_bytes += each.bytes;
    rows << new QTreeWidgetItem(
        {date_text(header.date), to_qt(each.facts.label.trainee),
         each.problem.empty() ? to_qt(header.title) : name_of(each.file), to_qt(each.result_text()),
         header.is_pruned ? Tr::tr("Results and commands") : Tr::tr("Everything"),
         to_qt(megabytes_text(each.bytes))});
  }
  table_->addTopLevelItems(rows);
  for (int column = 0; column < table_->columnCount(); ++column)
    table_->resizeColumnToContents(column);
  total_->setText(Tr::tr("Recordings: %1, in %2.")
                      .arg(attempts_.size())
                      .arg(to_qt(megabytes_text(total_bytes))));
}

void RecordingsDialog::ask_to_prune() {
  std::vector<Path> files;
  for (const QModelIndex& row : table_->selectionModel()->selectedRows()) {
    const Attempt& each = attempts_.at(row.row());
    if (can_prune(each) && !GrowingFile::is_in_use(folder_ / each.file))
      files.push_back(folder_ / each.file);
  }
  if (files.empty()) {
    show_message(this, Tr::tr("Prune"),
                 Tr::tr("Select recordings that are finished, closed, and not pruned yet."));
    return;
  }
  QMessageBox* box = show_message(
      this, Tr::tr("Prune"),
      Tr::tr(
          "Recordings to prune: %1. They keep their results and commands, and so still count in a "
          "course. Their stored pictures are lost; to watch one, Ablate then simulates it again.")
          .arg(files.size()),
      QMessageBox::Cancel);
  connect(box->addButton(Tr::tr("Prune"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
          [this, files] { prune(files); });
}

void RecordingsDialog::prune(std::vector<Path> files) {
  setEnabled(false);
  job_ = std::make_unique<Job>(
      Tr::tr("Pruning"), parentWidget(),
      [files = std::move(files)](const Progress&, const ProgressFraction& report) {
        for (std::size_t index = 0; index < files.size(); ++index) {
          report(static_cast<double>(index) / static_cast<double>(files.size()));
          prune_replay(files[index]);
        }
      });
}

void RecordingsDialog::poll() {
  if (!job_ || !job_->poll()) return;
  setEnabled(true);
  attempt(this, Tr::tr("Not all could be pruned"),
          [this] { static_cast<void>(std::exchange(job_, nullptr)->finish()); });
  attempts_ = read_attempts(folder_);
  fill();
}

}  // namespace ablate::app
