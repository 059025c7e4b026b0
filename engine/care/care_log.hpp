#pragma once

#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/base/ticks.hpp"
#include "engine/care/history.hpp"
#include "engine/care/parts.hpp"

namespace ablate {

enum class Anaesthesia : std::uint8_t { local, sedation, general };

constexpr std::array<std::string_view, 3> enum_names(Anaesthesia /*kind*/) {
  return {"local", "sedation", "general"};
}

enum class Remedy : std::uint8_t { oxygen, fluid, atropine, analgesia, drain, embolisation };

constexpr std::array<std::string_view, 6> enum_names(Remedy /*remedy*/) {
  return {"oxygen", "fluid", "atropine", "analgesia", "drain", "embolisation"};
}

constexpr std::string_view title_of(Remedy remedy) {
  constexpr std::array<std::string_view, 6> titles{"Oxygen",   "Fluid, 500 ml", "Atropine",
                                                   "Fentanyl", "Chest drain",   "Embolisation"};
  return titles.at(static_cast<std::size_t>(remedy));
}

/// Why a tumour is left untreated. Only the last ends a treatment that has begun.
enum class Reason : std::uint8_t { bile_duct, bowel, size, vessel, no_path, complication };

constexpr std::array<std::string_view, 6> enum_names(Reason /*reason*/) {
  return {"bile-duct", "bowel", "size", "vessel", "no-path", "complication"};
}

/// Returns a clause that can follow "because".
constexpr std::string_view clause_of(Reason reason) {
  constexpr std::array<std::string_view, 6> clauses{"heat would destroy a main bile duct",
                                                    "bowel lies against it and cannot be moved",
                                                    "it is too large to be ablated with a margin",
                                                    "a large vessel would carry the heat away",
                                                    "no needle can reach it safely",
                                                    "a complication forbids going on"};
  return clauses.at(static_cast<std::size_t>(reason));
}

/// Something that goes wrong with the patient, and that gets worse until it is treated.
struct Complication {
  enum class Kind : std::uint8_t { bleeding, pneumothorax, vagal, pain, pad_burn };
  friend constexpr std::array<std::string_view, 5> enum_names(Kind /*kind*/) {
    return {"bleeding", "pneumothorax", "vagal", "pain", "pad-burn"};
  }
  /// Where blood comes from. Only a track can be burnt shut.
  enum class Source : std::uint8_t { track, artery, wall };
  friend constexpr std::array<std::string_view, 3> enum_names(Source /*source*/) {
    return {"track", "artery", "wall"};
  }
  /// From this severity on, its signs are plain.
  static constexpr double plain_severity = 0.2;

  Kind kind = Kind::bleeding;
  double at_s = 0;
  Vec3 at_mm{};
  Source source = Source::track;
  bool is_own = true;   ///< The trainee has caused it, and no script or instructor.
  double severity = 0;  ///< At 1 it is a crisis, and the attempt is lost.
  double lost_ml = 0;
  std::optional<double> shown_s;       ///< When its signs became plain.
  std::optional<double> recognised_s;  ///< When it was named, or else treated.
  std::optional<double> treated_s;     ///< When the right response was made.
  std::optional<double> controlled_s;  ///< When that takes effect, which may be still to come.
  std::optional<double> crisis_s;

  [[nodiscard]] bool is_controlled(double now_s) const {
    return controlled_s && *controlled_s <= now_s;
  }
  bool operator==(const Complication&) const = default;
};

/// How the patient and the equipment were looked after.
struct CareLog {
  /// No list grows beyond this.
  static constexpr std::size_t max_entries = 200;

  struct Check {
    CheckItem item = CheckItem::consent;
    double at_s = 0;
    bool corrects = false;
    bool is_right = false;

    bool operator==(const Check&) const = default;
  };
  struct Diagnosis {
    Complication::Kind kind = Complication::Kind::bleeding;
    double at_s = 0;
    bool is_right = false;

    bool operator==(const Diagnosis&) const = default;
  };
  struct Dose {
    Remedy remedy = Remedy::oxygen;
    double at_s = 0;
    bool is_needless = false;

    bool operator==(const Dose&) const = default;
  };
  struct Defect {
    Part part = Part::pads;
    double at_s = 0;
    bool is_silent = false;  ///< The generator does not notice it.
    std::optional<double> repaired_s;

