#include "app/ct/ct_page.hpp"

#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {

CtPage::CtPage(Session& session, Aiming& aiming, QMenu* menu, std::function<void()> bring_up)
    : session_(session),
      aiming_(aiming),
      bring_up_(std::move(bring_up)),
      study_(session.planning_ct()),
      look_{session.is_blind() ? session.scenario().problem.anatomy.subject_bounds().centre()
                               : session.scene().focus_mm(session.view(), session.status())},
      marks_{.margin_mm = session.scenario().exercise.margin_mm()},
      panes_(new CtPanes(marks_, {[this](const CtLook& wanted) { look(wanted); },
                                  std::bind_front(&CtPage::pick, this),
                                  [this](const CtView& view) { maximise(view); }})) {
  menu->addSeparator();
  QWidget* scanner = make_scanner(menu);
  margin_row_ = make_margin_calls(menu);
  QMenu* station = menu->addMenu(Tr::tr("CT workstation"));
  auto* controls = new QVBoxLayout;
  controls->setContentsMargins(8, 4, 8, 4);
  controls->setSpacing(4);
  controls->addWidget(margin_row_);  // At the top, so that no other button moves when it appears.
  controls->addWidget(make_choices(station));
  add_navigation(station);
  controls->addWidget(make_tools(station));
  controls->addWidget(scanner);
  controls->addWidget(facts_);
  facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  facts_->setWordWrap(true);
  facts_->setFixedHeight(30);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(panes_, 1);
  column->addLayout(controls);
}

void CtPage::look(CtLook wanted) {
  const Box box = scanned_box(series()->anatomy());
  wanted.through_mm = glm::clamp(wanted.through_mm, box.low, box.high);
  if (const action::Scan& protocol = series()->scan().protocol; protocol.check_mm) {
    const double off_mm = glm::dot(wanted.through_mm - *protocol.check_mm, protocol.normal());
    wanted.through_mm +=
        (std::clamp(off_mm, -action::Scan::check_slice_mm, action::Scan::check_slice_mm) - off_mm) *
        protocol.normal();
  }
  look_ = wanted;
  refresh();
}

void CtPage::centre_on(const Vec3& point_mm) {
  CtLook wanted = look_;
  wanted.through_mm = point_mm;
  wanted.pan_mm =
      (1 - 1 / (look_.zoom * look_.zoom)) * (point_mm - scanned_box(series()->anatomy()).centre());
  look(wanted);
}

void CtPage::pick(const CtView& view, const Vec3& point_mm, CtView::Stroke stroke) {
  const bool is_release = stroke == CtView::Stroke::release;
  is_dragging_ = !is_release;
  if (aiming_.step() != Aiming::Step::none) {
    if (is_release) aiming_.choose(RestPoint(point_mm));
  } else if (tool_ == Tool::locate) {
    CtLook wanted = look_;
    wanted.through_mm = point_mm;
    look(wanted);
  } else if (tool_ == Tool::path) {
    marks_.path.stroke(view, point_mm, stroke);
  } else if (tool_ == Tool::call_short) {
    if (is_release) call_margin(point_mm);
  } else {
    marks_.measurements.stroke(
        tool_ == Tool::ruler ? Measurements::Kind::ruler : Measurements::Kind::angle, view,
        point_mm, stroke);
  }
  panes_->update_marks();
  refresh();
}

void CtPage::maximise(const CtView& view) {
  const int alone = planes_->currentIndex() % choices_per_set;
  planes_->setCurrentIndex(planes_->currentIndex() +
                           (alone > 0 ? -alone : panes_->index_of(view) + 1));
  refresh();
}

void CtPage::choose_series() {
  const std::optional<Vec3>& check_mm = series()->scan().protocol.check_mm;
  check_mm ? centre_on(*check_mm) : refresh();
}

void CtPage::choose_comparison() {
  constexpr double zoom_for_margins = 3;
  const auto comparison = static_cast<Comparison>(comparison_->currentIndex());
  show_outlines(comparison != Comparison::none);
  if (comparison == Comparison::side_by_side && planes_->currentIndex() % choices_per_set == 0)
    planes_->setCurrentIndex(planes_->currentIndex() + 1);
  if (comparison == Comparison::none || look_.zoom > 1) return refresh();
  look_.zoom = zoom_for_margins;
  centre_on(look_.through_mm);
}

