#include "engine/care/history.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engine/base/random.hpp"

namespace ablate {
namespace {

// Both limits are assumed.
constexpr double max_inr = 1.5;
constexpr int min_platelets = 50;

double draw_inr(Random& random, double low, double high) {
  return std::round(10 * random.between(low, high)) / 10;
}

void spoil(CheckItem item, History& history, Random& random) {
  switch (item) {
    case CheckItem::consent:
      history.has_consented = false;
      break;
    case CheckItem::clotting:
      history.inr = draw_inr(random, 2.6, 3.8);
      break;
    case CheckItem::platelets:
      history.platelets = random.whole(12, 28);
      break;
    case CheckItem::implants:
      history.implant = Implant::defibrillator;
      break;
    case CheckItem::pads:
      history.pads = random.one_of({Pads::single, Pads::on_hair, Pads::over_metal});
      if (history.pads == Pads::over_metal) history.implant = Implant::hip;
      break;
  }
}

}  // namespace

CheckText text_of(CheckItem item) {
  constexpr std::array<CheckText, check_items.size()> texts{
      {{"Consent", "Take consent", "The form must name this procedure."},
       {"Clotting", "Reverse it", "The INR must be 1.5 or less."},
       {"Platelets", "Transfuse", "There must be at least 50 × 10⁹ platelets a litre."},
       {"Implants", "Suspend it",
        "A defibrillator takes the generator for an arrhythmia, so its shocks must be suspended."},
       {"Ground pads", "Put on anew",
        "Two pads belong on shaved thighs, away from any metal implant."}}};
  return texts.at(static_cast<std::size_t>(item));
}

std::string finding_of(CheckItem item, const History& history) {
  constexpr std::array implants{
      "None.", "A replacement of the right hip.", "A defibrillator, last checked three months ago.",
      "A defibrillator, whose shocks are suspended. External pads are on."};
  constexpr std::array pads{"One on each thigh, level, and on shaved skin.",
                            "One, on the right thigh.", "One on each thigh, level, and on hair.",
                            "One on the left thigh, and one on the scar of the right hip."};
  switch (item) {
    case CheckItem::consent:
      return history.has_consented ? "Signed, for an ablation in the liver."
                                   : "Signed, for a biopsy of the liver.";
    case CheckItem::clotting:
      return fmt::format("INR {:.{}f} today.", history.inr,
                         history.inr == std::round(10 * history.inr) / 10 ? 1 : 2);
    case CheckItem::platelets:
      return fmt::format("{} × 10⁹/l today.", history.platelets);
    case CheckItem::implants:
      return implants.at(static_cast<std::size_t>(history.implant));
    case CheckItem::pads:
      return pads.at(static_cast<std::size_t>(history.pads));
  }
  return {};
}

bool needs_correction(CheckItem item, const History& history) {
  switch (item) {
    case CheckItem::consent:
      return !history.has_consented;
    case CheckItem::clotting:
      return history.inr > max_inr;
    case CheckItem::platelets:
      return history.platelets < min_platelets;
    case CheckItem::implants:
      return history.implant == Implant::defibrillator;
    case CheckItem::pads:
      return history.pads != Pads::thighs;
  }
  return false;
}

History corrected(CheckItem item, History history) {
  constexpr double reversed_inr = 1.3;
  constexpr int transfused_platelets = 68;
  if (!needs_correction(item, history)) return history;
  if (item == CheckItem::consent) history.has_consented = true;
  if (item == CheckItem::clotting) history.inr = reversed_inr;
  if (item == CheckItem::platelets) history.platelets = transfused_platelets;
  if (item == CheckItem::implants) history.implant = Implant::suspended_defibrillator;
  if (item == CheckItem::pads) history.pads = Pads::thighs;
  return history;
}

History draw_history(std::uint32_t seed, double fault_chance) {
  Random random = Random::for_purpose(seed, "history");
  History history{.age = random.whole(45, 82),
                  .inr = draw_inr(random, 0.9, 1.4),
                  .platelets = random.whole(75, 320),
                  .implant = random.one_of({Implant::none, Implant::none, Implant::hip,
                                            Implant::suspended_defibrillator})};
  if (random.chance(fault_chance))
    spoil(check_items.at(random.whole(0, check_items.size() - 1)), history, random);
  return history;
}

}  // namespace ablate
