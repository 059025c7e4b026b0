#pragma once

#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/care/physiology.hpp"
#include "engine/scenario/action_info.hpp"

// The actions that look after the patient and the equipment, or that make them fail. actions.hpp
// says what an action is.
namespace ablate::action {

/// Answers one item of the time-out: it is in order, or it is put right.
struct Check {
  static constexpr Info info{.name = "check", .only_looks = true};
  CheckItem item = CheckItem::consent;
  bool corrects = false;

  friend void describe(auto& visit, Check& check) {
    visit("item", check.item, {.is_required = true});
    visit("corrects", check.corrects);
  }
  [[nodiscard]] std::string label() const {
    return fmt::format("{}: {}", text_of(item).title, corrects ? "corrected" : "in order");
  }
};

/// A local anaesthetic goes where a needle waits at the skin, or else beside the transducer.
struct Anaesthetise {
  static constexpr Info info{.name = "anaesthetise", .only_looks = true};
  Anaesthesia kind = Anaesthesia::sedation;

  friend void describe(auto& visit, Anaesthetise& given) {
    visit("with", given.kind, {.is_required = true});
  }
  [[nodiscard]] std::string label() const {
    constexpr std::array labels{"Local anaesthetic", "Sedation", "General anaesthesia"};
    return labels.at(static_cast<std::size_t>(kind));
  }
};

/// Tells the team which complication it is.
struct Diagnose {
  static constexpr Info info{.name = "diagnose"};
  Complication::Kind kind = Complication::Kind::bleeding;

  friend void describe(auto& visit, Diagnose& call) {
    visit("as", call.kind, {.is_required = true});
  }
  [[nodiscard]] std::string label() const { return "Called: " + lower_case(text_of(kind).title); }
};

struct Give {
  static constexpr Info info{.name = "give"};
  Remedy remedy = Remedy::oxygen;

  friend void describe(auto& visit, Give& give) {
    visit("remedy", give.remedy, {.is_required = true});
  }
  [[nodiscard]] std::string label() const { return std::string(title_of(remedy)); }
};

struct Inspect {
  static constexpr Info info{.name = "inspect", .only_looks = true};
  Part part = Part::pads;

  friend void describe(auto& visit, Inspect& look) {
    visit("part", look.part, {.is_required = true});
  }
  [[nodiscard]] std::string label() const {
    return "Looked at the " + lower_case(text_of(part).title);
  }
};

/// Puts right the part that is named, or else all, once an inspection has found it faulty.
struct Repair {
  static constexpr Info info{.name = "repair"};
  std::optional<Part> part;

  friend void describe(auto& visit, Repair& repair) { visit("part", repair.part); }
  [[nodiscard]] std::string label() const {
    return "Put right the " + (part ? lower_case(text_of(*part).title) : "fault");
  }
};

/// Starts a complication. Without a `kind`, the seed chooses one.
struct Complicate {
  static constexpr Info info{.name = "complicate", .only_looks = true};
  std::optional<Complication::Kind> kind;
  bool is_arterial = false;
  double severity = 0;

  friend void describe(auto& visit, Complicate& start) {
    visit("with", start.kind);
    visit("arterial", start.is_arterial, {.caption = "If it bleeds, an artery does"});
    visit("severity", start.severity,
          {.range = {0, 0.9}, .caption = "Severity at first, 0 to 0.9"});
  }
  [[nodiscard]] static std::string label() { return ""; }  // The logbook has what it was.
};

struct Cough {
  static constexpr Info info{.name = "cough", .only_looks = true};

  [[nodiscard]] static std::string label() { return "The patient coughed"; }
};

/// Begins or ends a fault of the equipment. Without a `cause`, the seed chooses the part.
struct Fault {
  /// The circuit that fails. For `either`, the seed chooses.
  enum class Part : std::uint8_t { pad, pump, either };
  friend constexpr std::array<std::string_view, 3> enum_names(Part /*part*/) {
    return {"pad", "pump", "either"};
  }

  static constexpr Info info{.name = "fault"};
  Part part = Part::pad;
  bool on = true;
  std::optional<ablate::Part> cause;

  [[nodiscard]] static std::vector<Verb<Fault>> verbs() {
    return {{"lift-pad", [](Fault& fault) { fault = {Part::pad, true, fault.cause}; }},
            {"fix-pad", [](Fault& fault) { fault = {Part::pad, false}; }},
            {"fail-pump", [](Fault& fault) { fault = {Part::pump, true, fault.cause}; }},
            {"fix-pump", [](Fault& fault) { fault = {Part::pump, false}; }},
            {"fail-equipment", [](Fault& fault) { fault = {Part::either, true, fault.cause}; }}};
  }
  friend void describe(auto& visit, Fault& fault) {
    visit("part", fault.part, {.is_implied = true});
    visit("on", fault.on, {.is_implied = true});
    visit("cause", fault.cause);
  }
  [[nodiscard]] std::string label() const {
    if (part == Part::pad) return on ? "A pad lost contact" : "Pad reattached";
    if (part == Part::pump) return on ? "The coolant stopped" : "Pump restarted";
    return on ? "The equipment failed" : "Equipment restored";
  }
};

}  // namespace ablate::action
