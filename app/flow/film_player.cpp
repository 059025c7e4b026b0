#include "app/flow/film_player.hpp"

#include <QVBoxLayout>

#include "app/flow/vessel_sheet.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {

FilmPlayer::FilmPlayer()
    : plays_(new QPushButton(Tr::tr("Play"))),
      position_(make_slider("close_up_time", 0, 0, Tr::tr("The moment that is shown"))),
      state_(make_label("")) {
  constexpr int frame_ms = 60;
  setObjectName("film_player");
  setMinimumSize(820, 520);
  state_->setObjectName("close_up_state");
  plays_->setCheckable(true);
  plays_->setAutoDefault(false);
  connect(plays_, &QPushButton::toggled, this, [this](bool is_on) {
    plays_->setText(is_on ? Tr::tr("Pause") : Tr::tr("Play"));
    if (is_on && position_->value() == position_->maximum()) position_->setValue(0);
  });
  connect(position_, &QSlider::valueChanged, this, [this] { update(); });
  connect(position_, &QSlider::actionTriggered, this, [this] { plays_->setChecked(false); });
  auto* row = new QHBoxLayout;
  row->addWidget(plays_);
  row->addWidget(position_, 1);
  row->addWidget(state_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addStretch(1);
  column->addLayout(row);
  connect(&timer_, &QTimer::timeout, this, [this] {
    collect();
    play();
  });
  timer_.start(frame_ms);
}

void FilmPlayer::begin(const flow::FlowCase& vessel, bool compares) {
  if (!compares || is_complete()) earlier_ = compares ? film_.trace : std::vector<flow::Reading>();
  refuse("");
  arriving_ = {vessel};
  work_.emplace([this, vessel](const ProgressFraction& report) {
    for (flow::VesselRun run(vessel);; run.advance()) {
      report(run.time_s() / vessel.duration_s);
      const std::scoped_lock lock(mutex_);
      arriving_.follow(run);
      if (run.is_over()) return run.summary();
    }
  });
  plays_->setChecked(true);
}

void FilmPlayer::refuse(const std::string& why) {
  work_.reset();
  film_ = {};
  refusal_ =
      why.empty() ? Tr::tr("Solving…") : Tr::tr("There is no picture, because %1.").arg(to_qt(why));
  position_->setMaximum(0);
  state_->setText(why.empty() ? "" : Tr::tr("Not solved"));
  update();
}

void FilmPlayer::collect() {
  if (!work_) return;
  const bool is_ready = work_->is_ready();
  const bool was_empty = film_.frames.empty();
  {
    const std::scoped_lock lock(mutex_);
    film_ = arriving_;
  }
  position_->setMaximum(std::max(static_cast<int>(film_.frames.size()) - 1, 0));
  state_->setText(Tr::tr("Solving, %1 %").arg(work_->percent()));
  if (was_empty) update();
  if (!is_ready) return;
  try {
    const flow::Summary summary = work_->take();
    work_.reset();
    state_->setText(
        summary.warnings.empty() ? "" : Tr::tr("Note: %1").arg(to_qt(summary.warnings.front())));
  } catch (const std::exception& error) {
    refuse(error.what());
  }
}

/// A pulse plays on in a loop over its last beat.
void FilmPlayer::play() {
  if (!plays_->isChecked()) return;
  if (position_->value() < position_->maximum()) return position_->setValue(position_->value() + 1);
  if (work_) return;
  const auto beat = static_cast<int>(flow::VesselRun::steps_per_beat / film_.stride);
  if (film_.vessel.pulses()) return position_->setValue(position_->maximum() + 1 - beat);
  plays_->setChecked(false);
}

void FilmPlayer::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const QRect area(0, 0, width(), plays_->y() - 6);
  if (!film_.frames.empty()) return paint_vessel_sheet(painter, area, film_, frame(), earlier_);
  painter.fillRect(area, colour::well);
  painter.setPen(QColor(colour::text));
  painter.drawText(area.adjusted(120, 0, -120, 0), Qt::AlignCenter | Qt::TextWordWrap, refusal_);
}

}  // namespace ablate::app
