#include "tests/support/random_user.hpp"

namespace ablate::test {

Action RandomUser::insertion(const Status& status) {
  const Scenario& scenario = *status.present;
  const Box subject = scenario.problem.anatomy.subject_bounds();
  const Vec3 tip_mm =
      chance(0.9) ? subject.centre() + random_.jitter(20) : random_.within(subject.grown(20));
  const auto model = std::next(scenario.models.begin(), random_.bits() % scenario.models.size());
  action::Insert insert{.model = model->name,
                        .entry_mm = tip_mm + Vec3(30, 60, 0) + random_.jitter(50),
                        .tip_mm = tip_mm,
                        .roll_deg = random_.between(0, 360),
                        .is_at_once = chance(0.3)};
  if (!insert.is_at_once) insert.speed_mm_s = random_.between(10, 80);
  insert.is_by_hand = chance(0.5);
  if (chance(0.05)) insert.model = fluid_needle().name;
  if (!status.probes.empty() && chance(0.4)) {
    // Pulses and bipolar current need a partner that is alike and parallel.
    const Probe& first = status.probes.front().probe;
    const Vec3 aside_mm = 15.0 * first.outward(random_.between(0, 1));
    insert.model = first.model.name;
    insert.tip_mm = first.tip_mm() + aside_mm;
    insert.entry_mm = insert.tip_mm - 60.0 * first.axis();
  }
  return insert;
}

Action RandomUser::start(const ProbeStatus* held) {
  const auto& probe_modes = held != nullptr ? energy_of(held->probe.model).modes : all_modes();
  Setting setting;
  // A probe with a choice of modes is sometimes given one that does not suit it.
  setting.mode = probe_modes.size() == 1 ? probe_modes[0].name
                                         : all_modes()[random_.bits() % all_modes().size()].name;
  setting.watts = random_.between(1, 200);
  if (chance(0.3)) setting.timer_s = random_.between(1, 200);
  if (chance(0.3) && setting.info().can_switch) setting.switching = any(Switching());
  if (held != nullptr && held->probe.model.is_for_fluid())
    return action::Infuse{random_.between(0, 150)};
  if (setting.info().is_paired)
    return action::Pulse{
        {{0, 1}, random_.between(100, 3000), 1 + static_cast<int>(random_.bits() % 90)}};
  return action::Start{setting};
}

Action RandomUser::handling(const ProbeStatus* held) {
  const Vec3 axis = held != nullptr ? held->probe.axis() : Vec3(0, -1, 0);
  const Vec3 tip_mm = held != nullptr ? held->on_table.tip_mm() : Vec3();
  const std::array<Action, 10> choices{
      action::Lever{random_.jitter(1), random_.between(0, 20)},
      action::Twist{random_.between(-180, 180)},
      action::Pose{.tip_mm = tip_mm + random_.jitter(8), .axis = axis + random_.jitter(0.2)},
      action::Advance{random_.between(0, 25), random_.between(1, 40)},
      action::Advance{random_.between(-40, 0), random_.between(1, 40)},
      action::Steer{axis + random_.jitter(0.2)},
      action::Deploy{chance(0.4) ? 0 : random_.between(0, 1)},
      action::Coolant{chance(0.6)},
      action::Stop{},
      action::Remove{}};
  return choices.at(random_.bits() % choices.size());
}

Action RandomUser::patient_action(const Scenario& scenario) {
  const Box subject = scenario.problem.anatomy.subject_bounds();
  if (chance(0.03))
    return action::Inject{RestPoint(random_.within(subject)), random_.between(10, 300)};
  const UltrasoundSettings settings{.at_mm = random_.within(subject.grown(80)),
                                    .turn_deg = random_.between(-180, 180),
                                    .rock_deg = random_.between(-50, 50),
                                    .tilt_deg = random_.between(-50, 50),
                                    .depth_mm = random_.between(60, 240),
                                    .is_frozen = chance(0.1),
                                    .has_doppler = chance(0.5)};
  const std::array<Action, 6> choices{action::Clamp{chance(0.4)},
                                      action::Breath{chance(0.5), chance(0.3)},
                                      action::Cough{},
                                      action::Scan{.has_contrast = true,
                                                   .given_phase = any(ContrastPhase()),
                                                   .tilt_deg = random_.between(-30, 30)},
                                      action::Ultrasound{settings},
                                      action::Hint{"Mind the ribs."}};
  return choices.at(random_.bits() % choices.size());
}

Action RandomUser::seldom(const Status& status) {
  const Scenario& scenario = *status.present;
  const Vec3 somewhere_mm = random_.within(scenario.problem.anatomy.subject_bounds());
  const Vec3 down = glm::normalize(Vec3(0, -1, 0) + random_.jitter(0.5));
  const std::array<Action, 7> choices{
      action::Mount{scenario.models.at(random_.bits() % scenario.models.size()).name},
      action::Infuse{random_.between(0, 150)},
      action::CallMargin{chance(0.5) ? std::optional(somewhere_mm) : std::nullopt},
      action::TransducerPose{TablePoint(somewhere_mm - 90.0 * down), perpendicular(down), down},
      action::Bolus{},
      action::Scan{.check_mm = somewhere_mm},
      action::ChooseHandling{any(Handling())}};
  return choices.at(random_.bits() % choices.size());
}

Command RandomUser::care(const Scenario& scenario) {
  if (chance(0.4)) {
    return {.action = chance(0.8) ? Action(action::Fault{any(action::Fault::Part()), chance(0.3)})
                                  : action::Complicate{},
            .author = Author::instructor};
  }
  const std::array<Action, 7> choices{
      action::Check{any(CheckItem()), chance(0.5)},
      action::Anaesthetise{any(Anaesthesia())},
      action::Diagnose{any(Complication::Kind())},
      action::Give{any(Remedy())},
      action::Inspect{any(Part())},
      action::Repair{},
      action::MarkTumour{RestPoint(random_.within(scenario.problem.anatomy.subject_bounds()))}};
  return {choices.at(random_.bits() % choices.size())};
}

Command RandomUser::next(const Status& status) {
  std::optional<std::size_t> probe;
  if (chance(0.8)) probe = random_.bits() % 2;
  const ProbeStatus* held = status.probe(probe.value_or(0));
  if (chance(held == nullptr ? 0.5 : 0.05)) return {insertion(status), probe};
  if (chance(0.25)) return {start(held), probe};
  if (chance(0.55)) return {handling(held), probe};
  if (chance(0.15)) return {seldom(status), probe};
  if (chance(0.3)) return care(*status.present);
  return {patient_action(*status.present)};
}

Command RandomUser::last() {
  return {action::Finish{.declines = chance(0.7) ? std::nullopt : std::optional(any(Reason()))}};
}

Tick RandomUser::pause() {
  if (chance(0.3)) return random_.bits() % 3;
  return to_ticks(random_.between(0, chance(0.8) ? 5 : 90));
}

}  // namespace ablate::test