void CtPage::clear_marks() {
  marks_.path.clear();
  marks_.measurements.clear();
  panes_->update_marks();
}

bool CtPage::has_result() const {
  const Status& status = session_.status();
  return status.scan && !status.log.burns.empty() &&
         status.log.burns.front().from_s < status.scan->at_s;
}

void CtPage::show_outlines(bool on) {
  on = on && (!session_.is_blind() || has_result());  // Else it would find the tumour.
  outlines_->setChecked(on);
  marks_.tumours.clear();
  if (on) {
    for (const Tumour& tumour : session_.scene().tumours())
      marks_.tumours.emplace_back(session_.scenario().problem, tumour);
  }
  panes_->update_marks();
}

void CtPage::scan(ContrastPhase phase, bool is_check) {
  session_.send_to_all(
      action::Scan{.has_contrast = phase != ContrastPhase::plain,
                   .given_phase = phase,
                   .tilt_deg = tilt_->value(),
                   .check_mm = is_check ? std::optional(look_.through_mm) : std::nullopt});
  bring_up_();
}

void CtPage::call_margin(const std::optional<Vec3>& short_at_mm) {
  session_.send_to_all(action::CallMargin{short_at_mm});
  marks_.called_short_mm = short_at_mm;
  is_called_ = true;
  tool_ = Tool::locate;
  panes_->update_marks();
}

std::optional<Rod> CtPage::needle() {
  const std::vector<Probe>& probes = series()->scan().probes;
  if (probes.empty()) return marks_.path.line();
  const Probe& probe = probes[std::min(session_.view().probe, probes.size() - 1)];
  return Rod{probe.tip_mm() - std::max(probe.depth_mm(), 1.0) * probe.axis(), probe.tip_mm()};
}

std::vector<CtView::Content> CtPage::contents() {
  const auto comparison = series()->scan().is_planning()
                              ? Comparison::none
                              : static_cast<Comparison>(comparison_->currentIndex());
  const SharedSeries before =
      comparison == Comparison::none ? nullptr : study_.planning_like(series()->phase());
  const int first = planes_->currentIndex() < choices_per_set || !plane_line_ ? 0 : choices_per_set;
  const std::array<glm::dmat3, 3> axes =
      first > 0 && plane_line_ ? needle_axes(plane_line_->to - plane_line_->from)
                               : std::array{oblique_axes(series()->scan().protocol.normal()),
                                            ct_axes(CtPlane::coronal), ct_axes(CtPlane::sagittal)};
  std::vector<CtView::Content> all;
  for (int index = 0; index < 3; ++index) {
    const int alone = planes_->currentIndex() % choices_per_set;
    if (alone != 0 && alone != index + 1) continue;
    all.push_back({series(), axes.at(index), planes_->itemText(first + index + 1),
                   comparison == Comparison::fused ? before : nullptr, all.empty()});
  }
  if (comparison == Comparison::side_by_side) {
    all = {all[0], all[0]};
    all[0].series = before;
  }
  return all;
}

/// A practice also says what lies in the way.
QString CtPage::path_facts(const Rod& path) const {
  const Problem& problem = session_.status().present->problem;
  const int steps = session_.is_blind() ? 0 : static_cast<int>(glm::distance(path.from, path.to));
  QStringList hazards;
  for (int step = 0; step < steps; ++step) {
    const Tissue& tissue =
        problem
            .tissues[problem.anatomy.tissue_at(glm::mix(path.from, path.to, 1.0 * step / steps))];
    if (tissue.is_at_risk || tissue.role == Role::bone || tissue.is_vessel())
      hazards << to_qt(tissue.name).replace('-', ' ');
  }
  hazards.removeDuplicates();
  const std::optional<double> wire = marks_.grid ? marks_.grid->wire_at(path.from) : std::nullopt;
  return marks_.path.text() + (wire ? ", " + Tr::tr("wire %1").arg(*wire, 0, 'f', 1) : "") +
         (hazards.empty() ? "" : ". " + Tr::tr("It crosses: %1").arg(hazards.join(", ")));
}

