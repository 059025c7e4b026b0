#include "app/panels/pace_panel.hpp"

#include <QGridLayout>
#include <algorithm>

#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

constexpr std::array<double, 6> speeds{1, 2, 5, 10, 20, infinity};

}  // namespace

PacePanel::PacePanel(Session& session, const Menus& menus, const std::function<void()>& begin_again)
    : session_(session),
      clock_(make_label("")),
      speed_(make_choice("speed", Tr::tr("Fast-forward, as far as this machine can"))),
      pause_(add_switch(this, menus.simulation,
                        {"pause", Tr::tr("Pause"), Qt::Key_P, Tr::tr("Stop the clock")}, false,
                        [this](bool on) { session_.runner().set_paused(on); })) {
  speed_->addItems({Tr::tr("Real time"), "2 ×", "5 ×", "10 ×", "20 ×", Tr::tr("Fastest")});
  connect(speed_, qOverload<int>(&QComboBox::activated), this, &PacePanel::choose_speed);
  add_action(this, menus.simulation,
             {"faster", Tr::tr("Faster"), Qt::Key_BracketRight, Tr::tr("Fast-forward more")},
             [this] { choose_speed(speed_->currentIndex() + 1); });
  add_action(this, menus.simulation,
             {"slower", Tr::tr("Slower"), Qt::Key_BracketLeft, Tr::tr("Fast-forward less")},
             [this] { choose_speed(speed_->currentIndex() - 1); });
  QAction* reset = add_action(
      this, menus.simulation,
      {"reset", Tr::tr("Reset"), {"Ctrl+R"}, Tr::tr("Begin the case again")}, begin_again);

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  grid->addWidget(make_label(Tr::tr("SIMULATION"), "heading"), 0, 0);
  grid->addWidget(clock_, 0, 1, 1, 2, Qt::AlignRight);
  grid->addWidget(make_button(pause_), 1, 0);
  grid->addWidget(speed_, 1, 1);
  grid->addWidget(make_button(reset), 1, 2);
  for (int column = 0; column < 3; ++column) grid->setColumnStretch(column, 1);
}

void PacePanel::choose_speed(int index) {
  speed_->setCurrentIndex(std::clamp(index, 0, speed_->count() - 1));
  session_.set_speed(speeds.at(speed_->currentIndex()));
}

void PacePanel::refresh() {
  const Snapshot& snapshot = session_.snapshot();
  QString text = to_qt(clock_text(snapshot.status.time_s));
  if (!snapshot.is_paused && snapshot.speed > 1)
    text += " " + Tr::tr("at %1 ×").arg(snapshot.pace, 0, 'f', 1);
  clock_->setText(text);
  speed_->setCurrentIndex(
      static_cast<int>(std::ranges::lower_bound(speeds, session_.speed()) - speeds.begin()));
  pause_->setChecked(snapshot.is_paused);
}

}  // namespace ablate::app
