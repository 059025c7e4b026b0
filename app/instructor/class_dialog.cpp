#include "app/instructor/class_dialog.hpp"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "app/export/output_guard.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/chart_view.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/replay/archive.hpp"

namespace ablate::app {
namespace {

const Score* score_of(const Attempt& attempt) {
  const std::optional<Results>& results = attempt.facts.results;
  return results && results->debrief.score ? &*results->debrief.score : nullptr;
}

QString trainee_of(const Attempt& attempt) {
  return attempt.facts.label.trainee.empty() ? "No name" : to_qt(attempt.facts.label.trainee);
}

QStringList cells(const Attempt& attempt) {
  const auto& [header, label, results] = attempt.facts;
  if (!attempt.problem.empty()) return {"", "", "", name_of(attempt.file), "", "Unreadable"};
  QStringList row{trainee_of(attempt), QString::number(attempt.number),
                  to_qt(header.date).left(16).replace('T', ' '), to_qt(header.title),
                  label.is_exam ? "Exam" : "Practice"};
  if (!results) return row << "Interrupted";
  const Score* score = score_of(attempt);
  if (score == nullptr) return row << "No score";
  const std::optional<double> margin_mm = results->debrief.min_margin_mm();
  return row << (score->has_passed ? "Passed" : "Not passed")
             << QString::number(std::floor(score->total + 1e-6))
             << (margin_mm ? QString("%1 mm").arg(std::floor(10 * *margin_mm) / 10) : "")
             << to_qt(clock_text(results->debrief.time_s));
}

/// Plots score against attempt for the trainee named by `only`, or for all if that is empty.
Chart learning_curves(const std::vector<Attempt>& attempts, const QString& only) {
  Chart chart{"score by attempt", {}, QVector<QPointF>{{1, 0}, {5, 100}}};
  for (const Attempt& attempt : attempts) {
    const Score* score = score_of(attempt);
    if (score == nullptr || (!only.isEmpty() && trainee_of(attempt) != only)) continue;
    if (chart.curves.empty() || chart.curves.back().name != trainee_of(attempt)) {
      // Steps of the golden angle keep successive hues far apart.
      const int hue = (180 + 137 * static_cast<int>(chart.curves.size())) % 360;
      chart.curves.push_back({trainee_of(attempt), QColor::fromHsv(hue, 150, 235), {}, true});
    }
    chart.curves.back().points << QPointF(attempt.number, score->total);
  }
  return chart;
}

}  // namespace

QDialog* show_class(QWidget* parent, const Path& folder, std::vector<Attempt> attempts,
                    const std::function<void(const Path&)>& open) {
  const auto all = std::make_shared<const std::vector<Attempt>>(std::move(attempts));
  auto* dialog = new QDialog(parent);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowFlags(Qt::Window);  // Lets a replay come in front of the dialog.
  dialog->setWindowTitle("Class results");
  dialog->resize(980, 660);
  auto* curves = new ChartView;
  curves->show_chart(learning_curves(*all, ""));
  auto* table = new QTreeWidget;
  table->setRootIsDecorated(false);
  table->setToolTip("Click for one trainee's curve, and double-click to watch the replay");
  table->setHeaderLabels(
      {"Trainee", "Attempt", "Date", "Scenario", "Mode", "Result", "Score", "Margin", "Time"});
  for (const Attempt& attempt : *all) table->addTopLevelItem(new QTreeWidgetItem(cells(attempt)));
  table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  QObject::connect(table, &QTreeWidget::itemClicked, dialog, [=](const QTreeWidgetItem* item) {
    curves->show_chart(learning_curves(*all, item->text(0)));
  });
  QObject::connect(table, &QTreeWidget::itemActivated, dialog, [=](QTreeWidgetItem* item) {
    open(folder / all->at(table->indexOfTopLevelItem(item)).file);
  });

  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
  QObject::connect(buttons->addButton("All curves", QDialogButtonBox::ResetRole),
                   &QPushButton::clicked, dialog,
                   [=] { curves->show_chart(learning_curves(*all, "")); });
  QObject::connect(buttons->addButton("Save CSV…", QDialogButtonBox::ActionRole),
                   &QPushButton::clicked, dialog, [=] {
                     const auto path =
                         ask_where_to_save(dialog, "Save", folder / "class.csv", "CSV (*.csv)");
                     if (!path) return;
                     attempt(dialog, "It cannot be saved", [&] {
                       require_not_in_use(*path, replays_in(folder));
                       write_text(*path, class_csv(*all));
                     });
                   });
  auto* column = new QVBoxLayout(dialog);
  column->addWidget(curves, 1);
  column->addWidget(table, 1);
  column->addWidget(buttons);
  dialog->show();
  return dialog;
}

}  // namespace ablate::app
