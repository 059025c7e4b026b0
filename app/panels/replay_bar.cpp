#include "app/panels/replay_bar.hpp"

#include <QGridLayout>

#include "app/machine/exam_lock.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {

ReplayBar::ReplayBar(Session& session, Player& player, QMenu* menu,
                     const std::function<void(OpenRequest)>& open)
    : session_(session),
      timeline_(new Timeline(player)),
      clock_(make_label("", "replay_clock")),
      verdict_(make_label("", "verdict")) {
  menu->addSeparator();
  play_ = add_action(this, menu,
                     {"play", Tr::tr("Play"), {"Ctrl+P"}, Tr::tr("Play or pause the replay")},
                     [this, &player] { player.set_paused(!session_.snapshot().is_paused); });
  const auto skip = [this, &player](double by_s) {
    player.seek(to_ticks(session_.status().time_s + by_s));
  };
  add_action(this, menu, {"back", Tr::tr("Back 5 s"), {"Alt+Left"}, Tr::tr("In the replay")},
             [=] { skip(-5); });
  add_action(this, menu, {"forward", Tr::tr("Forward 5 s"), {"Alt+Right"}, Tr::tr("In the replay")},
             [=] { skip(5); });
  add_action(this, menu,
             {"last_mark", Tr::tr("Previous event"), {"Alt+Up"}, Tr::tr("On the timeline")},
             [this] { timeline_->jump(-1); });
  add_action(this, menu,
             {"next_mark", Tr::tr("Next event"), {"Alt+Down"}, Tr::tr("On the timeline")},
             [this] { timeline_->jump(1); });
  QAction* take_over = add_action(
      this, menu,
      {"take_over",
       Tr::tr("Take over"),
       {"Ctrl+T"},
       Tr::tr("Go on from here yourself, in a new recording")},
      [this, &player, open] {
        player.set_paused(true);
        open({.recording = player.recording(), .take_over_at = to_ticks(session_.status().time_s)});
      });
  take_over->setEnabled(!is_locked_to_exams());
  QToolButton* play = make_button(play_);
  play->setFixedWidth(70);
  verdict_->setWordWrap(true);
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(8, 4, 8, 6);
  grid->setVerticalSpacing(2);
  grid->addWidget(play, 0, 0);
  grid->addWidget(timeline_, 0, 1);
  grid->addWidget(clock_, 0, 2);
  grid->addWidget(make_button(take_over), 0, 3);
  grid->addWidget(verdict_, 1, 0, 1, 4);
  grid->setColumnMinimumWidth(2, 90);
}

void ReplayBar::refresh() {
  const Recording& recording = *session_.player()->recording();
  const double now_s = session_.status().time_s;
  timeline_->show_time(now_s);
  clock_->setText(to_qt(clock_text(now_s) + " / " + clock_text(to_seconds(recording.end()))));
  play_->setText(session_.snapshot().is_paused ? Tr::tr("Play") : Tr::tr("Pause"));
  const Recheck::Verdict verdict = session_.recheck();
  QStringList parts{to_qt(recording.label.trainee), to_qt(recording.header.date).replace('T', ' '),
                    to_qt(recording.label.text()), to_qt(verdict.text)};
  parts.removeAll("");
  verdict_->setText(parts.join("   ·   "));
  set_warning(verdict_, verdict.differs);
}

}  // namespace ablate::app
