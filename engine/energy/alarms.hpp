#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// A condition that sounds until the operator deals with it.
enum class Alarm : std::uint8_t { pad, pump, coolant, exposed, reflection, heat };

constexpr std::array<std::string_view, 6> enum_names(Alarm /*alarm*/) {
  return {"pad", "pump", "coolant", "exposed", "reflection", "heat"};
}

struct AlarmText {
  std::string_view title;
  std::string_view remedy;
};

constexpr AlarmText text_of(Alarm alarm) {
  constexpr std::array<AlarmText, 6> texts{
      {{"Ground pad contact lost", "Stop the generator, and press Find the fault."},
       {"Coolant flow lost", "Stop the generator, and press Find the fault."},
       {"No coolant flow", "Switch the coolant on, or the tip will char."},
       {"Active tip exposed at the skin", "Stop the generator, and advance the needle."},
       {"High reflected power", "The antenna lies in air or in dried tissue. Stop, and move it."},
       {"The pulses are cooking the tissue",
        "Stop, let it cool, and give fewer or shorter pulses."}}};
  return texts.at(static_cast<std::size_t>(alarm));
}

/// Why a generator has stopped a probe by itself, before its timer.
enum class Cutoff : std::uint8_t {
  short_circuit,
  open_circuit,
  capsule,
  hot_shaft,
  high_current,
  needle_moved,
  no_pair
};

constexpr std::array<std::string_view, 7> enum_names(Cutoff /*cutoff*/) {
  return {"short-circuit", "open-circuit", "capsule", "hot-shaft",
          "high-current",  "needle-moved", "no-pair"};
}

constexpr AlarmText text_of(Cutoff cutoff) {
  constexpr std::array<AlarmText, 7> texts{
      {{"The generator cut off on a short circuit",
        "Move the electrode away from the ground or its partner."},
       {"The generator cut off on too high an impedance",
        "The electrode lies in ice, char or dextrose. Wait, or move it."},
       {"Track ablation ended at the liver's capsule", "Take the needle out."},
       {"The generator cut off on a hot shaft", "Restore the coolant's flow, and start again."},
       {"The pulses stopped on too high a current",
        "Lower the volts, wait for the tissue to cool, or take needles with a shorter tip."},
       {"The pulses stopped because a needle moved", "Check the spacing, and pulse again."},
       {"No pulses were given, since no two needles are 10 to 24 mm apart", "Move a needle."}}};
  return texts.at(static_cast<std::size_t>(cutoff));
}

}  // namespace ablate
