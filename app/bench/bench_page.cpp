#include "app/bench/bench_page.hpp"

#include <fmt/format.h>

#include <QFileDialog>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QRegularExpression>
#include <QToolButton>

#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate::app {
namespace {

constexpr std::size_t max_levels = 8;
constexpr std::size_t max_plotted = 400;

std::vector<double> numbers_in(const QLineEdit& line) {
  std::vector<double> numbers;
  for (QString word : line.text().split(QRegularExpression("[\\s;]+"))) {
    if (word.endsWith(',')) word.chop(1);
    bool is_number = false;
    const double number = word.replace(',', '.').toDouble(&is_number);
    if (is_number && std::abs(number) < 1e12 && numbers.size() < max_levels)
      numbers.push_back(number);
  }
  std::ranges::sort(numbers);
  return numbers;
}

/// Allows a tolerance, since a point picked on a face may be a rounding error outside the mesh.
bool is_in_or_on(const SearchableMesh& mesh, const Vec3& point_mm) {
  return glm::distance(mesh.locator.locate(point_mm).position_mm(mesh), point_mm) <
         1e-4 * largest(mesh.bounds.size());
}

QLayout* row_of(std::initializer_list<QWidget*> widgets) {
  auto* row = new QHBoxLayout;
  row->setSpacing(6);
  for (QWidget* widget : widgets) row->addWidget(widget);
  return row;
}

}  // namespace

BenchPage::BenchPage(Session& session, Aiming& aiming, ReferenceRun& kept, QMenu* menu)
    : session_(session),
      aiming_(aiming),
      kept_(kept),
      view_(session.view().bench),
      style_(make_choice("mesh_style", Tr::tr("How the mesh is drawn"))),
      levels_(make_line("iso_levels", Tr::tr("none; for example 40 43 50"),
                        Tr::tr("Values to draw surfaces at, in the legend's unit"))),
      low_(make_line("range_low", Tr::tr("automatic"), Tr::tr("The value of the lowest colour"))),
      high_(
          make_line("range_high", Tr::tr("automatic"), Tr::tr("The value of the highest colour"))),
      kept_text_(make_label("", "fact")),
      phases_(make_label("", "fact")),
      sensors_(new ChartView),
      line_(new ChartView) {
  kept_text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  phases_->setWordWrap(true);
  phases_->setObjectName("phases");
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(12, 8, 12, 8);
  column->setSpacing(6);
  column->addLayout(make_look_controls(menu));
  column->addLayout(make_comparison(menu));
  column->addWidget(kept_text_);
  for (ChartView* chart : {sensors_, line_}) {
    chart->setMinimumHeight(120);
    column->addWidget(chart, 1);
  }
  column->addWidget(phases_);
}

QLayout* BenchPage::make_look_controls(QMenu* menu) {
  style_->addItems({Tr::tr("Glass"), Tr::tr("Faces"), Tr::tr("Edged faces"), Tr::tr("Wireframe"),
                    Tr::tr("Nodes")});
  connect(style_, qOverload<int>(&QComboBox::activated), this,
          [this](int index) { view_.style = gpu::MeshStyle(index); });
  add_action(this, menu,
             {"next_style", Tr::tr("Next mesh style"), Qt::Key_8,
              Tr::tr("Glass, faces, edged faces, wireframe or nodes")},
             [this] {
               view_.style = gpu::MeshStyle((static_cast<int>(view_.style) + 1) % style_->count());
             });
  QStringList levels;
  for (const double level : view_.iso_levels) levels << QString::number(level);
  levels_->setText(levels.join(' '));
  if (view_.low) low_->setText(QString::number(*view_.low));
  if (view_.high) high_->setText(QString::number(*view_.high));
  for (QLineEdit* line : {levels_, low_, high_}) {
    connect(line, &QLineEdit::textChanged, this, [this] { read_numbers(); });
    connect(line, &QLineEdit::returnPressed, line, &QWidget::clearFocus);
  }
  QAction* pick = add_action(this, menu,
                             {"pick_line", Tr::tr("Plot along a line"), Qt::Key_9,
                              Tr::tr("Click its two ends in the view")},
                             [this] { pick_line(); });
  auto* form = new QFormLayout;
  form->setVerticalSpacing(6);
  form->addRow(Tr::tr("Mesh"), row_of({style_, make_button(pick)}));
  form->addRow(Tr::tr("Iso-surfaces"), levels_);
  form->addRow(Tr::tr("Colour range"), row_of({low_, high_}));
  return form;
}

QLayout* BenchPage::make_comparison(QMenu* menu) {
  const auto keep = [this](const std::function<Playback()>& make) {
    attempt(this, Tr::tr("It cannot be compared with"), [&] { kept_.keep(make()); });
  };
  QAction* own = add_action(
      this, menu,
      {"keep_run", Tr::tr("Keep this run"), {"Alt+K"}, Tr::tr("To compare later runs with")},
      [=, this] {
        keep([&] { return Playback(session_.recording(), session_.shared_scenario()); });
      });
  QAction* other = add_action(this, menu,
                              {"keep_replay",
                               Tr::tr("Use a replay…"),
                               {"Alt+Shift+K"},
                               Tr::tr("Compare with a run that was saved")},
                              [=, this] {
                                const Path path = to_path(QFileDialog::getOpenFileName(
                                    this, Tr::tr("Compare with"), {}, Tr::tr("Replay (*.replay)")));
                                if (path.empty()) return;
                                keep([&] {
                                  const SharedRecording recording = read_replay(path);
                                  return Playback(recording, recorded_scenario(*recording));
                                });
                              });
  difference_ =
      add_switch(this, menu,
                 {"difference", Tr::tr("Difference"), Qt::Key_0,
                  Tr::tr("Show this run less the kept one, at the same time")},
                 view_.other != nullptr, [this](bool /*on*/) {
                   low_->clear();  // A range that suits values does not suit their difference.
                   high_->clear();
                 });
  return row_of({make_button(own), make_button(other), make_button(difference_)});
}

