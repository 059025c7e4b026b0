#pragma once

#include <array>
#include <cstdint>

#include "engine/base/description.hpp"

namespace ablate {

enum class Implant : std::uint8_t { none, hip, defibrillator, suspended_defibrillator };

constexpr std::array<std::string_view, 4> enum_names(Implant /*implant*/) {
  return {"none", "hip", "defibrillator", "suspended-defibrillator"};
}

/// How the ground pads have been put on. Only the first is right.
enum class Pads : std::uint8_t { thighs, single, on_hair, over_metal };

constexpr std::array<std::string_view, 4> enum_names(Pads /*pads*/) {
  return {"thighs", "single", "on-hair", "over-metal"};
}

/// What the notes, the laboratory and a look under the drapes say before the needle.
struct History {
  int age = 64;
  bool has_consented = true;
  double inr = 1.1;
  int platelets = 210;  ///< In 10^9 a litre.
  Implant implant = Implant::none;
  Pads pads = Pads::thighs;
};

void describe(auto& visit, History& history) {
  visit("age", history.age, Range{18, 110});
  visit("consented", history.has_consented);
  visit("inr", history.inr, {.range = {0.5, 10}, .caption = "INR"});
  visit("platelets", history.platelets, {.range = {0, 2000}, .caption = "Platelets, 10⁹/l"});
  visit("implant", history.implant);
  visit("pads", history.pads, {.caption = "Ground pads"});
}

/// An item of the checklist that is gone through at the time-out.
enum class CheckItem : std::uint8_t { consent, clotting, platelets, implants, pads };

constexpr std::array<std::string_view, 5> enum_names(CheckItem /*item*/) {
  return {"consent", "clotting", "platelets", "implants", "pads"};
}

inline constexpr std::array check_items{CheckItem::consent, CheckItem::clotting,
                                        CheckItem::platelets, CheckItem::implants, CheckItem::pads};

struct CheckText {
  std::string_view title;
  std::string_view remedy;  ///< What is done to correct it.
  std::string_view rule;    ///< When it needs correcting, as a sentence.
};

[[nodiscard]] CheckText text_of(CheckItem item);
/// Returns what is found for that item, without saying whether it is in order.
[[nodiscard]] std::string finding_of(CheckItem item, const History& history);
[[nodiscard]] bool needs_correction(CheckItem item, const History& history);
/// Returns the history as it is once that item has been put right.
[[nodiscard]] History corrected(CheckItem item, History history);

/// Draws a history that is in order or, with the chance `fault_chance`, has one thing wrong. Its
/// values keep clear of the limits, about which hospitals differ.
[[nodiscard]] History draw_history(std::uint32_t seed, double fault_chance);

}  // namespace ablate
