#include "app/export/report_file.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPdfWriter>
#include <QTextDocument>

#include "app/export/chart.hpp"
#include "app/export/margin_slices.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/plain_font.hpp"
#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/replay/rerun.hpp"
#include "gpu/scene/margin_parts.hpp"

namespace ablate::app {
namespace {

constexpr int dots_per_inch = 96;
constexpr double gap = 12;
constexpr glm::ivec2 picture_size{520, 520};

using Pictures = std::vector<std::pair<QImage, QString>>;

/// Returns the report's font, with text shaping off. Shaping makes Inter replace a minus or a colon
/// between digits with a glyph that maps to no character, which is lost in copying and searching.
QFont paper_font(int pixels) {
  QFont font = plain_font(pixels);
  font.setStyleStrategy(QFont::StyleStrategy(font.styleStrategy() | QFont::PreferNoShaping));
  return font;
}

/// Returns the text as one paragraph of HTML, elided to `max_width`.
QString elided_html(const std::string& text, int pixels, int max_width) {
  constexpr int max_letters = 1000;
  const QString line = to_qt(text).simplified().left(max_letters);
  return QFontMetrics(paper_font(pixels))
      .elidedText(line.normalized(QString::NormalizationForm_C), Qt::ElideRight, max_width)
      .toHtmlEscaped();
}

/// Lays out blocks from the top of the page down, starting new pages as needed.
class Sheet {
 public:
  explicit Sheet(QPdfWriter& writer) : writer_(writer), painter_(&writer) { draw_footer(); }

  /// Adds rich text, scaled down if it is taller than `max_height`.
  void add_text(const QString& html, double max_height) {
    QTextDocument document;
    document.documentLayout()->setPaintDevice(&writer_);
    document.setDefaultFont(paper_font(12));
    document.setDocumentMargin(0);
    document.setHtml(html);
    document.setTextWidth(width());
    const double scale = std::min(max_height / document.size().height(), 1.0);
    const double top = reserve(scale * document.size().height());
    painter_.save();
    painter_.translate(0, top);
    painter_.scale(scale, scale);
    QAbstractTextDocumentLayout::PaintContext black;
    black.palette.setColor(QPalette::Text, Qt::black);
    document.documentLayout()->draw(&painter_, black);
    painter_.restore();
  }

  /// Adds a row of up to three square pictures.
  void add_pictures(const Pictures& pictures) {
    if (pictures.empty()) return;
    const double each = (width() - 2 * gap) / 3;
    const double top = reserve(each + (pictures[0].second.isEmpty() ? -gap / 2 : 16));
    for (std::size_t index = 0; index < pictures.size(); ++index) {
      const auto& [image, caption] = pictures[index];
      const QRectF cell(static_cast<double>(index) * (each + gap), top, each, each);
      QRectF area({}, QSizeF(image.size()).scaled(cell.size(), Qt::KeepAspectRatio));
      area.moveCenter(cell.center());
      painter_.fillRect(cell, Qt::black);
      painter_.drawImage(area, image);
      painter_.drawText(cell.bottomLeft() + QPointF(0, 14), caption);
    }
  }

  void add_chart(const Chart& chart) {
    constexpr double height = 190;
    paint_chart(painter_, {0, reserve(height), width(), height}, chart,
                QColor(paper_colours.faint));
  }

  /// Adds a box for the instructor's comment, and lines for a name, a date and a signature.
  void add_signature_block() {
    constexpr double box_height = 84;
    constexpr double line_height = 40;
    const double top = reserve(box_height + line_height + 16);
    painter_.setFont(paper_font(10));
    painter_.setPen(QPen(QColor(paper_colours.faint), 0.6));
    painter_.drawRect(QRectF(0.5, top, width() - 1, box_height));
    painter_.drawText(QPointF(8, top + 15), "Instructor's comment");
    const double each = (width() - 2 * gap) / 3;
    QPointF start(0, top + box_height + line_height);
    for (const char* caption : {"Instructor's name", "Date", "Signature"}) {
      painter_.drawLine(start, start + QPointF(each, 0));
      painter_.drawText(start + QPointF(0, 13), caption);
      start.rx() += each + gap;
    }
  }

