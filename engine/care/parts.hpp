#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// A part of the equipment that can be at fault. The first three break the return circuit, and the
/// others stop the coolant.
enum class Part : std::uint8_t { pads, pad_cable, pad_plug, bag, tubing, pump };

constexpr std::array<std::string_view, 6> enum_names(Part /*part*/) {
  return {"pads", "pad-cable", "pad-plug", "bag", "tubing", "pump"};
}

inline constexpr std::array all_parts{Part::pads, Part::pad_cable, Part::pad_plug,
                                      Part::bag,  Part::tubing,    Part::pump};

constexpr bool is_of_return_circuit(Part part) {
  return part < Part::bag;
}

struct PartText {
  std::string_view title;
  std::string_view if_sound;
  std::string_view if_faulty;
  std::string_view repair;
};

constexpr PartText text_of(Part part) {
  constexpr std::array<PartText, 6> texts{
      {{"Ground pads", "Both lie flat, and the skin is cool.",
        "The right pad has peeled off at its upper edge.", "Replace pad"},
       {"Pad cable", "Both clips are closed on their tabs.",
        "A clip has come off the left pad's tab.", "Clip it on"},
       {"Pad plug", "It sits firmly in the generator.", "It hangs half out of its socket.",
        "Plug it in"},
       {"Coolant bag", "It is cold, and more than half full.", "It has run dry.", "Hang a new bag"},
       {"Coolant tubing", "It runs freely to the needle and back.", "It is kinked under the drape.",
        "Straighten it"},
       {"Coolant pump", "Its head is closed, and its lamp is on.",
        "Its head has sprung open, and the rollers stand still.", "Close the head"}}};
  return texts.at(static_cast<std::size_t>(part));
}

}  // namespace ablate
