#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// A condition that sounds until the operator deals with it.
enum class Alarm : std::uint8_t { pad, pump, coolant, exposed };

constexpr std::array<std::string_view, 4> enum_names(Alarm /*alarm*/) {
  return {"pad", "pump", "coolant", "exposed"};
}

struct AlarmText {
  std::string_view title;
  std::string_view remedy;
};

constexpr AlarmText text_of(Alarm alarm) {
  constexpr std::array<AlarmText, 4> texts{
      {{"Ground pad lifted", "Press Reattach pad."},
       {"Coolant pump failed", "Press Restart pump."},
       {"No coolant flow", "Switch the coolant on, or the tip will char."},
       {"Electrode exposed at the skin", "Stop the generator, and advance the needle."}}};
  return texts.at(static_cast<std::size_t>(alarm));
}

/// Why a generator has stopped a probe by itself, before its timer.
enum class Cutoff : std::uint8_t { short_circuit, open_circuit, capsule };

constexpr std::array<std::string_view, 3> enum_names(Cutoff /*cutoff*/) {
  return {"short-circuit", "open-circuit", "capsule"};
}

constexpr AlarmText text_of(Cutoff cutoff) {
  constexpr std::array<AlarmText, 3> texts{
      {{"The generator cut off on a short circuit", "Move the electrode away from the ground."},
       {"The generator cut off on too high an impedance",
        "The electrode lies in ice, char or dextrose. Wait, or move it."},
       {"Track ablation ended at the liver's capsule", "Take the needle out."}}};
  return texts.at(static_cast<std::size_t>(cutoff));
}

}  // namespace ablate
