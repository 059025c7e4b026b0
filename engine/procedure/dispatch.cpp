#include "engine/procedure/dispatch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/error.hpp"
#include "engine/devices/guide_levels.hpp"
#include "engine/procedure/patient_care.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {

/// Has an overload for each action and no catch-all, so an action that is left out does not
/// compile.
class ActionDispatch {
 public:
  ActionDispatch(const Command& command, Bedside& bedside)
      : command_(command), bedside_(bedside), instruments_(bedside.instruments()) {}

  Effect operator()(const action::Start& start) const {
    if (start.setting.info().is_paired && exercise().history &&
        bedside_.log().care.anaesthesia != Anaesthesia::general)
      throw InputError("pulses make the muscles contract, so they need a general anaesthetic");
    const auto probes = instruments_.start(command_, start.setting);
    return [=](Simulation& run) { run.start(probes, start.setting); };
  }

  Effect operator()(const action::Pulse& pulse) const {
    return (*this)(action::Start{{.mode = "pulses", .train = pulse.train}});
  }

  Effect operator()(const action::Stop& /*stop*/) const {
    return [probes = instruments_.stop(command_)](Simulation& run) { run.stop(probes); };
  }

  Effect operator()(const action::Insert& insert) const {
    require_model(insert.model);
    const bool is_placed_inside = !insert.is_by_hand || problem().anatomy.holds(insert.tip_mm);
    if (is_placed_inside) require_assisted("a needle starts outside the skin, and you push it in");
    if (command_.probe) instruments_.require_removable(*command_.probe, command_.author);
    // It may have replaced a probe that was running.
    const std::size_t probe = bedside_.insert(insert, command_.probe);
    return [=](Simulation& run) { run.take_out({probe}); };
  }

  Effect operator()(const action::Mount& mount) const {
    require_model(mount.model);
    require_guide();
    if (command_.probe) instruments_.require_removable(*command_.probe, command_.author);
    const std::size_t probe = bedside_.mount(mount.model, command_.probe);
    return [=](Simulation& run) { run.take_out({probe}); };
  }

  Effect operator()(const action::Advance& advance) const {
    instruments_.advance(command_, advance);
    return &Simulation::disturb_mesh;
  }

  Effect operator()(const action::Steer& steer) const {
    bedside_.steer(command_, steer.direction);
    return &Simulation::disturb_mesh;
  }

  Effect operator()(const action::Lever& lever) const {
    bedside_.lever(command_, lever);
    return &Simulation::disturb_mesh;
  }

  Effect operator()(const action::Twist& twist) const {
    instruments_.twist(command_, twist.by_deg);
    return {};
  }

  Effect operator()(const action::Pose& pose) const {
    require_model(pose.model);
    return bedside_.follow_tracker(command_, pose) ? &Simulation::disturb_mesh : Effect();
  }

  Effect operator()(const action::Remove& /*remove*/) const {
    return [probes = instruments_.remove(command_)](Simulation& run) { run.take_out(probes); };
  }

  Effect operator()(const action::Deploy& deploy) const {
    bedside_.deploy(command_, deploy.fraction);
    return {};
  }

  Effect operator()(const action::Coolant& coolant) const {
    if (command_.probe) instruments_.require_probe(*command_.probe);
    return [coolant, probe = command_.probe](Simulation& run) {
      run.sources().equipment().switch_coolant(coolant.on, probe);
    };
  }

  Effect operator()(const action::Clamp& clamp) const {
    if (clamp.on) require(Aid::clamp);
    return [=](Simulation& run) { run.clamp(clamp.on); };
  }

  Effect operator()(const action::Breath& breath) const {
    if (breath.holds) {
      require(Aid::breath_hold);
      bedside_.breathing().hold(breath.is_in_inspiration);
    } else {
      bedside_.breathing().release();
    }
    return {};
  }

  Effect operator()(const action::Inject& dose) const {
    require(Aid::dextrose);
    require_assisted("dextrose goes through the fluid needle");
    bedside_.inject(dose);
    return [after = bedside_.present()](Simulation& run) { run.state_.remesher.move_to(after); };
  }

  Effect operator()(const action::Infuse& dose) const {
    require(Aid::dextrose);
    if (problem().anatomy.is_bench())
      throw InputError("a needle's fluid spreads over a liver; on the bench, use inject");
    instruments_.infuse(command_, dose);
    return {};
  }

