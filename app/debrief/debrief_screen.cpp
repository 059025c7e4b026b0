#include "app/debrief/debrief_screen.hpp"

#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

/// Laying out more rows than this would hold up the window.
constexpr std::size_t max_events = 1000;

}  // namespace

DebriefScreen::DebriefScreen(Session& session, Frame frame, Handlers handlers, const Menus& menus)
    : session_(session),
      frame_(std::move(frame)),
      handlers_(std::move(handlers)),
      margins_(session),
      chances_(session, &bar_, menus.simulation),
      title_(make_label("", "debrief_title")) {
  prepare_for_reading(score_, "debrief", Tr::tr("Debrief"));
  prepare_for_reading(events_, "events", Tr::tr("Events"));
  for (QTextBrowser* text : {&score_, &events_}) {
    text->setOpenLinks(false);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    QObject::connect(text, &QTextBrowser::anchorClicked, text,
                     [this](const QUrl& link) { review(link.path().toDouble()); });
  }
  build_bar(menus);
  frame_.above->addWidget(&bar_);
  frame_.beside->insertWidget(0, &score_, 10);
  frame_.beside->addWidget(&events_, 4);
  frame_.under_view->addWidget(&margins_, 2);
  for (QWidget* part : std::array<QWidget*, 4>{&bar_, &score_, &events_, &margins_}) part->hide();
}

DebriefScreen::~DebriefScreen() {
  set_shown(false);
}

void DebriefScreen::build_bar(const Menus& menus) {
  menus.simulation->addSeparator();
  toggle_ = add_action(&bar_, menus.simulation,
                       {"show_debrief", Tr::tr("Debrief"), Qt::Key_F8,
                        Tr::tr("The verdict so far, with its evidence")},
                       [this] { session_.show_debrief(!session_.shows_debrief()); });
  review_ = add_action(
      &bar_, menus.simulation,
      {"review", Tr::tr("Review"), {"Ctrl+Shift+R"}, Tr::tr("Watch this attempt from its start")},
      [this] { review(0); });
  again_ = add_action(&bar_, menus.simulation,
                      {"try_again",
                       Tr::tr("Try again"),
                       {"Ctrl+Shift+A"},
                       Tr::tr("Begin a new attempt at this case")},
                      handlers_.try_again);
  back_ = add_action(
      &bar_, menus.simulation,
      {"leave_debrief", Tr::tr("Back to the case"), {"Shift+F8"}, Tr::tr("Leave the debrief")},
      [this] { session_.show_debrief(false); });
  bar_.setObjectName("debrief_bar");
  title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* row = new QHBoxLayout(&bar_);
  row->setContentsMargins(14, 8, 10, 8);
  row->setSpacing(8);
  row->addWidget(title_, 1);
  for (QAction* action :
       {chances_.action(), review_, again_, handlers_.report, back_, handlers_.start_page})
    row->addWidget(make_button(action));
}

void DebriefScreen::review(double at_s) {
  if (Player* player = session_.player()) {
    session_.show_debrief(false);
    return player->seek(to_ticks(at_s));
  }
  attempt(bar_.window(), Tr::tr("It cannot be reviewed"),
          [&] { handlers_.open({.recording = session_.recording(), .review_at_s = at_s}); });
}

void DebriefScreen::set_shown(bool on) {
  if (!assign_if_changed(is_shown_, on)) return;
  filled_for_.reset();
  if (on)
    std::ranges::copy_if(frame_.displaced, std::back_inserter(hidden_),
                         std::not_fn(&QWidget::isHidden));
  for (QWidget* widget : hidden_) widget->setVisible(!on);
  if (!on) hidden_.clear();
  for (QWidget* part : std::array<QWidget*, 4>{&bar_, &score_, &events_, &margins_})
    part->setVisible(on);
}

void DebriefScreen::fill() {
  const Debrief facts = session_.debrief();
  const AttemptState& attempt = session_.status().attempt;
  QString kind = attempt.is_exam ? Tr::tr("Exam") : Tr::tr("Practice");
  if (attempt.is_exam && session_.is_taken_over()) kind = Tr::tr("%1, resumed").arg(kind);
  if (!attempt.finished_s) kind = Tr::tr("%1, so far").arg(kind);
  bool has_verdict = true;
  if (const Player* player = session_.player()) {
    const Recording& recording = *player->recording();
    kind = to_qt(recording.label.text());
    if (!recording.results) kind = Tr::tr("%1, interrupted").arg(kind);
    has_verdict = recording.results || !recording.label.is_exam;
  }
  QStringList parts{to_qt(session_.scenario().title), to_qt(session_.trainee()), kind};
  if (session_.scenario().problem.anatomy.is_patient())
    parts << Tr::tr("Handling: %1").arg(to_qt(facts.log.handling_text()));
  parts.removeAll("");
  title_->setText(parts.join("   ·   "));
  score_.setHtml((has_verdict ? verdict_html(facts, screen_colours) : no_verdict_html()) +
                 (facts.score ? score_html(*facts.score, screen_colours) : ""));
  const std::vector<Mark> events = session_.events();
  events_.setHtml(
      QString("<div style='color:%1; font-size:11px; font-weight:600; margin-bottom:6px'>%2</div>")
          .arg(screen_colours.faint, Tr::tr("EVENTS")) +
      events_html(std::span(events).first(std::min(events.size(), max_events)), screen_colours));
  margins_.show_tumours(facts.tumours);
}

void DebriefScreen::refresh() {
  set_shown(session_.shows_debrief());
  chances_.refresh();
  toggle_->setEnabled(!session_.is_blind());
  for (QAction* action : {review_, again_, back_}) action->setEnabled(is_shown_);
  const Snapshot& snapshot = session_.snapshot();
  if (!is_shown_ || !snapshot.is_paused) return;
  const std::tuple moment(snapshot.status.time_s, snapshot.status.attempt.finished_s.has_value(),
                          session_.chances().uncertainty().has_value());
  if (assign_if_changed(filled_for_, std::optional(moment))) fill();
}

}  // namespace ablate::app
