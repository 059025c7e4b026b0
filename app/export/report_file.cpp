#include "app/export/report_file.hpp"

#include "app/export/chart.hpp"
#include "app/export/margin_slices.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/report_text.hpp"
#include "app/export/sheet.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/replay/rerun.hpp"
#include "gpu/scene/margin_parts.hpp"

namespace ablate::app {
namespace {

constexpr glm::ivec2 picture_size{520, 520};

using Pictures = Sheet::Pictures;

QString heading_html(const Recording& recording) {
  const ReplayHeader& header = recording.header;
  const auto fact = [](const std::string& text) { return elided_html(text, 12, 600); };
  QStringList facts{fact(header.date).replace('T', ' '), fact(lower_case(recording.label.text()))};
  if (!recording.label.trainee.empty()) facts.prepend(fact(recording.label.trainee));
  if (!recording.results) facts << Tr::tr("interrupted, and judged from its last pictures");
  if (header.seed) facts << Tr::tr("seed %1").arg(*header.seed);
  if (!header.fingerprint.empty()) facts << Tr::tr("case %1").arg(fact(header.fingerprint));
  facts << "Ablate " + fact(header.version);
  return QString(
             "<div style='font-size:20px; font-weight:600'>%1</div><div style='color:%2'>%3</div>")
      .arg(elided_html(header.title, 20, 1100), paper_colours.faint, facts.join(" &nbsp;·&nbsp; "));
}

/// Adds the worst tumour's margin on three slices or, without a tumour, one slice of the whole.
void add_slices(Sheet& sheet, const Snapshot& last, const Debrief& facts) {
  const Problem& problem = last.status.present->problem;
  const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  if (tumours.empty() || tumours.size() != facts.tumours.size()) {
    const VoxelGrid grid = ct_grid(problem.anatomy, ct_axes(CtPlane::axial),
                                   problem.anatomy.subject_bounds().centre());
    const Voxels<float> slice = CtSeries(CtScan::of(last.status, last.fields)).slice(grid);
    return sheet.add_pictures({{to_image(slice, soft_tissue_window),
                                Tr::tr("What a contrast CT would show at the end")}});
  }
  const std::size_t worst = worst_tumour(facts.tumours);
  const MarginSlices slices(last.status, last.fields, tumours[worst], facts.tumours[worst]);
  Pictures pictures;
  for (const CtPlane plane : {CtPlane::axial, CtPlane::coronal, CtPlane::sagittal}) {
    pictures.emplace_back(slices.render(plane, 0, picture_size.x, 2.2), "");
  }
  sheet.add_pictures(pictures);
  const QString subject =
      tumours.size() == 1 ? Tr::tr("The margin") : Tr::tr("Tumour %1").arg(worst + 1);
  sheet.add_text(QString("<span style='font-size:10px; color:%1'>%2 &nbsp; %3</span>")
                     .arg(paper_colours.faint, Tr::tr("%1 on a contrast CT:").arg(subject),
                          slices.legend_html()),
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
                        Tr::tr("The temperature after the last treatment"));
  if (renderer.has_ultrasound())
    pictures.emplace_back(renderer.ultrasound(hottest, picture_size),
                          Tr::tr("The ultrasound at that moment"));
  view.field = &field::damage;
  if (!facts.tumours.empty()) {
    view.mode = gpu::ViewMode::debrief;
    view.camera = gpu::margin_camera(facts.tumours);
  }
  pictures.emplace_back(
      renderer.picture(last, view, picture_size),
      facts.tumours.empty() ? Tr::tr("The damage") : Tr::tr("The margin, with a pin on the least"));
  return pictures;
}

/// Returns the event log in two columns. If it is long, only alarms and harm are listed.
QString event_columns_html(std::vector<Mark> events) {
  constexpr std::size_t max_events = 48;
  QString title = Tr::tr("Events");
  if (events.size() > max_events) {
    std::erase_if(events, [](const Mark& event) { return event.kind == Mark::Kind::action; });
    title = events.size() > max_events ? Tr::tr("The first alarms and injuries")
                                       : Tr::tr("Alarms and injuries");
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
  Chart chart{Tr::tr("minutes"),
              {{Tr::tr("Power, W"), 0xe69f00},
               {Tr::tr("Impedance, Ω"), 0x0072b2},
               {Tr::tr("Reflected, %"), 0xcc79a7},
               {Tr::tr("Pulse current, A"), 0x56b4e9},
               {Tr::tr("Probe, °C"), Qt::black}},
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
    verdict +=
        "<div>" +
        Tr::tr("The destroyed tissue measures %1.").arg(extent_text(recording.results->lesion)) +
        "</div>";
  }
  if (playback.scenario()->problem.anatomy.is_patient())
    verdict +=
        "<div>" + Tr::tr("The handling was %1.").arg(to_qt(facts.log.handling_text())) + "</div>";
  if (!recording.results && recording.label.is_exam) verdict = no_verdict_html();
  write_pdf(path, to_qt(recording.header.title), [&](Sheet& sheet) {
    sheet.add_text(heading_html(recording), 100);
    sheet.add_text(verdict, 340);
    add_slices(sheet, last, facts);
    if (device) sheet.add_pictures(pictures_of(playback, device, last, facts));
    if (facts.score) sheet.add_signature_block();
    sheet.add_chart(chart_of(recording.trace));
    if (facts.score) sheet.add_text(score_html(*facts.score, paper_colours), 560);
    sheet.add_text(
        event_columns_html(event_log(recording.journal, facts.log, *last.status.present)), 420);
  });
}

}  // namespace ablate::app
