#include "app/panels/feedback_bar.hpp"

#include <QHBoxLayout>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

constexpr int meter_steps = 100;
constexpr double noticed_change = 0.025;
constexpr double trend_lasts_s = 2;

}  // namespace

FeedbackBar::FeedbackBar(Session& session)
    : session_(session),
      trend_(make_label("", "trend")),
      meter_(new QProgressBar),
      text_(make_label("", "feedback")) {
  setObjectName("feedback_bar");
  setAttribute(Qt::WA_StyledBackground);
  setFixedHeight(30);
  meter_->setRange(0, meter_steps);
  meter_->setFixedWidth(160);
  meter_->setAccessibleName(Tr::tr("How near you are"));
  trend_->setFixedWidth(84);
  text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(14, 0, 14, 0);
  row->setSpacing(12);
  row->addWidget(meter_);
  row->addWidget(trend_);
  row->addWidget(text_, 1);
  const auto has_gauge = [](const Step& step) { return step.gauge.has_value(); };
  if (!session.is_live() || session.was_opened_for_exam() ||
      std::ranges::none_of(session.scenario().exercise.steps, has_gauge))
    hide();
}

std::optional<Gauge> FeedbackBar::present_gauge() const {
  const std::vector<Step>& steps = session_.scenario().exercise.steps;
  const std::size_t current = session_.status().attempt.steps.current();
  return current < steps.size() && !session_.is_briefing() && !session_.is_exam()
             ? steps[current].gauge
             : std::nullopt;
}

QString FeedbackBar::trend(double closeness) {
  const bool is_about_patient = gauge_ == Gauge::patient;
  if (std::abs(closeness - reference_) >=
      (is_about_patient ? noticed_change / 5 : noticed_change)) {
    const bool is_better = closeness > std::exchange(reference_, closeness);
    latest_trend_ = is_better ? Tr::tr("▲ Warmer") : Tr::tr("▼ Colder");
    if (is_about_patient) latest_trend_ = is_better ? Tr::tr("▲ Better") : Tr::tr("▼ Worse");
    since_change_ = {};
  }
  if (closeness >= 1) return Tr::tr("● Good");
  return since_change_.seconds() < trend_lasts_s ? latest_trend_ : "";
}

void FeedbackBar::refresh() {
  if (!isVisible()) return;
  const bool is_new = assign_if_changed(gauge_, present_gauge());
  const Feedback feedback = gauge_
                                ? read_gauge(*gauge_, session_.status(), session_.scene().tumours(),
                                             session_.scene().findings().tumours)
                                : Feedback();
  if (is_new) {
    reference_ = feedback.closeness;
    latest_trend_.clear();
  }
  meter_->setVisible(gauge_.has_value());
  meter_->setValue(static_cast<int>(meter_steps * feedback.closeness));
  trend_->setText(trend(feedback.closeness));
  set_warning(trend_, trend_->text().startsWith("▼"));
  text_->setText(to_qt(feedback.text));
}

}  // namespace ablate::app