 private:
  [[nodiscard]] double width() const { return writer_.width(); }

  void draw_footer() {
    painter_.setFont(paper_font(10));
    painter_.setPen(QColor(paper_colours.faint));
    painter_.drawText(QPointF(0, writer_.height() - 2), training_notice);
  }

  /// Reserves vertical space, on a new page if necessary, and returns the y of its top.
  double reserve(double height) {
    if (top_ + height > writer_.height() - 16) {
      writer_.newPage();
      draw_footer();
      top_ = 0;
    }
    return std::exchange(top_, top_ + height + gap);
  }

  QPdfWriter& writer_;
  QPainter painter_;
  double top_ = 0;
};

QString heading_html(const Recording& recording) {
  const auto& [version, backend, device, date, title, seed, fingerprint] = recording.header;
  const auto fact = [](const std::string& text) { return elided_html(text, 12, 600); };
  QStringList facts{fact(date).replace('T', ' '), fact(lower_case(recording.label.text()))};
  if (!recording.label.trainee.empty()) facts.prepend(fact(recording.label.trainee));
  if (!recording.results) facts << "interrupted, and judged from its last pictures";
  if (seed) facts << QString("seed %1").arg(*seed);
  if (!fingerprint.empty()) facts << "case " + fact(fingerprint);
  facts << "Ablate " + fact(version);
  return QString(
             "<div style='font-size:20px; font-weight:600'>%1</div><div style='color:%2'>%3</div>")
      .arg(elided_html(title, 20, 1100), paper_colours.faint, facts.join(" &nbsp;·&nbsp; "));
}

/// Adds the worst tumour's margin on three slices or, without a tumour, one slice of the whole.
void add_slices(Sheet& sheet, const Snapshot& last, const Debrief& facts) {
  const Problem& problem = last.status.present->problem;
  const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  if (tumours.empty() || tumours.size() != facts.tumours.size()) {
    const VoxelGrid grid = ct_grid(problem.anatomy, ct_axes(CtPlane::axial),
                                   problem.anatomy.subject_bounds().centre());
    const Voxels<float> slice = CtSeries(CtScan::of(last.status, last.fields)).slice(grid);
    return sheet.add_pictures(
        {{to_image(slice, soft_tissue_window), "What a contrast CT would show at the end"}});
  }
  const std::size_t worst = worst_tumour(facts.tumours);
  const MarginSlices slices(last.status, last.fields, tumours[worst], facts.tumours[worst]);
  Pictures pictures;
  for (const CtPlane plane : {CtPlane::axial, CtPlane::coronal, CtPlane::sagittal}) {
    pictures.emplace_back(slices.render(plane, 0, picture_size.x, 2.2), "");
  }
  sheet.add_pictures(pictures);
  const QString subject = tumours.size() == 1 ? "The margin" : QString("Tumour %1").arg(worst + 1);
  sheet.add_text(
      QString("<span style='font-size:10px; color:%1'>%2 on a contrast CT: &nbsp; %3</span>")
          .arg(paper_colours.faint, subject, slices.legend_html()),
      40);
}

Pictures pictures_of(Playback& playback, const gpu::SharedDevice& device, const Snapshot& last,
                     const Debrief& facts) {
  ReplayRenderer renderer(playback, device);
  const std::vector<Logbook::Burn>& burns = last.status.log.burns;
  const Snapshot hottest =
      burns.empty() ? last : playback.at(to_ticks(burns.back().from_s + burns.back().duration_s));
  gpu::View view = renderer.treatment_view(field::temperature);
  Pictures pictures;
  pictures.emplace_back(renderer.picture(hottest, view, picture_size),
                        "The temperature after the last treatment");
  if (renderer.has_ultrasound())
    pictures.emplace_back(renderer.ultrasound(hottest, picture_size),
                          "The ultrasound at that moment");
  view.field = &field::damage;
  if (!facts.tumours.empty()) {
    view.mode = gpu::ViewMode::debrief;
    view.camera = gpu::margin_camera(facts.tumours);
  }
  pictures.emplace_back(
      renderer.picture(last, view, picture_size),
      facts.tumours.empty() ? "The damage" : "The margin, with a pin on the least");
  return pictures;
}

/// Returns the event log in two columns. If it is long, only alarms and harm are listed.
QString event_columns_html(std::vector<Mark> events) {
  constexpr std::size_t max_events = 48;
  QString title = "Events";
  if (events.size() > max_events) {
    std::erase_if(events, [](const Mark& event) { return event.kind == Mark::Kind::action; });
    title = events.size() > max_events ? "The first alarms and injuries" : "Alarms and injuries";
    if (events.empty()) return {};
    events.resize(std::min(events.size(), max_events));
  }
  const std::span<const Mark> all = events;
  const std::size_t half = (all.size() + 1) / 2;
  return QString(
             "<b>%1</b><table width='100%' style='font-size:11px'><tr><td width='50%'>%2</td><td "
             "width='50%'>%3</td></tr></table>")
      .arg(title, events_html(all.first(half), paper_colours),
           all.size() > half ? events_html(all.subspan(half), paper_colours) : "");
}

Chart chart_of(const Trace& trace) {
  Chart chart{"minutes",
              {{"Power, W", 0xc77700},
               {"Impedance, Ω", 0x1f6fb5},
               {"Reflected, %", 0x7a4fb5},
               {"Pulse current, A", 0x1e8f6b},
               {"Probe, °C", 0xc0392b}},
              QVector<QPointF>{{0, 0}, {0, 100}}};
  for (const TraceRow& row : trace) {
    const std::array<std::optional<double>, 5> values{row.watts, row.impedance_ohm,
                                                      row.reflected_percent, row.amps, row.tip_c};
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::optional<double>& value = values[index];
      if (value) chart.curves[index].points << QPointF(row.time_s / 60, std::min(*value, 300.0));
    }
  }
  std::erase_if(chart.curves, [](const auto& curve) { return curve.points.empty(); });
  return chart;
}

}  // namespace

