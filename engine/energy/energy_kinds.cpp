#include "engine/energy/cryo/cryo.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/energy/microwave/microwave.hpp"
#include "engine/energy/pulses/pulses.hpp"
#include "engine/energy/rf/rf.hpp"

// The one file of this folder that knows the folders below it.
namespace ablate {

const std::vector<EnergyKind>& energy_kinds() {
  static const std::vector<EnergyKind> all{rf_energy(), cryo_energy(), microwave_energy(),
                                           pulse_energy()};
  return all;
}

}  // namespace ablate