  Effect operator()(const action::Scan& scan) const {
    require(Aid::ct);
    constexpr double beyond_liver_mm = 20;
    const auto is_shown = [&](const auto& slot) {
      return slot && scan.covers(slot->probe.tip_mm());
    };
    const double length_mm =
        scan.check_mm ? 3 * action::Scan::check_slice_mm
                      : problem().anatomy.subject_bounds().grown(beyond_liver_mm).size().z;
    bedside_.log().note_scan(bedside_.now_s(), scan.check_mm.has_value(), length_mm,
                             std::ranges::any_of(instruments_.slots(), is_shown));
    return [=](Simulation& run) { run.scan(scan); };
  }

  Effect operator()(const action::CallMargin& call) const {
    const auto is_tumour = [&](TissueId id) { return problem().tissues[id].role == Role::tumour; };
    if (std::ranges::none_of(problem().anatomy.tissues_used(), is_tumour))
      throw InputError("this case has no tumour, and so no margin");
    if (bedside_.log().scans_s.empty() && bedside_.log().checks_s.empty())
      throw InputError("a margin is judged on a CT; take one first");
    return [=](Simulation& run) { run.judge(call); };
  }

  Effect operator()(const action::Bolus& /*bolus*/) const {
    require(Aid::ultrasound);
    require(Aid::contrast_ultrasound);
    bedside_.log().bolus_s = bedside_.now_s();
    return {};
  }

  Effect operator()(const action::Ultrasound& change) const {
    require(Aid::ultrasound);
    if (change.setting.has_doppler || change.setting.has_spectrum) require(Aid::doppler);
    if (GuideLine::of(change.setting)) require_guide();
    if (change.setting.guide_mm) require_assisted("the guide has fixed angles");
    if (change.setting.guide_deg &&
        std::ranges::count(GuideLine::angles_deg, *change.setting.guide_deg) == 0)
      require_assisted("the guide has fixed angles");
    if (change.setting.shows_contrast) require(Aid::contrast_ultrasound);
    if (change.setting.has_fusion) require(Aid::fusion);
    bedside_.set_ultrasound(change.setting);
    return {};
  }

  Effect operator()(const action::TransducerPose& pose) const {
    require(Aid::ultrasound);
    if (!problem().anatomy.is_patient()) throw InputError("only a whole patient can be scanned");
    bedside_.set_ultrasound(
        held_at(problem().anatomy.body, bedside_.ultrasound(), pose.face, pose.right, pose.down));
    return {};
  }

  Effect operator()(const action::ChooseHandling& choice) const {
    bedside_.choose_handling(choice.level);
    bedside_.set_ultrasound(with_guide_for(choice.level, bedside_.ultrasound()));
    return {};
  }

  Effect operator()(const action::Hint& hint) const {
    return [=](Simulation& run) {
      run.state_.hint = hint.text;
      run.state_.hint_at_s = to_seconds(run.now());
    };
  }

  Effect operator()(const action::Cough& /*cough*/) const {
    bedside_.breathing().cough();
    return {};
  }

  Effect operator()(const action::MarkTumour& mark) const {
    if (mark.segment && !problem().anatomy.segment_at)
      throw InputError("the segments of this liver are not known");
    if (bedside_.log().pointings.size() >= CareLog::max_entries)
      throw InputError(fmt::format("at most {} marks can be made", CareLog::max_entries));
    return [=](Simulation& run) { run.judge(mark); };
  }

  Effect operator()(const action::Check& answer) const {
    care::check(bedside_, answer);
    return &Simulation::follow_equipment;
  }

  Effect operator()(const action::Anaesthetise& given) const {
    care::anaesthetise(bedside_, given.kind);
    return {};
  }

  Effect operator()(const action::Diagnose& call) const {
    care::diagnose(bedside_, call.kind);
    return {};
  }

  Effect operator()(const action::Give& give) const {
    care::give(bedside_, give.remedy);
    return {};
  }

  Effect operator()(const action::Inspect& look) const {
    care::inspect(bedside_, look.part);
    return {};
  }

  Effect operator()(const action::Repair& repair) const {
    care::repair(bedside_, repair.part);
    return &Simulation::follow_equipment;
  }

