#include "app/instructor/class_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

/// In the order of `AttemptKind`.
QString title_of(AttemptKind kind) {
  const std::array titles{Tr::tr("Practice"), Tr::tr("Exam"), Tr::tr("Take-over"),
                          Tr::tr("Script")};
  return titles.at(static_cast<std::size_t>(kind));
}

constexpr std::array kind_lines{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::NoPen};
constexpr std::array kind_dots{Chart::Dot::round, Chart::Dot::diamond, Chart::Dot::ring,
                               Chart::Dot::ring};

QColor ink_of(const Attempt& attempt) {
  const Score* score = attempt.score();
  if (attempt.is_in_doubt() || score == nullptr) return {screen_colours.poor};
  return {score->has_passed ? screen_colours.good : screen_colours.bad};
}

QString check_of(const Attempt& attempt) {
  if (attempt.needs_check()) return Tr::tr("Waiting");
  if (!attempt.doubt) return "";
  return attempt.is_in_doubt() ? Tr::tr("Differs") : Tr::tr("Agrees");
}

/// Returns the level of handling after a comma, or nothing if the attempt has no results.
QString level_of(const Attempt& attempt) {
  const std::optional<Results>& results = attempt.facts.results;
  return results ? to_qt(", " + results->debrief.log.handling_text()) : "";
}

QStringList cells(const Attempt& attempt) {
  const auto& [header, label, results] = attempt.facts;
  if (!attempt.problem.empty())
    return {"", "", "", name_of(attempt.file), "", Tr::tr("Unreadable")};
  QStringList row{trainee_of(attempt),
                  QString::number(attempt.number),
                  date_text(header.date),
                  to_qt(attempt.case_name),
                  to_qt(label.text()) + level_of(attempt),
                  to_qt(attempt.result_text())};
  const Score* score = attempt.score();
  if (score == nullptr || !results) return row;
  const std::optional<double> margin_mm = results->debrief.min_margin_mm();
  return row << points_text(score->total)
             << (margin_mm ? QString("%1 mm").arg(std::floor(10 * *margin_mm) / 10) : "")
             << to_qt(clock_text(results->debrief.time_s)) << check_of(attempt)
             << to_qt(fmt::format("{}", fmt::join(score->reasons_to_fail(), ", ")));
}

/// The cell takes its colour from the latest exam, so that practice alone never looks like a pass.
QTableWidgetItem* grid_cell(const Attempts& attempts) {
  auto* cell = new QTableWidgetItem;
  QStringList lines;
  for (const AttemptKind kind :
       {AttemptKind::exam, AttemptKind::practice, AttemptKind::take_over, AttemptKind::script}) {
    Attempts own;
    std::ranges::copy_if(attempts, std::back_inserter(own),
                         [&](const Attempt* each) { return each->kind() == kind; });
    if (own.empty()) continue;
    const Attempt& latest = *own.back();
    QString line = kind == AttemptKind::exam ? to_qt(latest.facts.label.text()) : title_of(kind);
    line += level_of(latest);
    if (own.size() > 1) line += QString(" (%1)").arg(own.size());
    line += ": " + to_qt(latest.result_text()).toLower();
    if (latest.score() != nullptr && !latest.is_in_doubt())
      line += ", " + points_text(latest.score()->total);
    lines << line;
    if (kind != AttemptKind::exam) continue;
    QColor tint = ink_of(latest);
    tint.setAlpha(48);
    cell->setBackground(tint);
  }
  cell->setText(lines.join('\n'));
  return cell;
}

std::optional<double> value_of(const Attempt& attempt, const Measure* measure) {
  const Score* score = attempt.score();
  if (score == nullptr || attempt.is_in_doubt()) return std::nullopt;
  if (measure == nullptr) return score->total;
  const Score::Item* item = score->item(measure->name);
  if (item == nullptr) return std::nullopt;
  return measure->highest_mark == 1 ? 100 * item->value : item->value;
}

}  // namespace

