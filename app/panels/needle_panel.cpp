#include "app/panels/needle_panel.hpp"

#include <QGridLayout>
#include <utility>

#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"
#include "engine/needle/track_guard.hpp"

namespace ablate::app {
namespace {

constexpr double step_mm = 2;
constexpr double sealing_speed_mm_s = 1;

std::size_t first_free_index(const Status& status) {
  std::size_t index = 0;
  while (status.probe(index) != nullptr) ++index;
  return index;
}

bool is_placing(const Aiming& aiming) {
  return aiming.step() == Aiming::Step::entry || aiming.step() == Aiming::Step::target;
}

}  // namespace

NeedlePanel::NeedlePanel(Session& session, Aiming& aiming, const Menus& menus)
    : session_(session),
      aiming_(aiming),
      heading_(make_label("", "heading")),
      force_(make_label("")),
      model_(make_choice("model", Tr::tr("The kind of probe"))),
      azimuth_(
          make_number("azimuth", -180, 180, "°",
                      Tr::tr("Where the needle comes from: 0 anterior, 90 the patient's right"))),
      elevation_(make_number("elevation", -90, 90, "°",
                             Tr::tr("Positive if it comes from cranial, negative from caudal"))),
      depth_(make_number("depth", -200, 400, " mm", Tr::tr("From the entry to the tip"))),
      tines_caption_(make_label(Tr::tr("Tines"))),
      tines_(make_slider("tines", 0, 100, Tr::tr("How far the umbrella's tines are out"))),
      hand_caption_(make_label(Tr::tr("Direction"))) {
  for (const ProbeModel& each : session.scenario().models) {
    if (session.is_live() && !session.scenario().exercise.allows(each.name)) continue;
    model_->addItem(to_qt(each.title), to_qt(each.name));
  }
  const Scenario& scenario = session.scenario();
  if (!scenario.problem.anatomy.is_bench() &&
      (!session.is_live() || scenario.exercise.allows(Aid::dextrose)))
    model_->addItem(to_qt(fluid_needle().title), to_qt(fluid_needle().name));
  choose(scenario.tracker.model);
  model_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  azimuth_->setWrapping(true);
  depth_->setDecimals(1);
  tines_->setTracking(false);
  force_->setToolTip(Tr::tr("The force along the needle"));
  add_actions(menus.needle);
  hand_ = new HandControls(session, menus.needle);
  connect_controls();

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  grid->addWidget(heading_, 0, 0);
  grid->addWidget(hand_->level_choice(), 0, 1);
  hand_->level_choice()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  grid->addWidget(force_, 0, 2, Qt::AlignRight);
  grid->addWidget(model_, 1, 0, 1, 2);
  auto* several = new QHBoxLayout;
  several->addWidget(make_button(add_));
  several->addWidget(next_button_ = make_button(next_));
  grid->addLayout(several, 1, 2);
  const std::array actions{place_, to_target_, remove_};
  const std::array boxes{azimuth_, elevation_, depth_};
  const std::array captions{Tr::tr("Side angle"), Tr::tr("Cranial angle"), Tr::tr("Inserted")};
  for (int column = 0; column < 3; ++column) {
    grid->addWidget(make_button(actions.at(column)), 2, column);
    QLabel* caption = make_label(captions.at(column));
    boxes.at(column)->setAccessibleName(captions.at(column));
    if (boxes.at(column) != depth_)
      assisted_only_.insert(assisted_only_.end(), {caption, boxes.at(column)});
    grid->addWidget(caption, 3, column);
    grid->addWidget(boxes.at(column), 4, column);
    grid->setColumnStretch(column, 1);
  }
  grid->addWidget(hand_caption_, 3, 0, 1, 2);
  grid->addWidget(hand_, 4, 0, 1, 2);
  grid->addWidget(hand_->aim_readout(), 6, 0, 1, 3);
  grid->addWidget(withdraw_button_ = make_button(withdraw_), 7, 0, 1, 3);
  grid->addWidget(tines_caption_, 5, 0);
  grid->addWidget(tines_, 5, 1, 1, 2);
}

void NeedlePanel::add_actions(QMenu* menu) {
  place_ = add_switch(this, menu,
                      {"place", Tr::tr("Place"), Qt::Key_N,
                       Tr::tr("Place the needle: click an entry, then a target. At the guided "
                              "level, put it in the guide")},
                      false, [this](bool on) {
                        aiming_.cancel();
                        if (on) aiming_.begin_placing();
                      });
  add_ = add_action(
      this, menu,
      {"add", Tr::tr("Add"), Qt::Key_A, Tr::tr("Leave this probe in, and place one more")},
      [this] { add_probe(); });
  next_ = add_action(
      this, menu, {"next_probe", Tr::tr("Next"), Qt::Key_O, Tr::tr("Take the next probe in hand")},
      [this] { take_next_probe(); });
  remove_ = add_action(this, menu,
                       {"remove", Tr::tr("Remove"), Qt::Key_Delete, Tr::tr("Take the probe out")},
                       [this] { session_.send_to_held(action::Remove{}); });
  add_action(
      this, menu,
      {"cancel", Tr::tr("Cancel placing"), Qt::Key_Escape, Tr::tr("Keep the needle where it is")},
      [this] { aiming_.cancel(); });
  menu->addSeparator();
  to_target_ = add_action(
      this, menu,
      {"to_target", Tr::tr("To target"), Qt::Key_G,
       Tr::tr("Push the needle in until its ablation zone is centred on the target")},
      [this] { session_.send_to_held(action::Advance{aiming_.remaining_mm().value_or(0)}); });
  add_action(this, menu,
             {"advance", Tr::tr("Advance 2 mm"), Qt::Key_PageDown, Tr::tr("Push the needle on")},
             [this] { session_.send_to_held(action::Advance{step_mm}); });
  add_action(this, menu,
             {"withdraw", Tr::tr("Withdraw 2 mm"), Qt::Key_PageUp, Tr::tr("Pull the needle back")},
             [this] { session_.send_to_held(action::Advance{-step_mm}); });
  withdraw_ =
      add_action(this, menu,
                 {"withdraw_slowly", Tr::tr("Withdraw slowly"), Qt::Key_W,
                  Tr::tr("Pull back to the liver's surface at 1 mm/s, as for burning the track")},
                 [this] { withdraw_slowly(); });
  add_action(this, menu,
             {"deploy", Tr::tr("Deploy or retract tines"), Qt::Key_U,
              Tr::tr("Open or close the umbrella")},
             [this] { session_.send_to_held(action::Deploy{tines_->value() < 100 ? 1.0 : 0.0}); });
}

void NeedlePanel::connect_controls() {
  const auto changed = qOverload<double>(&QDoubleSpinBox::valueChanged);
  connect(azimuth_, changed, this, [this] { aim_as_typed(); });
  connect(elevation_, changed, this, [this] { aim_as_typed(); });
  connect(depth_, changed, this, [this](double depth) { push_to(depth); });
  connect(model_, qOverload<int>(&QComboBox::activated), this, [this] { change_model(); });
  connect(model_, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] {
    aiming_.choose_model(model().name);
    if (!model().is_for_fluid()) last_probe_ = model().name;
  });
  last_probe_ = model().name;
  aiming_.choose_model(model().name);
  connect(tines_, &QSlider::valueChanged, this,
          [this](int percent) { session_.send_to_held(action::Deploy{percent / 100.0}); });
}

