#include "engine/procedure/patient_care.hpp"

#include "engine/assess/complications.hpp"
#include "engine/base/error.hpp"
#include "engine/base/random.hpp"

namespace ablate::care {
namespace {

using Kind = Complication::Kind;

/// By the kind of anaesthesia; all assumed.
constexpr std::array breath_controls{
    Breathing::Control{}, Breathing::Control{.depth_share = 0.75, .max_hold_s = 15},
    Breathing::Control{.depth_share = 0.8, .max_hold_s = 120, .is_ventilated = true}};
constexpr double anaesthetic_onset_s = 20;

const Problem& problem_of(const Bedside& bedside) {
  return bedside.present()->problem;
}

void require_patient(const Bedside& bedside) {
  if (!problem_of(bedside).anatomy.is_patient())
    throw InputError("only a whole patient can be looked after");
}

template <class Entry>
void require_room(const std::vector<Entry>& entries) {
  if (entries.size() < CareLog::max_entries) return;
  throw InputError(
      fmt::format("that can be done at most {} times in an attempt", CareLog::max_entries));
}

/// Whether a needle has made a wound of that kind, even one that settles by itself.
bool has_wound(const Bedside& bedside, Kind kind) {
  return std::ranges::any_of(bedside.log().incidents, [&](const Incident& wound) {
    const auto started = complication_of(wound, problem_of(bedside).tissues);
    return started && started->kind == kind;
  });
}

Vec3 next_entry_mm(const Bedside& bedside) {
  for (const std::optional<Instrument>& slot : bedside.instruments().slots()) {
    if (slot && slot->depth_mm() <= 0) return slot->probe.entry_mm();
  }
  return problem_of(bedside).anatomy.body.project_to_skin(bedside.ultrasound().at_mm);
}

void note_repair(CareLog& log, Part part, double now_s) {
  for (CareLog::Defect& each : log.defects) {
    if (each.part == part && !each.repaired_s) each.repaired_s = now_s;
  }
  for (Complication& each : log.complications) {
    if (part == Part::pads && each.kind == Kind::pad_burn) control(each, now_s, 0);
  }
}

}  // namespace

void check(Bedside& bedside, const action::Check& answer) {
  const std::optional<History>& history = bedside.present()->exercise.history;
  if (!history) throw InputError("this case has no [history], and so no time-out");
  CareLog& log = bedside.log().care;
  require_room(log.checks);
  const bool is_due = needs_correction(answer.item, log.as_corrected(*history));
  log.checks.push_back({answer.item, bedside.now_s(), answer.corrects, answer.corrects == is_due});
  if (answer.corrects && answer.item == CheckItem::pads)
    note_repair(log, Part::pads, bedside.now_s());
}

void anaesthetise(Bedside& bedside, Anaesthesia kind) {
  require_patient(bedside);
  CareLog& log = bedside.log().care;
  if (kind == Anaesthesia::local) {
    require_room(log.numbed_mm);
    return log.numbed_mm.push_back(next_entry_mm(bedside));
  }
  if (kind < log.anaesthesia) throw InputError("the patient is already asleep");
  if (kind == log.anaesthesia) return;
  log.anaesthesia = kind;
  bedside.breathing().set_control(breath_controls.at(static_cast<std::size_t>(kind)));
  for (Complication& each : log.complications) {
    if (each.kind == Kind::pain) control(each, bedside.now_s(), anaesthetic_onset_s);
  }
}

void diagnose(Bedside& bedside, Kind kind) {
  require_patient(bedside);
  CareLog& log = bedside.log().care;
  require_room(log.diagnoses);
  bool is_right = has_wound(bedside, kind);
  for (Complication& each : log.complications) {
    if (each.kind != kind) continue;
    each.recognised_s = each.recognised_s.value_or(bedside.now_s());
    is_right = true;
  }
  log.diagnoses.push_back({kind, bedside.now_s(), is_right});
}

void give(Bedside& bedside, Remedy remedy) {
  require_patient(bedside);
  CareLog& log = bedside.log().care;
  require_room(log.doses);
  const auto has_had = [&](Kind kind) {
    return has_wound(bedside, kind) ||
           std::ranges::count(log.complications, kind, &Complication::kind) > 0;
  };
  // Oxygen and fluid do no harm, and nor does a first dose against a pain that is to be expected.
  const bool is_harmless = remedy == Remedy::oxygen || remedy == Remedy::fluid ||
                           (remedy == Remedy::analgesia && !log.given_s(remedy) &&
                            sign_of(log, bedside.now_s()).empty());
  const std::optional<Kind> cured = cured_by(remedy);
  apply_remedy(log, remedy, bedside.now_s());
  log.doses.push_back({remedy, bedside.now_s(), !is_harmless && !(cured && has_had(*cured))});
}

void inspect(Bedside& bedside, Part part) {
  CareLog& log = bedside.log().care;
  require_room(log.inspections);
  if (log.is_inspecting(bedside.now_s())) {
    throw InputError(fmt::format("the {} is still being looked at",
                                 lower_case(text_of(log.inspections.back().part).title)));
  }
  log.inspections.push_back({part, bedside.now_s(), log.is_faulty(part)});
}

void repair(Bedside& bedside, std::optional<Part> part) {
  CareLog& log = bedside.log().care;
  if (part && !log.is_known_faulty(*part, bedside.now_s())) {
    throw InputError(fmt::format("no fault has been found in the {}; inspect it first",
                                 lower_case(text_of(*part).title)));
  }
  for (const Part each : all_parts) {
    if (part.value_or(each) == each && log.is_known_faulty(each, bedside.now_s()))
      note_repair(log, each, bedside.now_s());
  }
}

void complicate(Bedside& bedside, const action::Complicate& start) {
  require_patient(bedside);
  CareLog& log = bedside.log().care;
  require_room(log.complications);
  const std::optional<Vec3> hole_mm = hole_in_capsule_mm(bedside);
  std::vector possible{Kind::pneumothorax, Kind::vagal, Kind::pad_burn};
  if (hole_mm) possible.push_back(Kind::bleeding);
  if (log.anaesthesia != Anaesthesia::general) possible.push_back(Kind::pain);
  Random random =
      Random::for_purpose(bedside.present()->seed + log.complications.size(), "complication");
  const Kind kind = start.kind.value_or(possible.at(random.bits() % possible.size()));
  if (kind == Kind::bleeding && !hole_mm)
    throw InputError("nothing can bleed until a needle is in the liver");
  if (kind == Kind::pain && log.anaesthesia == Anaesthesia::general) return;
  const Vec3 right_side_mm = problem_of(bedside).anatomy.subject_bounds().high;
  begin(log,
        {.kind = kind,
         .at_s = bedside.now_s(),
         .at_mm = kind == Kind::bleeding ? hole_mm.value_or(Vec3()) : right_side_mm,
         .source = start.is_arterial ? Complication::Source::artery : Complication::Source::track,
         .is_own = false,
         .severity = start.severity,
         .lost_ml = kind == Kind::bleeding ? start.severity * shock_ml : 0});
}

void set_fault(Bedside& bedside, const action::Fault& fault) {
  using Circuit = action::Fault::Part;
  CareLog& log = bedside.log().care;
  const auto is_meant = [&](Part part) {
    return fault.part == Circuit::either ||
           is_of_return_circuit(part) == (fault.part == Circuit::pad);
  };
  if (!fault.on) {
    for (const Part part : all_parts) {
      if (is_meant(part)) note_repair(log, part, bedside.now_s());
    }
    return;
  }
  if (fault.cause && !is_meant(*fault.cause)) {
    throw InputError(fmt::format("the cause \"{}\" is in the other circuit; use fail-equipment",
                                 enum_name(*fault.cause)));
  }
  std::vector<Part> possible;
  std::ranges::copy_if(all_parts, std::back_inserter(possible), is_meant);
  Random random = Random::for_purpose(bedside.present()->seed + log.defects.size(), "fault");
  const Part part = fault.cause.value_or(possible.at(random.bits() % possible.size()));
  if (log.is_broken(is_of_return_circuit(part))) return;
  if (log.defects.size() >= CareLog::max_entries)
    std::erase_if(log.defects, [](const auto& each) { return each.repaired_s.has_value(); });
  log.defects.push_back({part, bedside.now_s()});
}

void begin(CareLog& log, const Complication& complication) {
  if (log.complications.size() >= CareLog::max_entries) return;
  log.complications.push_back(complication);
  if (complication.kind == Kind::pad_burn)
    log.defects.push_back({.part = Part::pads, .at_s = complication.at_s, .is_silent = true});
}

std::optional<Vec3> hole_in_capsule_mm(const Bedside& bedside) {
  const Anatomy& anatomy = problem_of(bedside).anatomy;
  for (const std::optional<Instrument>& slot : bedside.instruments().slots()) {
    if (!slot) continue;
    // The search runs from the skin inwards, since the tip may have left the liver again.
    for (int back_mm = static_cast<int>(slot->depth_mm()); back_mm >= 0; --back_mm) {
      const Vec3 at_mm = slot->probe.path.behind_tip(back_mm).mm;
      if (anatomy.subject_contains(at_mm)) return at_mm;
    }
  }
  return std::nullopt;
}

}  // namespace ablate::care
