#include "app/instructor/class_dialog.hpp"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTimer>

#include "app/export/output_guard.hpp"
#include "app/instructor/class_tables.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/chart_view.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/exam_checker.hpp"

namespace ablate::app {
namespace {

class ClassDialog final : public QDialog {
 public:
  ClassDialog(QWidget* parent, const Machine& machine, Path folder, std::vector<Attempt> attempts,
              const std::function<void(const Path&)>& open)
      : QDialog(parent),
        folder_(std::move(folder)),
        attempts_(std::move(attempts)),
        checker_(folder_, attempts_, [&machine] { return machine.make_backend(); }) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowFlags(Qt::Window);  // Lets a replay come in front of the dialog.
    setWindowTitle(Tr::tr("Class results"));
    resize(1240, 740);
    prepare_tables(open);
    auto* layout = new QGridLayout(this);
    layout->addLayout(make_filters(), 0, 0);
    layout->addLayout(make_measure_choice(), 0, 1);
    layout->addWidget(grid_, 1, 0);
    layout->addWidget(curves_, 1, 1);
    layout->addWidget(table_, 2, 0, 1, 2);
    layout->addWidget(checks_, 3, 0);
    layout->addWidget(make_buttons(), 3, 1);
    layout->setColumnStretch(0, 3);
    layout->setColumnStretch(1, 2);
    for (const int row : {1, 2}) layout->setRowStretch(row, 1);
    connect(&timer_, &QTimer::timeout, this, [this] {
      if (checker_.collect(attempts_)) refill();
    });
    timer_.start(250);
    refill();
  }

 private:
  void prepare_tables(const std::function<void(const Path&)>& open) {
    grid_->setObjectName("class_grid");
    grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    grid_->setSelectionMode(QAbstractItemView::NoSelection);
    grid_->setWordWrap(false);
    grid_->horizontalHeader()->setMaximumSectionSize(280);
    grid_->horizontalHeader()->setTextElideMode(Qt::ElideMiddle);
    grid_->verticalHeader()->setMaximumWidth(200);
    grid_->verticalHeader()->setMinimumWidth(90);
    grid_->verticalHeader()->setMinimumSectionSize(34);
    grid_->horizontalHeader()->setMinimumSectionSize(190);
    grid_->setToolTip(
        Tr::tr("The latest attempt of each kind, and how many there were. Click for its curves"));
    grid_->setAccessibleName(Tr::tr("Trainees and cases"));
    grid_->setTabKeyNavigation(false);
    connect(grid_, &QTableWidget::currentCellChanged, this, [this](int /*row*/, int column) {
      if (column >= 0) plot(grid_->horizontalHeaderItem(column)->text().toStdString());
    });
    table_->setObjectName("class_attempts");
    table_->setAccessibleName(Tr::tr("Attempts"));
    table_->setRootIsDecorated(false);
    table_->setUniformRowHeights(true);
    table_->header()->setMaximumSectionSize(320);
    table_->setToolTip(
        Tr::tr("Click for this case's curves, and double-click to watch the replay"));
    const auto attempt_of = [this](QTreeWidgetItem* item) {
      return shown_.at(table_->indexOfTopLevelItem(item));
    };
    connect(table_, &QTreeWidget::itemClicked, this,
            [=, this](QTreeWidgetItem* item) { plot(attempt_of(item)->case_name); });
    connect(table_, &QTreeWidget::itemActivated, this,
            [=, this](QTreeWidgetItem* item) { open(folder_ / attempt_of(item)->file); });
  }

  QLayout* make_filters() {
    QStringList trainees;
    QStringList cases;
    for (const Attempt& each : attempts_) {
      if (!each.problem.empty()) continue;
      trainees << trainee_of(each);
      cases << to_qt(each.case_name);
    }
    trainees.removeDuplicates();
    cases.removeDuplicates();
    cases.sort();
    trainee_->addItems(QStringList(Tr::tr("All trainees")) + trainees);
    case_->addItems(QStringList(Tr::tr("All cases")) + cases);
    kind_->addItems({Tr::tr("All kinds"), Tr::tr("Practice"), Tr::tr("Exams"), Tr::tr("Take-overs"),
                     Tr::tr("Scripts")});
    auto* row = new QHBoxLayout;
    for (QComboBox* filter : {trainee_, case_, kind_}) {
      filter->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
      row->addWidget(filter, filter == case_ ? 2 : 1);
      connect(filter, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] { refill(); });
    }
    return row;
  }