double NeedlePanel::depth_mm(const ProbeStatus& held) const {
  const Probe& probe = held.probe;
  if (probe.path.is_bent())
    return probe.depth_mm() + glm::dot(held.destination - probe.path.tip, probe.axis());
  return glm::dot(held.destination.mm - session_.entry_mm(probe), probe.axis());
}

const ProbeModel& NeedlePanel::model() const {
  return find_model(session_.scenario().models, model_->currentData().toString().toStdString());
}

void NeedlePanel::choose(const std::string& model) {
  model_->setCurrentIndex(std::max(model_->findData(to_qt(model)), 0));
}

void NeedlePanel::add_probe() {
  choose(last_probe_);
  session_.view().probe = first_free_index(session_.status());
  aiming_.begin_placing();
}

void NeedlePanel::take_fluid_needle() {
  for (const ProbeStatus& each : session_.status().probes) {
    if (!each.probe.model.is_for_fluid()) continue;
    session_.view().probe = each.index;
    return;
  }
  choose(fluid_needle().name);
  session_.view().probe = first_free_index(session_.status());
  aiming_.begin_placing();
}

void NeedlePanel::take_next_probe() {
  const std::vector<ProbeStatus>& probes = session_.status().probes;
  if (probes.empty()) return;
  std::size_t& index = session_.view().probe;
  const auto next = std::ranges::upper_bound(probes, index, {}, &ProbeStatus::index);
  index = (next != probes.end() ? *next : probes.front()).index;
}

/// Switches to the selected model. Outside a patient, the new probe is shifted so that its lesion
/// is centred where the old probe's would have been.
void NeedlePanel::change_model() {
  const ProbeStatus* held = session_.held();
  if (is_placing(aiming_) || (held != nullptr && held->is_tracked)) return;
  if (held != nullptr && held->is_in_guide) {
    session_.send_to_held(action::Mount{model().name});
  } else if (held != nullptr && session_.scenario().problem.anatomy.is_patient()) {
    // In a patient the old probe is removed, and the new one waits at the same entry point.
    session_.hold_at_skin(model().name, held->on_table.path.entry,
                          held->on_table.straightened().axis());
  } else if (held != nullptr && held->probe.model.name != model().name) {
    const double shift_mm =
        model().tip_beyond_middle_mm() - held->probe.model.tip_beyond_middle_mm();
    session_.place_held(model().name, held->destination.mm + shift_mm * held->probe.axis(),
                        held->probe.axis());
  }
}