QString CtPage::facts() {
  if (tool_ == Tool::call_short)
    return Tr::tr("Click where the margin is short, or on the residual tumour.");
  if (tool_ == Tool::path) {
    const std::optional<Rod> path = marks_.path.line();
    return path ? path_facts(*path)
                : Tr::tr("Drag from the entry to the target, or click the one and then the other.");
  }
  if (tool_ == Tool::ruler) return marks_.measurements.text(Measurements::Kind::ruler);
  if (tool_ == Tool::angle) return marks_.measurements.text(Measurements::Kind::angle);
  const Logbook& log = session_.status().log;
  const QString dose = Tr::tr("DLP %1 mGy·cm (%2 mSv)")
                           .arg(std::lround(log.dose_mgy_cm))
                           .arg(log.effective_dose_msv(), 0, 'f', 1);
  if (planes_->currentIndex() >= choices_per_set && !plane_line_)
    return Tr::tr("For the needle's planes, draw a path or scan a needle.");
  if (is_called_) return Tr::tr("Your call is recorded for the debrief.") + "   " + dose;
  return Tr::tr("Scans %1,  quick checks %2,  %3")
      .arg(log.scans_s.size())
      .arg(log.checks_s.size())
      .arg(dose);
}

void CtPage::advance() {
  if (std::exchange(time_s_, session_.status().time_s) > session_.status().time_s &&
      session_.is_live()) {
    clear_marks();
    tool_ = Tool::locate;
    tilt_->setValue(0);
  }
  if (!study_.follow(session_.status())) return;
  series_->clear();
  series_->addItems(study_.titles());
  series_->setCurrentIndex(study_.has_scans() ? study_.size() - 1 : 0);
  marks_.called_short_mm.reset();
  is_called_ = false;
  // An exam leaves it to the trainee to find the tip.
  if (const ProbeStatus* held = session_.held();
      held != nullptr && study_.has_scans() && !session_.is_blind())
    look_.through_mm = has_result() ? held->probe.zone_centre().mm : held->probe.tip_mm();
  if (isVisible()) choose_series();
}

void CtPage::refresh_controls() {
  const Status& status = session_.status();
  const bool is_latest = study_.has_scans() && series_->currentIndex() == study_.size() - 1;
  const bool can_act = session_.is_live() && !status.attempt.is_closed();
  const bool shows_margin = has_result() && status.scan->protocol.phase() != ContrastPhase::plain &&
                            !session_.scene().tumours().empty();
  for (QAction* call : margin_calls_)
    call->setEnabled(can_act && shows_margin && is_latest && !is_called_ && !status.is_running());
  margin_row_->setVisible(shows_margin && session_.is_live());
  outlines_->setEnabled(!session_.is_blind() || has_result());
  if (tool_ == Tool::call_short && !margin_calls_.front()->isEnabled()) tool_ = Tool::locate;
  for (const auto& [tool, action] : tools_) action->setChecked(tool == tool_);
  aim_->setEnabled(can_act && marks_.path.line() &&
                   (session_.held() == nullptr || !session_.held()->setting));
  clear_->setEnabled(!marks_.path.empty() || !marks_.measurements.empty());
  const auto* const preset =
      std::ranges::find(ct_windows, look_.window, &std::pair<const char*, CtWindow>::second);
  window_->setCurrentIndex(
      preset != ct_windows.end() ? static_cast<int>(preset - ct_windows.begin()) : -1);
}

void CtPage::refresh() {
  refresh_controls();
  if (!isVisible()) return;  // A series is not set up until it is looked at.

  comparison_->setEnabled(!series()->scan().is_planning());
  const gpu::View& view = session_.view();
  if (assign_if_changed(marks_.planned_needles,
                        view.shows_plan ? view.planned_needles : std::vector<Rod>()))
    panes_->update_marks();
  const bool follows_needle = planes_->currentIndex() >= choices_per_set;
  if (!is_dragging_ && assign_if_changed(plane_line_, follows_needle ? needle() : std::nullopt) &&
      plane_line_)
    return centre_on(plane_line_->to);
  panes_->show_slices(contents(), look_);
  facts_->setText(facts());
}

}  // namespace ablate::app