    bool operator==(const Defect&) const = default;
  };
  struct Inspection {
    static constexpr double duration_s = 3;

    Part part = Part::pads;
    double at_s = 0;
    bool is_faulty = false;

    bool operator==(const Inspection&) const = default;
  };

  std::vector<Check> checks;
  std::optional<double> began_s;  ///< When the first needle entered a patient with a history.
  std::vector<CheckItem> missed;  ///< What was still wrong then.
  Anaesthesia anaesthesia = Anaesthesia::local;
  std::vector<Vec3> numbed_mm;  ///< Points of the skin.
  int felt_punctures = 0;
  int awake_burns = 0;
  std::vector<Complication> complications;
  std::vector<Diagnosis> diagnoses;
  std::vector<Dose> doses;
  std::vector<Defect> defects;
  std::vector<Inspection> inspections;

  /// Returns the history with all the corrections that were made.
  [[nodiscard]] History as_corrected(History history) const;
  /// Returns the first answer to that item, or null.
  [[nodiscard]] const Check* first_check(CheckItem item) const;
  [[nodiscard]] bool is_faulty(Part part) const;
  /// Whether the generator notices a fault in the return circuit, or else in the coolant's.
  [[nodiscard]] bool is_broken(bool return_circuit) const;
  /// Whether a part is faulty, and an inspection that is over has found it so.
  [[nodiscard]] bool is_known_faulty(Part part, double now_s) const;
  [[nodiscard]] bool is_inspecting(double now_s) const {
    return !inspections.empty() &&
           now_s < inspections.back().at_s + Inspection::duration_s - tick_s / 2;
  }
  /// Returns when that remedy was last given.
  [[nodiscard]] std::optional<double> given_s(Remedy remedy) const;

  bool operator==(const CareLog&) const = default;
};

void describe(auto& visit, Complication& each) {
  visit("kind", each.kind);
  visit("at_s", each.at_s, recorded_time_range);
  visit("at_mm", each.at_mm, reachable_range);
  visit("source", each.source);
  visit("own", each.is_own);
  visit("severity", each.severity, fraction_range);
  visit("lost_ml", each.lost_ml, Range{.min = 0});
  visit("shown_s", each.shown_s, {.range = recorded_time_range});
  visit("recognised_s", each.recognised_s, {.range = recorded_time_range});
  visit("treated_s", each.treated_s, {.range = recorded_time_range});
  visit("controlled_s", each.controlled_s, {.range = {.min = 0}});
  visit("crisis_s", each.crisis_s, {.range = recorded_time_range});
}

void describe(auto& visit, CareLog::Check& check) {
  visit("item", check.item);
  visit("at_s", check.at_s, recorded_time_range);
  visit("corrects", check.corrects);
  visit("right", check.is_right);
}

void describe(auto& visit, CareLog::Diagnosis& diagnosis) {
  visit("kind", diagnosis.kind);
  visit("at_s", diagnosis.at_s, recorded_time_range);
  visit("right", diagnosis.is_right);
}

void describe(auto& visit, CareLog::Dose& dose) {
  visit("remedy", dose.remedy);
  visit("at_s", dose.at_s, recorded_time_range);
  visit("needless", dose.is_needless);
}

void describe(auto& visit, CareLog::Defect& defect) {
  visit("part", defect.part);
  visit("at_s", defect.at_s, recorded_time_range);
  visit("silent", defect.is_silent);
  visit("repaired_s", defect.repaired_s, {.range = recorded_time_range});
}

void describe(auto& visit, CareLog::Inspection& inspection) {
  visit("part", inspection.part);
  visit("at_s", inspection.at_s, recorded_time_range);
  visit("faulty", inspection.is_faulty);
}

void describe(auto& visit, CareLog& log) {
  visit("checks", log.checks);
  visit("began_s", log.began_s, {.range = recorded_time_range});
  visit("missed", log.missed);
  visit("anaesthesia", log.anaesthesia);
  visit("numbed_mm", log.numbed_mm, reachable_range);
  visit("felt_punctures", log.felt_punctures, count_range);
  visit("awake_burns", log.awake_burns, count_range);
  visit("complications", log.complications, {.max_items = CareLog::max_entries});
  visit("diagnoses", log.diagnoses);
  visit("doses", log.doses);
  visit("defects", log.defects);
  visit("inspections", log.inspections);
}

}  // namespace ablate
