#include "app/panels/pulse_console.hpp"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QShortcut>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "engine/needle/instruments.hpp"

namespace ablate::app {
namespace {

enum Column : std::uint8_t { needles, spacing, angle, volts, ratio, given, amps, column_count };
constexpr int row_height = 19;
constexpr double alarming_angle_deg = 10;

std::vector<PulseNeedle> needles_of(const Status& status) {
  std::vector<PulseNeedle> all;
  for (const ProbeStatus& each : status.probes) {
    if (energy_of(each.probe.model).has_mode("pulses") &&
        is_in_tissue(each.probe, status.present->problem.anatomy))
      all.push_back({each.index, each.probe.needle_tips().front()});
  }
  return all;
}

}  // namespace

PulseConsole::PulseConsole(Session& session, QMenu* menu)
    : session_(session),
      v_cm_(make_number("v_cm", 500, 3000, " V/cm",
                        Tr::tr("The volts for each centimetre of spacing"))),
      count_(
          make_number("pulse_count", 1, 1000, " ×", Tr::tr("How many pulses each pair is given"))),
      length_(make_number("pulse_length", 10, 1000, " µs", Tr::tr("The length of each pulse"))),
      test_(add_action(
          this, menu,
          {"test_pulses",
           Tr::tr("Test pulses"),
           {"Ctrl+Space"},
           Tr::tr("Give 10 test pulses to each pair that is ticked, and show its current")},
          [this] { send(PulseTrain::test_count); })) {
  setObjectName("pulse_console");

  test_->setIconText(Tr::tr("Test"));
  v_cm_->setValue(usual_v_cm);
  v_cm_->setSingleStep(100);
  count_->setValue(PulseTrain().count);
  length_->setValue(PulseTrain().length_us);
  for (QDoubleSpinBox* box : {count_, length_}) box->setSingleStep(10);
  connect(v_cm_, qOverload<double>(&QDoubleSpinBox::valueChanged), this, [this] {
    for (auto& [pair, choice] : choices_) choice.volts.reset();
  });
  make_table();

  auto* dose = new QHBoxLayout;
  for (const auto& [box, share] : {std::pair(v_cm_, 11), {count_, 7}, {length_, 8}}) {
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    dose->addWidget(box, share);
  }
  dose->addWidget(make_button(test_));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  auto* top = new QHBoxLayout;
  top->addWidget(plot_, 1);
  top->addWidget(map_);
  column->addLayout(top, 1);
  column->addWidget(table_, 2);
  column->addLayout(dose);
}

void PulseConsole::make_table() {
  table_->setObjectName("pairs");
  table_->setToolTip(
      Tr::tr("Tick the pairs to pulse. Double-click a pair's volts to change them. With the keys, "
             "Return does either."));
  table_->setColumnCount(column_count);
  table_->setHorizontalHeaderLabels(
      {Tr::tr("Pair"), "mm", Tr::tr("Angle"), Tr::tr("Volts"), "V/cm", Tr::tr("Given"), "A"});
  table_->horizontalHeader()->setMinimumSectionSize(20);
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  table_->horizontalHeader()->setSectionResizeMode(needles, QHeaderView::ResizeToContents);
  table_->verticalHeader()->hide();
  table_->verticalHeader()->setMinimumSectionSize(row_height);
  table_->verticalHeader()->setDefaultSectionSize(row_height);
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  table_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  table_->setSelectionMode(QAbstractItemView::NoSelection);
  table_->setFocusPolicy(Qt::TabFocus);
  table_->setTabKeyNavigation(false);
  table_->setAccessibleName(Tr::tr("Pairs of needles"));
  // Space belongs to the generator.
  connect(new QShortcut(Qt::Key_Return, table_, nullptr, nullptr, Qt::WidgetShortcut),
          &QShortcut::activated, this, [this] { use_current_cell(); });
  table_->setShowGrid(false);
  table_->setTextElideMode(Qt::ElideNone);
  connect(table_, &QTableWidget::itemChanged, this,
          [this](QTableWidgetItem* item) { take_edit(*item); });
}

void PulseConsole::use_current_cell() {
  QTableWidgetItem* item = table_->currentItem();
  if (item == nullptr || !is_idle_) return;
  if (item->column() == volts) return table_->editItem(item);
  QTableWidgetItem& box = *table_->item(item->row(), needles);
  box.setCheckState(box.checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked);
}

bool PulseConsole::is_ticked(const NeedlePair& pair) {
  return choice_for(pair).is_ticked.value_or(pair.geometry.spacing_error_mm() == 0);
}

double PulseConsole::volts_of(const NeedlePair& pair) {
  return choice_for(pair).volts.value_or(pair.volts(v_cm_->value()));
}

void PulseConsole::take_edit(const QTableWidgetItem& item) {
  Choice& choice = choice_for(pairs_.at(item.row()));
  if (item.column() == needles) choice.is_ticked = item.checkState() == Qt::Checked;
  bool is_number = false;
  const int typed = item.text().toInt(&is_number);
  if (item.column() == volts && is_number)
    choice.volts =
        std::clamp<double>(typed, PulseTrain::volts_range.min, PulseTrain::volts_range.max);
}

void PulseConsole::send(int count) {
  if (!can_pulse()) return;
  has_sent_ = true;
  for (const NeedlePair& pair : pairs_) {
    if (is_ticked(pair))
      session_.send_to_all(action::Pulse{{pair.indices, volts_of(pair), count, length_->value()}});
  }
}

void PulseConsole::show_pair(int row, const NeedlePair& pair) {
  const Status& status = session_.status();
  int pulses = 0;
  const Logbook::Train* latest = nullptr;
  for (const Logbook::Train& train : status.log.trains) {
    if (!train.asked.uses(pair.indices[0]) || !train.asked.uses(pair.indices[1])) continue;
    pulses += train.given();
    latest = &train;
  }
  const double own_volts =
      latest != nullptr && !is_idle_ && !has_sent_ ? latest->asked.volts : volts_of(pair);
  const auto& [spacing_mm, angle_deg, middle_mm] = pair.geometry;
  const std::array<std::pair<QString, bool>, column_count> cells{
      {{QString("%1–%2").arg(pair.indices[0] + 1).arg(pair.indices[1] + 1), false},
       {QString::number(spacing_mm, 'f', 1), pair.geometry.spacing_error_mm() > 0},
       {QString("%1°").arg(angle_deg, 0, 'f', 0), angle_deg > alarming_angle_deg},
       {QString::number(own_volts, 'f', 0), false},
       {QString::number(10 * own_volts / std::max(spacing_mm, 1.0), 'f', 0), false},
       {QString::number(pulses), false},
       {latest != nullptr ? QString::number(latest->amps.back(), 'f', 0) : "–",
        latest != nullptr && latest->was_stopped}}};
  for (int column = 0; column < column_count; ++column) {
    if (table_->item(row, column) == nullptr) table_->setItem(row, column, new QTableWidgetItem);
    QTableWidgetItem& item = *table_->item(row, column);
    const auto& [text, is_warning] = cells.at(column);
    const QRgb ink = is_ticked(pair) ? colour::text : colour::faint_text;
    item.setText(is_warning ? text + "!" : text);
    item.setTextAlignment(Qt::AlignCenter);
    item.setForeground(QColor(is_warning ? colour::temperature : ink));
    Qt::ItemFlags flags = Qt::ItemIsEnabled;
    flags.setFlag(Qt::ItemIsUserCheckable, column == needles && is_idle_);
    flags.setFlag(Qt::ItemIsEditable, column == volts && is_idle_);
    if (item.flags() != flags) item.setFlags(flags);
  }
  table_->item(row, needles)->setCheckState(is_ticked(pair) ? Qt::Checked : Qt::Unchecked);
}

/// The temperature shows next to nothing of pulses.
void PulseConsole::show_field_once() {
  const bool had_field = std::exchange(has_field_, !session_.snapshot().fields->field_v_cm.empty());
  if (has_field_ && !had_field && session_.view().field == &field::temperature)
    session_.view().field = &field::electric;
}

void PulseConsole::refresh() {
  constexpr int least_rows_shown = 3;
  const Status& status = session_.status();
  const std::vector<PulseNeedle> placed = needles_of(status);
  pairs_ = pairs_of(placed);
  std::ranges::stable_partition(
      pairs_, [](const NeedlePair& pair) { return pair.geometry.spacing_error_mm() == 0; });
  // A choice was made for needles that are now out.
  std::erase_if(choices_, [&](const auto& entry) {
    return std::ranges::count(pairs_, glm::ivec2(entry.first.first, entry.first.second),
                              &NeedlePair::indices) == 0;
  });
  is_idle_ = session_.is_live() && !status.is_running();
  test_->setEnabled(is_idle_ && std::ranges::any_of(pairs_, [&](const NeedlePair& pair) {
                      return is_ticked(pair);
                    }));
  for (QDoubleSpinBox* box : {v_cm_, count_, length_}) box->setEnabled(is_idle_);
  if (const std::optional<PulseReadout>& pulse = status.generator.pulse;
      pulse && !is_idle_ && !has_sent_) {
    follow(count_, pulse->train.count);
    follow(length_, pulse->train.length_us);
  }
  show_field_once();
  if (!isVisible()) return;

  std::vector<glm::ivec2> ticked;
  for (const NeedlePair& pair : pairs_) {
    if (is_ticked(pair)) ticked.push_back(pair.indices);
  }
  plot_->follow(status);
  map_->follow(placed, ticked, session_.view().probe);
  const QSignalBlocker quiet(table_);
  const auto rows = static_cast<int>(pairs_.size());
  table_->setRowCount(rows);
  const int frame = table_->horizontalHeader()->sizeHint().height() + 2 * table_->frameWidth();
  table_->setMinimumHeight(frame + std::clamp(rows, 1, least_rows_shown) * row_height);
  table_->setMaximumHeight(frame + std::max(rows, 1) * row_height);
  for (int row = 0; row < rows; ++row) show_pair(row, pairs_[row]);
}

}  // namespace ablate::app
