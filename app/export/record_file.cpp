#include "app/export/record_file.hpp"

#include <fmt/ranges.h>

#include <QDate>

#include "app/export/report_text.hpp"
#include "app/export/sheet.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/version.hpp"

namespace ablate::app {
namespace {

constexpr int rows_a_block = 24;
constexpr double block_height = 900;

QString row_html(const QStringList& cells, const char* ink) {
  constexpr std::array widths{40, 12, 12, 36};
  QString html = "<tr>";
  for (int index = 0; index < cells.size(); ++index)
    html +=
        QString("<td width='%1%' style='padding:1px 0; color:%2'>").arg(widths.at(index)).arg(ink) +
        cells[index] + "</td>";
  return html + "</tr>";
}

void add_table(Sheet& sheet, QStringList heading, const QStringList& rows) {
  heading[0] = QString("<b style='color:%1'>").arg(paper_colours.plain) + heading[0] + "</b>";
  for (int first = 0; first < rows.size(); first += rows_a_block) {
    sheet.add_text("<table width='100%'>" + row_html(heading, paper_colours.faint) +
                       rows.mid(first, rows_a_block).join("") + "</table>",
                   block_height);
  }
}

QString heading_html(const Course& course, const Standing& standing) {
  const bool is_complete = standing.mastered() == course.units.size();
  return "<div style='font-size:20px; font-weight:600'>" +
         Tr::tr("Training record: %1").arg(elided_html(standing.trainee, 20, 900)) + "</div>" +
         QString("<div style='color:%1'>").arg(paper_colours.faint) +
         elided_html(course.title, 12, 900) + " &nbsp;·&nbsp; " +
         QDate::currentDate().toString(Qt::ISODate) + " &nbsp;·&nbsp; Ablate " +
         to_qt(program_version()) + "</div>" +
         QString("<p style='font-size:16px; font-weight:600; color:%1'>")
             .arg(is_complete ? paper_colours.good : paper_colours.poor) +
         (is_complete ? Tr::tr("Completed: %1 of %2 units mastered")
                      : Tr::tr("Not yet completed: %1 of %2 units mastered"))
             .arg(standing.mastered())
             .arg(course.units.size()) +
         "</p>" +
         Tr::tr(
             "Attempts: %1, over %2 hours of simulated time. With a critical error: %3. A unit is "
             "mastered by passes in a row, each on a patient that is new to the trainee.")
             .arg(standing.attempts)
             .arg(standing.simulated_s / 3600, 0, 'f', 1)
             .arg(standing.critical_errors);
}

void add_units(Sheet& sheet, const Course& course, const Standing& standing) {
  QStringList rows;
  for (std::size_t index = 0; index < course.units.size(); ++index) {
    const Course::Unit& unit = course.units[index];
    const Standing::Unit& state = standing.units[index];
    QString progress = to_qt(state_text(unit, state));
    if (state.mastered_on) progress = Tr::tr("%1 on %2").arg(progress, to_qt(*state.mastered_on));
    rows << row_html({elided_html(unit.title, 12, 260), QString::number(state.attempts),
                      state.best_points ? points_text(*state.best_points) : "",
                      elided_html(progress.toStdString(), 12, 230)},
                     paper_colours.plain);
    if (index + 1 == course.units.size() || course.units[index + 1].stage != unit.stage)
      add_table(sheet,
                {elided_html(unit.stage, 12, 250), Tr::tr("Attempts"), Tr::tr("Best score"),
                 Tr::tr("State")},
                std::exchange(rows, {}));
  }
}

void add_exams(Sheet& sheet, const Standing& standing) {
  QStringList rows;
  for (const Attempt* exam : standing.exams) {
    const Score* score = exam->score();
    const bool has_passed = score != nullptr && score->has_passed && !exam->is_in_doubt();
    std::string result = exam->result_text();
    if (score != nullptr && !score->has_passed)
      result += fmt::format(": {}", fmt::join(score->reasons_to_fail(), ", "));
    QString check = Tr::tr("Not run");
    if (exam->doubt) check = exam->is_in_doubt() ? Tr::tr("Differs") : Tr::tr("Agrees");
    const ReplayHeader& header = exam->facts.header;
    rows << row_html({elided_html(header.date.substr(0, 10) + ", " + header.title, 12, 260), check,
                      score != nullptr ? points_text(score->total) : "", escaped(result)},
                     has_passed ? paper_colours.good : paper_colours.bad);
  }
  add_table(
      sheet,
      {Tr::tr("Every sitting of an exam"), Tr::tr("Rerun"), Tr::tr("Score"), Tr::tr("Result")},
      rows);
}

QString remarks_html(const Standing& standing) {
  QStringList badges;
  for (const Standing::Badge& badge : standing.badges) {
    if (badge.earned_on) badges << escaped(badge.title);
  }
  QStringList weaknesses;
  for (const Standing::Weakness& weakness : standing.weaknesses)
    weaknesses << escaped(weakness.text());
  const QString remark = "<div><b>%1</b> %2.</div>";
  return remark.arg(Tr::tr("Badges."), badges.empty() ? Tr::tr("None yet") : badges.join(", ")) +
         remark.arg(Tr::tr("To work on."),
                    weaknesses.empty() ? Tr::tr("No measure has been missed repeatedly of late")
                                       : weaknesses.mid(0, 4).join(". "));
}

}  // namespace

void write_record(const Path& path, const Course& course, const Standing& standing) {
  write_pdf(path, Tr::tr("Training record: %1").arg(to_qt(standing.trainee)), [&](Sheet& sheet) {
    sheet.add_text(heading_html(course, standing), 200);
    add_units(sheet, course, standing);
    add_exams(sheet, standing);
    sheet.add_text(remarks_html(standing), 200);
    sheet.add_signature_block();
  });
}

}  // namespace ablate::app