  Effect operator()(const action::Complicate& start) const {
    if (is_limited()) throw InputError("only an instructor or a script can start a complication");
    care::complicate(bedside_, start);
    return {};
  }

  Effect operator()(const action::Fault& fault) const {
    if (is_limited() && !fault.on && bedside_.present()->format >= 2)
      throw InputError("a fault has to be found before it can be put right");
    care::set_fault(bedside_, fault);
    return &Simulation::follow_equipment;
  }

  Effect operator()(const action::Finish& finish) const {
    return [finish, probes = instruments_.stop({action::Stop{}})](Simulation& run) {
      run.stop(probes);
      run.finish(finish);
    };
  }

 private:
  [[nodiscard]] const Problem& problem() const { return bedside_.present()->problem; }
  [[nodiscard]] const Exercise& exercise() const { return bedside_.present()->exercise; }
  [[nodiscard]] bool is_limited() const { return command_.author == Author::trainee; }

  void require(Aid aid) const {
    if (!is_limited() || exercise().allows(aid)) return;
    throw InputError(fmt::format(R"(this exercise does not allow the aid "{}")", enum_name(aid)));
  }

  void require_model(const std::string& model) const {
    if (model == fluid_needle().name) return require(Aid::dextrose);
    if (!is_limited() || exercise().allows(model)) return;
    throw InputError(
        fmt::format("this exercise allows only {}", fmt::join(exercise().probes, ", ")));
  }

  void require_guide() const {
    require(Aid::guide);
    if (is_limited() && bedside_.log().handling == Handling::freehand)
      throw InputError("at the freehand level the transducer has no guide");
  }

  void require_assisted(std::string_view instead) const {
    const Handling level = bedside_.log().handling;
    if (is_limited() && level != Handling::assisted)
      throw InputError(fmt::format("at the {} level {}", enum_name(level), instead));
  }

  const Command& command_;
  Bedside& bedside_;
  Instruments& instruments_;
};

Effect dispatch(const Command& command, Bedside& bedside) {
  const auto carry_out = [&] {
    return std::visit(ActionDispatch(command, bedside), command.action);
  };
  return command.origin.empty() ? carry_out() : with_error_context(command.origin, carry_out);
}

void require_fair(const Command& command, const Anatomy& anatomy) {
  if (command.author == Author::script) return;
  const auto* insert = std::get_if<action::Insert>(&command.action);
  if (insert != nullptr && anatomy.is_patient() && (insert->is_at_once || !insert->is_by_hand)) {
    throw InputError("in an exam the needle has to be pushed in by hand");
  }
  const auto* fault = std::get_if<action::Fault>(&command.action);
  if (command.author == Author::instructor && fault == nullptr &&
      !std::holds_alternative<action::Cough>(command.action) &&
      !std::holds_alternative<action::Complicate>(command.action) &&
      !std::holds_alternative<action::Hint>(command.action)) {
    throw InputError(
        "in an exam the instructor can only give faults, complications, coughs and hints");
  }
}

void check_script(const SharedScenario& scenario) {
  // What a conditional event will have done by some time cannot be known ahead.
  const auto moves_a_probe = [](const Trigger& trigger) {
    return info_of(trigger.event.command.action).moves_probe;
  };
  if (std::ranges::any_of(scenario->triggers, moves_a_probe)) return;

  Bedside bedside(scenario);
  Tick now = 0;
  std::string origin;  // Of the latest event that moved a probe.
  const auto tick = [&] {
    for (const Command& command : bedside.tick()) static_cast<void>(dispatch(command, bedside));
    ++now;
    bedside.instruments().for_each([&](std::size_t index, const Instrument& needle) {
      if (!needle.blocked_by) return;
      throw InputError(
          fmt::format("{}: probe {} runs into probe {} at {:g} s; aim it beside that one", origin,
                      index, *needle.blocked_by, to_seconds(now)));
    });
  };
  for (const Event& event : scenario->events) {
    while (now < event.at) tick();
    static_cast<void>(dispatch(event.command, bedside));
    if (info_of(event.command.action).moves_probe) origin = event.command.origin;
  }
  while (now < to_ticks(max_scenario_s) && bedside.instruments().is_any_moving()) tick();
}

}  // namespace ablate