void NeedlePanel::aim_as_typed() {
  const ProbeStatus* held = session_.held();
  if (held == nullptr) return;
  const gpu::Camera from{{}, glm::radians(azimuth_->value()), glm::radians(elevation_->value())};
  if (session_.scenario().problem.anatomy.is_patient()) {
    return session_.send_to_held(action::Steer{-from.backward()});
  }
  session_.place_held(held->probe.model.name,
                      session_.entry_mm(held->probe) - depth_mm(*held) * from.backward(),
                      -from.backward());
}

void NeedlePanel::withdraw_slowly() {
  const ProbeStatus* held = session_.held();
  if (held == nullptr) return;
  const Probe& probe = held->probe;
  const double to_come_mm = glm::dot(held->destination - probe.path.tip, probe.axis());
  const double distance_mm =
      track_length_mm(probe, session_.scenario().problem.anatomy) + to_come_mm;
  session_.send_to_held(action::Advance{-std::max(distance_mm, 0.0), sealing_speed_mm_s});
}

void NeedlePanel::push_to(double depth) {
  session_.catch_up();
  if (const ProbeStatus* held = session_.held()) {
    session_.send_to_held(action::Advance{depth - depth_mm(*held)});
  }
}

void NeedlePanel::show_level() {
  const bool is_assisted = session_.handling() == Handling::assisted;
  for (QWidget* part : assisted_only_) part->setVisible(is_assisted);
  hand_caption_->setVisible(!is_assisted);
  hand_->setVisible(!is_assisted);
  hand_->refresh();
  const ProbeStatus* held = session_.held();
  const bool holds_fluid_needle = held != nullptr && held->probe.model.is_for_fluid();
  if (std::exchange(held_fluid_needle_, holds_fluid_needle) && held == nullptr) choose(last_probe_);
}

void NeedlePanel::refresh() {
  show_level();
  const std::vector<ProbeStatus>& probes = session_.status().probes;
  const ProbeStatus* held = session_.held();
  const bool is_aiming = is_placing(aiming_);
  const bool is_live = session_.is_live();
  const bool can_handle = held != nullptr && is_live;
  const bool is_idle = can_handle && !held->setting;
  place_->setEnabled(is_live);
  place_->setChecked(is_aiming);
  add_->setEnabled(can_handle && probes.size() < max_probes);
  tines_->setEnabled(can_handle);
  remove_->setEnabled(can_handle);
  next_->setEnabled(probes.size() > (held != nullptr ? 1 : 0));
  next_button_->setVisible(next_->isEnabled());
  to_target_->setEnabled(std::abs(aiming_.remaining_mm().value_or(0)) > 0.2);
  // To choose another model would pull a needle out of the patient.
  const bool is_in_patient =
      can_handle && session_.scenario().problem.anatomy.is_patient() && held->probe.depth_mm() > 0;
  model_->setEnabled((is_idle && (is_aiming || !is_in_patient)) || (is_live && held == nullptr));
  const bool can_move = can_handle && !held->probe.has_tines_out();
  azimuth_->setEnabled(is_idle && can_move);
  elevation_->setEnabled(is_idle && can_move);
  depth_->setEnabled(can_move);
  heading_->setText(probes.size() > 1 || session_.view().probe > 0
                        ? Tr::tr("NEEDLE %1").arg(session_.view().probe + 1)
                        : Tr::tr("NEEDLE"));
  force_->setText(held != nullptr ? Tr::tr("Force %1 N").arg(std::abs(held->force_n), 0, 'f', 1)
                                  : "");
  // It is needed only to burn a track, and the column has little room.
  withdraw_button_->setVisible(can_handle && held->setting && held->setting->info().seals_track);
  const bool has_tines = held != nullptr && held->probe.model.tines > 0;
  tines_->setVisible(has_tines);
  tines_caption_->setVisible(has_tines);
  if (held == nullptr) {
    for (QDoubleSpinBox* box : {azimuth_, elevation_, depth_}) follow(box, 0);
    return;
  }

  const Probe& probe = held->probe;
  // A tracked needle in the air takes the model that is chosen.
  if (!is_aiming && (!held->is_tracked || probe.depth_mm() > 0)) choose(probe.model.name);
  follow(azimuth_, glm::degrees(std::atan2(-probe.axis().x, -probe.axis().y)));
  follow(elevation_, glm::degrees(std::asin(std::clamp(-probe.axis().z, -1.0, 1.0))));
  follow(depth_, depth_mm(*held) - glm::dot(held->destination.mm - probe.tip_mm(), probe.axis()));
  follow(tines_, static_cast<int>(std::lround(100 * probe.deployed)));
  tines_caption_->setText(Tr::tr("Tines %1 %").arg(tines_->sliderPosition()));
}

}  // namespace ablate::app
