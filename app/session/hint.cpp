#include "app/session/hint.hpp"

#include <QStringList>

#include "app/export/report_text.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate::app {
namespace {

QString while_running(const ProbeStatus& probe, const Mode& mode, bool is_blind) {
  if (!mode.hint.empty()) return to_qt(mode.hint);
  if (probe.is_resting)
    return Tr::tr("Roll-off: tissue has dried at the needle. The generator rests, then resumes.");
  return is_blind
             ? Tr::tr("Ablating. Press ] to fast-forward.")
             : Tr::tr(
                   "Ablating. Watch the white outline cover the tumour. Press ] to fast-forward.");
}

QString after_a_burn(Session& session) {
  const std::vector<TumourResult>& tumours = session.scene().findings().tumours;
  const bool seals =
      std::ranges::any_of(session.status().log.tracks,
                          [](const Logbook::Track& track) { return !track.unsealed_mm.empty(); });
  // In an exam, the words must not tell whether a needle has found the tumour.
  const bool could_seal = find_energy(session.status().log.burns.back().energy).can_seal_track();
  if (session.is_blind() || tumours.empty()) {
    return could_seal
               ? Tr::tr(
                     "Check the margin on a contrast scan. Treat any residual tumour, or burn the "
                     "track and finish.")
               : Tr::tr(
                     "Check the margin on a contrast scan. Treat any residual tumour, or finish.");
  }
  const TumourResult& worst = *std::ranges::min_element(tumours, {}, &TumourResult::margin_mm);
  if (worst.coverage < complete_coverage) {
    return Tr::tr(
        "There is residual tumour. Slide the cut to find it, move the needle there and start "
        "again.");
  }
  if (worst.margin_mm < session.scenario().exercise.margin_mm()) {
    return Tr::tr("The tumour is destroyed, but its margin is thin. The debrief (F8) shows where.");
  }
  return seals ? Tr::tr(
                     "The tumour is destroyed, with its margin. Burn the track, then finish "
                     "(Ctrl+Return).")
               : Tr::tr(
                     "The tumour is destroyed, with its margin. Take out what is in, then finish "
                     "(Ctrl+Return).");
}

QString with_fluid_needle(const ProbeStatus& needle, const Status& status) {
  if (needle.outlet)
    return Tr::tr("Injecting, %1 ml in all. Watch the fluid open the space; Hydrodissect stops it.")
        .arg(status.injected_ml, 0, 'f', 0);
  if (!status.pools.empty())
    return Tr::tr(
        "The fluid runs off and is absorbed, so check it before you burn. Move the transducer to a "
        "path of its own and press Add for a probe, or Hydrodissect for more.");
  return Tr::tr("Bring the fluid needle's tip to the liver's surface, then press Hydrodissect.");
}

/// Returns the next step beyond the assisted level, where it differs.
QString by_hand(Session& session) {
  const ProbeStatus* held = session.held();
  if (session.handling() == Handling::assisted || !session.status().log.burns.empty()) return {};
  if (session.status().breathing.state() == Breathing::State::about_to_hold)
    return Tr::tr("Wait: the patient is not yet holding the breath.");
  if (held == nullptr) {
    return session.has_bracket() ? Tr::tr(
                                       "Press Guide, then slide and rock the transducer until the "
                                       "dotted line crosses the tumour. Then press Place.")
                                 : "";
  }
  if (held->is_tracked || held->probe.depth_mm() > 0) return {};
  return held->is_in_guide
             ? Tr::tr(
                   "The needle is in the guide. Hold the breath, then scroll over the ultrasound, "
                   "or press PgDown, to push it in.")
             : Tr::tr(
                   "The needle waits at the skin. Scroll over the ultrasound to push it in a "
                   "little. Find the tip, and correct its direction before it reaches the liver.");
}

/// Returns the next step that a kind of energy asks for in place of a plain Start.
QString before_starting(const ProbeStatus& held, const Status& status) {
  const ProbeModel& model = held.probe.model;
  if (!model.antenna.parts.empty() && status.log.burns.empty()) {
    return Tr::tr(
               "The zone centres %1 mm behind the tip, so go that far beyond the tumour's centre. "
               "The button above Start gives the zone to expect for your power and time.")
        .arg(model.antenna.feed_mm);
  }
  if (!energy_of(model).has_mode("pulses")) return {};
  const std::vector<Logbook::Train>& trains = status.log.trains;
  if (trains.empty() && status.probes.size() < 2)
    return Tr::tr(
        "Pulses run between needles. Press Add, and put the next in parallel, 12 to 20 mm away.");
  if (trains.empty())
    return Tr::tr(
        "Add needles until they bracket the tumour. Check each pair's spacing and angle in the "
        "list, then press Test.");
  if (trains.back().asked.count > PulseTrain::test_count && !trains.back().was_stopped) return {};
  return Tr::tr(
      "A pair should draw under 40 A, since its current will rise. Change its volts if need be, "
      "then press Start.");
}

/// An exam does not prompt for what it tests.
QString before_needle(Session& session) {
  const CareLog& care = session.status().log.care;
  if (!session.scenario().exercise.history || care.began_s || session.is_exam()) return {};
  if (std::ranges::any_of(check_items,
                          [&](CheckItem item) { return care.first_check(item) == nullptr; }))
    return Tr::tr(
        "Study the CT. Then go through the time-out on the Patient page, or decline him there.");
  if (care.anaesthesia == Anaesthesia::local)
    return Tr::tr("Choose his anaesthesia on the Patient page.");
  if (care.anaesthesia == Anaesthesia::sedation && care.numbed_mm.empty() &&
      session.held() != nullptr)
    return Tr::tr("Press Local anaesthetic, on the Patient page, before you push the needle in.");
  return {};
}

QString while_idle(Session& session, const Aiming& aiming) {
  const ProbeStatus* held = session.held();
  const bool has_body = session.scenario().problem.anatomy.is_patient();
  const bool has_burnt = !session.status().log.burns.empty();
  if (QString text = before_needle(session); !text.isEmpty()) return text;
  if (held != nullptr && held->probe.model.is_for_fluid())
    return with_fluid_needle(*held, session.status());
  if (QString text = by_hand(session); !text.isEmpty()) return text;
  if (held != nullptr && held->is_tracked && held->probe.depth_mm() <= 0 && !has_burnt)
    return Tr::tr("The needle follows the tracker. Find the tumour, hold the breath, and go in.");
  if (held == nullptr && has_body) {
    if (has_burnt) return after_a_burn(session);
    return session.scenario().exercise.allows(Aid::ultrasound)
               ? Tr::tr(
                     "Find the tumour: drag the transducer, or the ultrasound picture. Then press "
                     "Place.")
               : Tr::tr(
                     "Find the tumour on the CT. Draw a Path from the skin to it, then press Aim "
                     "needle.");
  }
  if (held == nullptr && session.scenario().is_experiment())
    return Tr::tr(
        "The bench. Change sources and boundaries under Set-up, and look at the result under "
        "Views.");
  if (held == nullptr) return Tr::tr("Press Place, then click an entry and a target.");
  if (held->is_moving) return Tr::tr("The needle is moving.");
  if (has_body && held->probe.depth_mm() <= 0) {
    if (held->is_in_guide)
      return Tr::tr("The needle is in the guide. Hold the breath, then push it in.");
    return aiming.remaining_mm() ? Tr::tr(
                                       "The needle waits at the skin. Hold the breath, then press "
                                       "To target, or scroll over the ultrasound.")
                                 : Tr::tr("The needle is out. Press Remove, or Place.");
  }
  if (held->probe.model.tines > 0 && !held->probe.has_tines_out()) {
    return Tr::tr("Deploy the tines with their slider or U, then press Start.");
  }
  if (QString text = before_starting(*held, session.status()); !text.isEmpty()) return text;
  if (has_burnt) return after_a_burn(session);
  return has_body
             ? Tr::tr("Check where the tip is, then press Start. PgDown pushes, and PgUp pulls.")
             : Tr::tr(
                   "Press Start. To move the needle, drag its shaft or its tip, or press Place.");
}

QString while_aiming(Session& session, Aiming::Step step) {
  const bool has_body = session.scenario().problem.anatomy.is_patient();
  if (step == Aiming::Step::injection)
    return Tr::tr(
        "Click the liver's surface where the dextrose is to go, in any view. Esc cancels.");
  if (step == Aiming::Step::target) {
    return has_body ? Tr::tr("Click the target, in the ultrasound or the CT. Esc cancels.")
                    : Tr::tr("Click the target: the tumour, or a point on the cut. Esc cancels.");
  }
  if (!has_body) return Tr::tr("Click where the needle enters the liver. Drag to turn the view.");
  if (session.handling() != Handling::assisted)
    return Tr::tr(
        "Click an entry: beside the transducer in the ultrasound picture, or on the skin in 3D or "
        "on the CT.");
  return session.scenario().exercise.allows(Aid::guide)
             ? Tr::tr(
                   "Click the target in the ultrasound, to use the guide. Or first click an entry "
                   "on the skin, in 3D or on the CT.")
             : Tr::tr("Click an entry on the skin, in 3D or on the CT.");
}

QString sentences(const AlarmText& text) {
  return to_qt(std::string(text.title) + ". " + std::string(text.remedy));
}

/// Returns what keeps the needle in hand from doing its work, or null.
QString hindrance_of(const ProbeStatus& held, bool is_blind) {
  if (held.is_on_bone)
    return Tr::tr("The needle is on bone. Withdraw it, and go between the ribs.");
  if (held.is_on_needle)
    return Tr::tr("Another needle is in the way. Withdraw this one, and aim beside it.");
  if (held.outlet.value_or(Outlet::beside_liver) != Outlet::beside_liver && !is_blind) {
    return held.outlet == Outlet::liver
               ? Tr::tr("The tip is in the liver, and the fluid opens no space. Withdraw a little.")
               : Tr::tr(
                     "The tip is not at the liver's surface, and the fluid opens no space there.");
  }
  if (!held.is_bound) return {};
  return held.probe.has_tines_out()
             ? Tr::tr("The tines hold the needle. Put the real one back, and pull them in first.")
             : Tr::tr("The tissue holds the needle. Withdraw it to turn it farther.");
}

}  // namespace