void write_report(const Path& path, Playback& playback, const gpu::SharedDevice& device) {
  const Recording& recording = *playback.recording();
  const Snapshot last = playback.at(recording.end());
  const Debrief facts =
      recording.results ? recording.results->debrief : debrief(last.status, *last.fields);
  QString verdict = verdict_html(facts, paper_colours);
  if (recording.results && (!facts.score || facts.zones.empty())) {
    const Extent& lesion = recording.results->lesion;
    verdict += QString("<div>The destroyed tissue holds %1 ml, and measures %2 × %3 mm.</div>")
                   .arg(lesion.volume_ml, 0, 'f', 1)
                   .arg(lesion.short_axis_mm, 0, 'f', 0)
                   .arg(lesion.long_axis_mm, 0, 'f', 0);
  }
  if (playback.scenario()->problem.anatomy.is_patient())
    verdict += to_qt("<div>The handling was " + facts.log.handling_text() + ".</div>");
  if (!recording.results && recording.label.is_exam) verdict = no_verdict_html;
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  {
    QPdfWriter writer(&buffer);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({16, 14, 16, 12}, QPageLayout::Millimeter);
    writer.setResolution(dots_per_inch);
    writer.setTitle(to_qt(recording.header.title));
    writer.setCreator("Ablate");
    Sheet sheet(writer);
    sheet.add_text(heading_html(recording), 100);
    sheet.add_text(verdict, 340);
    add_slices(sheet, last, facts);
    if (device) sheet.add_pictures(pictures_of(playback, device, last, facts));
    if (facts.score) sheet.add_signature_block();
    sheet.add_chart(chart_of(recording.trace));
    if (facts.score) sheet.add_text(score_html(*facts.score, paper_colours), 560);
    sheet.add_text(
        event_columns_html(event_log(recording.journal, facts.log, *last.status.present)), 420);
  }
  write_text(path, buffer.data().toStdString());
}

}  // namespace ablate::app