  QLayout* make_measure_choice() {
    measure_->addItem(Tr::tr("Score"));
    for (const Measure& each : measures()) {
      const std::string unit(each.highest_mark == 1 ? "%" : each.unit);
      measure_->addItem(to_qt(std::string(each.title) + (unit.empty() ? "" : ", " + unit)));
    }
    connect(measure_, qOverload<int>(&QComboBox::currentIndexChanged), this,
            [this] { plot(plotted_case_); });
    auto* row = new QHBoxLayout;
    row->addWidget(make_label(Tr::tr("Curves of")));
    row->addWidget(measure_, 1);
    return row;
  }

  QWidget* make_buttons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::close);
    connect(buttons->addButton(Tr::tr("Save CSV…"), QDialogButtonBox::ActionRole),
            &QPushButton::clicked, this, [this] {
              const auto path = ask_where_to_save(this, Tr::tr("Save"), folder_ / "class.csv",
                                                  Tr::tr("CSV (*.csv)"));
              if (!path) return;
              attempt(this, Tr::tr("It cannot be saved"), [&] {
                require_not_in_use(*path, replays_in(folder_));
                write_text(*path, class_csv(attempts_));
              });
            });
    for (QPushButton* button : buttons->findChildren<QPushButton*>()) button->setAutoDefault(false);
    return buttons;
  }

  [[nodiscard]] bool passes_filters(const Attempt& each) const {
    return (trainee_->currentIndex() == 0 || trainee_of(each) == trainee_->currentText()) &&
           (case_->currentIndex() == 0 || to_qt(each.case_name) == case_->currentText()) &&
           (kind_->currentIndex() == 0 ||
            static_cast<int>(each.kind()) == kind_->currentIndex() - 1);
  }

  void refill() {
    shown_.clear();
    for (const Attempt& each : attempts_) {
      if (passes_filters(each)) shown_.push_back(&each);
    }
    fill_grid(*grid_, shown_);
    fill_attempts(*table_, shown_);
    const auto is_plotted = [&](const Attempt* each) {
      return each->problem.empty() && each->case_name == plotted_case_;
    };
    const bool keeps_case = std::ranges::any_of(shown_, is_plotted) || grid_->columnCount() == 0;
    plot(keeps_case ? plotted_case_ : grid_->horizontalHeaderItem(0)->text().toStdString());
    report_checks();
  }

  void plot(std::string case_name) {
    plotted_case_ = std::move(case_name);
    const int index = measure_->currentIndex() - 1;
    curves_->show_chart(
        learning_curves(shown_, plotted_case_, index < 0 ? nullptr : &measures()[index]));
  }

  void report_checks() {
    const auto waiting = std::ranges::count_if(attempts_, &Attempt::needs_check);
    const auto in_doubt = std::ranges::count_if(attempts_, &Attempt::is_in_doubt);
    QStringList parts;
    if (in_doubt > 0)
      parts << Tr::tr("Exams that do not simulate to their stored result: %1.").arg(in_doubt);
    if (waiting > 0) parts << Tr::tr("Exams still to be simulated again: %1.").arg(waiting);
    const bool has_exams =
        std::ranges::any_of(attempts_, [](const Attempt& each) { return each.doubt.has_value(); });
    if (parts.empty() && has_exams)
      parts << Tr::tr("Every finished exam simulates to its stored result.");
    checks_->setText(parts.join(' '));
    set_warning(checks_, in_doubt > 0);
  }

  Path folder_;
  std::vector<Attempt> attempts_;
  ExamChecker checker_;
  Attempts shown_;
  std::string plotted_case_;
  QComboBox* trainee_ = make_choice("class_trainee", Tr::tr("Whose attempts to show"));
  QComboBox* case_ = make_choice("class_case", Tr::tr("Which case to show"));
  QComboBox* kind_ = make_choice("class_kind", Tr::tr("Which kind of attempt to show"));
  QComboBox* measure_ = make_choice("class_measure", Tr::tr("What the curves show"));
  QTableWidget* grid_ = new QTableWidget;
  QTreeWidget* table_ = new QTreeWidget;
  ChartView* curves_ = new ChartView;
  QLabel* checks_ = make_label("", "remarks");
  QTimer timer_;
};

}  // namespace

QDialog* show_class(QWidget* parent, const Machine& machine, const Path& folder,
                    std::vector<Attempt> attempts, const std::function<void(const Path&)>& open) {
  auto* dialog = new ClassDialog(parent, machine, folder, std::move(attempts), open);
  dialog->show();
  return dialog;
}

}  // namespace ablate::app