Hint urgent_hint(Session& session) {
  constexpr double shown_s = 20;
  const Snapshot& snapshot = session.snapshot();
  const Status& status = snapshot.status;
  const auto is_recent = [&](double at_s) {
    return status.time_s - at_s < shown_s * std::min(snapshot.speed, 10.0);
  };
  if (snapshot.failure) {
    return {Tr::tr("Stopped: %1. The recording is saved. Reset to begin again.")
                .arg(to_qt(explanation(snapshot.failure))),
            true};
  }
  if (snapshot.is_cooling)
    return {Tr::tr("The zone still grows as the tissue cools. The debrief waits for it…")};
  if (!snapshot.recording_problem.empty()) {
    return {to_qt(snapshot.recording_problem), true};
  }
  if (session.view().mode == gpu::ViewMode::debrief) return {};
  if (const std::vector<SoundingAlarm> alarms = status.alarms(); !alarms.empty()) {
    return {sentences(text_of(alarms[0].kind)), true};
  }
  if (const std::string sign = sign_of(status.log.care, status.time_s); !sign.empty())
    return {
        to_qt(sign) + (session.is_exam()
                           ? ""
                           : " " + Tr::tr("Read the monitor, and respond on the Patient page.")),
        true};
  if (const ProbeStatus* held = session.held()) {
    if (const QString hindrance = hindrance_of(*held, session.is_blind()); !hindrance.isEmpty())
      return {hindrance, true};
  }
  const std::vector<Incident>& incidents = status.log.incidents;
  if (snapshot.is_paused) return {};
  if (!session.is_blind() && !incidents.empty() && is_recent(incidents.back().at_s)) {
    return {Tr::tr("The %1.").arg(
                to_qt(incident_text(incidents.back(), session.scenario().problem.tissues))),
            true};
  }
  constexpr double alarming_strain = 0.85;
  if (!session.is_blind() && session.held() != nullptr &&
      session.held()->capsule_strain > alarming_strain)
    return {Tr::tr("The needle drags at the capsule. Push only in a breath-hold, ease any "
                   "levering, and do not leave the tip just inside the liver."),
            true};
  if (const auto& cutoffs = status.log.cutoffs; !cutoffs.empty() &&
                                                is_recent(cutoffs.back().at_s) &&
                                                !status.is_running() && session.held() != nullptr) {
    return {sentences(text_of(cutoffs.back().reason)), cutoffs.back().reason != Cutoff::capsule};
  }
  return {is_recent(status.hint_at_s) ? to_qt(status.hint) : ""};
}