QString trainee_of(const Attempt& attempt) {
  return attempt.facts.label.trainee.empty() ? Tr::tr("No name")
                                             : to_qt(attempt.facts.label.trainee);
}

void fill_grid(QTableWidget& grid, const Attempts& attempts) {
  std::map<std::pair<QString, QString>, Attempts> by_cell;
  QStringList trainees;
  QStringList cases;
  for (const Attempt* each : attempts) {
    if (!each->problem.empty()) continue;
    trainees << trainee_of(*each);
    cases << to_qt(each->case_name);
    by_cell[{trainees.back(), cases.back()}].push_back(each);
  }
  trainees.removeDuplicates();
  cases.removeDuplicates();
  cases.sort();
  grid.clear();
  grid.setRowCount(trainees.size());
  grid.setColumnCount(cases.size());
  grid.setVerticalHeaderLabels(trainees);
  grid.setHorizontalHeaderLabels(cases);
  for (const auto& [names, own] : by_cell)
    grid.setItem(trainees.indexOf(names.first), cases.indexOf(names.second), grid_cell(own));
  grid.resizeColumnsToContents();
  grid.resizeRowsToContents();
}

void fill_attempts(QTreeWidget& table, const Attempts& attempts) {
  constexpr int result_column = 5;
  table.clear();
  table.setHeaderLabels({Tr::tr("Trainee"), Tr::tr("Attempt"), Tr::tr("Date"), Tr::tr("Case"),
                         Tr::tr("Kind"), Tr::tr("Result"), Tr::tr("Score"), Tr::tr("Margin"),
                         Tr::tr("Time"), Tr::tr("Simulated again"), Tr::tr("Why not")});
  QList<QTreeWidgetItem*> rows;
  for (const Attempt* each : attempts) {
    auto* row = new QTreeWidgetItem(cells(*each));
    row->setForeground(result_column, ink_of(*each));
    const std::string remark = each->doubt.value_or("") + each->problem;
    for (int column = 0; column < table.columnCount() && !remark.empty(); ++column)
      row->setToolTip(column, "<p>" + escaped(remark) + "</p>");
    rows << row;
  }
  table.addTopLevelItems(rows);
  for (int column = 0; column < table.columnCount(); ++column) table.resizeColumnToContents(column);
}

Chart learning_curves(const Attempts& attempts, const std::string& case_name,
                      const Measure* measure) {
  const bool is_percent = measure == nullptr || measure->highest_mark == 1;
  Chart chart{Tr::tr("attempt at %1").arg(to_qt(case_name)),
              {},
              QVector<QPointF>{{1, 0}, {5, is_percent ? 100.0 : 1.0}}};
  std::map<QString, int> counts;
  QStringList trainees;
  for (const Attempt* each : attempts) {
    if (each->case_name != case_name || !each->problem.empty()) continue;
    const int number = ++counts[trainee_of(*each)];
    if (number == 1) trainees << trainee_of(*each);
    const std::optional<double> value = value_of(*each, measure);
    if (!value) continue;
    const auto kind = static_cast<std::size_t>(each->kind());
    const QString name = trainee_of(*each) + ", " + title_of(each->kind()).toLower();
    auto curve = std::ranges::find(chart.curves, name, &Chart::Curve::name);
    if (curve == chart.curves.end()) {
      // Beyond the distinct colours, steps of the golden angle keep successive hues far apart.
      const std::size_t index = trainees.indexOf(trainee_of(*each));
      const QColor ink = index < distinct_colours.size()
                             ? QColor(distinct_colours.at(index))
                             : QColor::fromHsv(137 * static_cast<int>(index) % 360, 150, 235);
      curve = chart.curves.insert(curve, {name, ink, {}, kind_dots.at(kind), kind_lines.at(kind)});
    }
    curve->points << QPointF(number, *value);
  }
  return chart;
}

}  // namespace ablate::app