void BenchPage::read_numbers() {
  const auto first_in = [](const QLineEdit& line) {
    const std::vector<double> numbers = numbers_in(line);
    return numbers.empty() ? std::nullopt : std::optional(numbers[0]);
  };
  view_.iso_levels = numbers_in(*levels_);
  view_.low = first_in(*low_);
  view_.high = first_in(*high_);
}

void BenchPage::pick_line() {
  aiming_.begin_picking(Tr::tr("Click where the line begins."), false, [this](const Vec3& from_mm) {
    view_.picked_mm = from_mm;
    aiming_.begin_picking(Tr::tr("Click where the line ends."), false,
                          [this, from_mm](const Vec3& to_mm) {
                            view_.picked_mm.reset();
                            view_.line = Rod{from_mm, to_mm};
                          });
  });
}

void BenchPage::plot_sensors() {
  const std::vector<Sensor>& sensors = session_.scenario().sensors;
  const Trace& trace = *session_.snapshot().trace;
  const Field& field = *session_.view().field;
  Chart chart{sensors.empty() ? Tr::tr("No sensors yet: add them under Set-up")
                              : Tr::tr("%1, over seconds").arg(to_qt(gpu::field_title(field)))};
  chart.min_range << QPointF(0, 0) << QPointF(1, 1);
  for (std::size_t index = 0; index < std::min(sensors.size(), 2 * distinct_colours.size());
       ++index) {
    Chart::Curve& curve = chart.curves.emplace_back(Chart::Curve{
        to_qt(sensors[index].name), distinct_colours.at(index % distinct_colours.size())});
    for (std::size_t row = 0; row < trace.size(); row += trace.size() / max_plotted + 1) {
      if (index < trace[row].sensors.size())
        curve.points << QPointF(trace[row].time_s, gpu::value_of(field, trace[row].sensors[index]));
    }
    curve.points << QPointF(
        session_.status().time_s,
        gpu::value_of(field, read_at(*session_.snapshot().fields, sensors[index].at_mm)));
    chart.min_range = QPolygonF() << curve.points.front()
                                  << curve.points.front() + QPointF(1, 0.01);
  }
  sensors_->show_chart(std::move(chart));
}

void BenchPage::plot_line() {
  line_->setVisible(view_.line.has_value());
  if (!view_.line) return;
  const Field& field = *session_.view().field;
  const auto& [from, to, radius] = *view_.line;
  Chart chart{Tr::tr("%1, over millimetres along the line").arg(to_qt(gpu::field_title(field)))};
  for (const auto& [name, fields] : {std::pair(Tr::tr("This run"), session_.snapshot().fields),
                                     {Tr::tr("Kept run"), view_.other}}) {
    if (!fields) continue;
    Chart::Curve& curve =
        chart.curves.emplace_back(Chart::Curve{name, distinct_colours.at(chart.curves.size())});
    for (std::size_t step = 0; step <= max_plotted; ++step) {
      const Vec3 at_mm = glm::mix(from, to, static_cast<double>(step) / max_plotted);
      if (is_in_or_on(*fields->mesh, at_mm))
        curve.points << QPointF(glm::distance(from, at_mm),
                                gpu::value_of(field, read_at(*fields, at_mm)));
    }
  }
  // Without a minimum range, the plot of a uniform field would magnify its rounding errors.
  for (const QPointF& first : chart.curves.at(0).points.mid(0, 1))
    chart.min_range << first << first + QPointF(0, 0.01);
  line_->show_chart(std::move(chart));
}

void BenchPage::show_phases() {
  const Snapshot& now = session_.snapshot();
  if (now.heat_steps == 0) return phases_->clear();
  const auto [heat, current, stress] = now.phase_ms;
  const auto ms = [](double time_ms) { return QString::number(time_ms, 'f', 2); };
  phases_->setText(Tr::tr("A tick takes %1 ms: heat %2, current %3, stress %4, the rest %5. Steps "
                          "of heat in it: %6, with θ = %7.")
                       .arg(ms(now.tick_ms), ms(heat), ms(current), ms(stress),
                            ms(std::max(now.tick_ms - heat - current - stress, 0.0)))
                       .arg(now.heat_steps)
                       .arg(now.theta));
}

void BenchPage::refresh() {
  const Recording* kept = kept_.recording();
  const Tick now = to_ticks(session_.status().time_s);
  difference_->setEnabled(kept != nullptr);
  view_.other = difference_->isChecked() ? kept_.fields_at(now) : nullptr;
  if (!isVisible()) return;
  style_->setCurrentIndex(static_cast<int>(view_.style));
  kept_text_->setText(kept == nullptr ? Tr::tr("No run is kept.")
                                      : Tr::tr("Kept, to %1: %2")
                                            .arg(to_qt(clock_text(to_seconds(kept->end()))),
                                                 to_qt(kept->header.title)));
  set_warning(kept_text_, view_.other && kept != nullptr && now > kept->end());
  plot_sensors();
  plot_line();
  show_phases();
}

}  // namespace ablate::app