Hint next_step(Session& session, const Aiming& aiming, bool shows_sheet) {
  const Snapshot& snapshot = session.snapshot();
  if (aiming.step() == Aiming::Step::pick) return {Tr::tr("%1 Esc cancels.").arg(aiming.prompt())};
  if (aiming.step() != Aiming::Step::none) return {while_aiming(session, aiming.step())};
  if (session.view().mode == gpu::ViewMode::debrief) {
    return {
        Tr::tr("Click an item or an event to see that moment in the replay. Drag to turn the "
               "tumour, and scroll through the slices.")};
  }
  if (!session.is_live())
    return {Tr::tr("A replay. Drag the timeline, choose any view and field, or take over.")};
  if (session.awaits_exam()) return {Tr::tr("Read the case sheet, then press Begin exam.")};
  if (session.is_briefing() ||
      (shows_sheet && snapshot.status.probes.empty() && !session.is_exam()))
    return {Tr::tr("Read the case sheet, then begin.")};
  if (snapshot.status.attempt.is_closed())
    return {Tr::tr("The exam is over. F8 shows its debrief.")};
  if (snapshot.status.attempt.finished_s)
    return {
        Tr::tr("This attempt is finished. Press P to go on from here, as a new practice attempt.")};
  if (snapshot.is_paused) {
    const bool has_ended =
        to_ticks(snapshot.status.time_s) == to_ticks(session.scenario().duration_s);
    return {has_ended ? Tr::tr("The scenario has ended. Press P to go on, or Reset.")
                      : Tr::tr("Paused. Press P to go on.")};
  }
  if (session.source().plays_solution)
    return {Tr::tr("A solution is playing. Press ] to fast-forward.")};
  if (snapshot.status.is_running() && session.held() != nullptr && !session.held()->setting &&
      snapshot.status.generator.pulses_left == 0) {
    return {Tr::tr("Another probe is running. Press Shift+Space to start this one as well.")};
  }
  for (const ProbeStatus& probe : snapshot.status.probes) {
    if (probe.setting) return {while_running(probe, probe.setting->info(), session.is_blind())};
  }
  return {while_idle(session, aiming)};
}

QString findings_text(const gpu::Scene::Findings& findings) {
  QStringList parts;
  if (findings.ice.volume_ml > 0) parts << Tr::tr("Ice %1").arg(extent_text(findings.ice));
  if (findings.lesion.volume_ml > 0) {
    const std::size_t zones = findings.zones.size();
    for (std::size_t index = 0; index < std::min<std::size_t>(zones, 2); ++index) {
      if (index > 0 && findings.zones[index].extent.volume_ml < 0.05) break;
      parts << (zones == 1 ? Tr::tr("Zone") : Tr::tr("Zone %1:").arg(index + 1)) + " " +
                   extent_text(findings.zones[index].extent);
    }
    for (const TumourResult& tumour : findings.tumours) {
      // Round down, so that a result is never shown as reached before it is.
      const double percent =
          tumour.coverage >= complete_coverage ? 100 : std::floor(100 * tumour.coverage);
      if (parts.size() >= 4) break;
      parts << Tr::tr("Tumour %1 % destroyed, margin %2 mm")
                   .arg(percent)
                   .arg(std::floor(10 * tumour.margin_mm.value_or(0)) / 10, 0, 'f', 1);
    }
  }
  return parts.join("   ·   ");
}

}  // namespace ablate::app
