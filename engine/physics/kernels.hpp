#pragma once

#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

// All that a back end can compute. Each kernel only gathers, and sums in a fixed order.
// Temperatures in arrays are differences from 37 °C.

namespace ablate {

/// 32-bit words in a back end's memory, padded with zeros to a multiple of `granule`.
class Storage {
 public:
  static constexpr std::size_t granule = 128;

  explicit Storage(std::size_t words) : words_((words / granule + 1) * granule) {}
  virtual ~Storage() = default;
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;

  [[nodiscard]] std::size_t words() const { return words_; }

 private:
  std::size_t words_;
};
using Array = std::shared_ptr<Storage>;

/// A position in the block of scalars that host and kernels share.
using Slot = std::uint32_t;
/// The size of that block. shaders/compute/kernel.glsl declares the same.
inline constexpr Slot slot_count = 256;

inline constexpr float smallest_divisor = 1e-30F;

/// Sliced ELL: entry k of row r is at 32 (starts[r / 32] + k) + r % 32. Padding has the value 0.
struct SlicedMatrix {
  static constexpr std::uint32_t height = 32;

  std::uint32_t slices = 0;
  Array starts;
  Array columns;
  Array values;
};

/// A `Multiply` of one slice may write into the scalars, so they begin with room for that. A
/// constant 1 follows, and `ScalarBlock` hands out the rest.
inline constexpr Slot unit_slot = SlicedMatrix::height;

/// The ratio of two scalars, which is 0 unless its divisor exceeds `smallest_divisor`.
struct Ratio {
  Slot over = unit_slot;
  Slot under = unit_slot;
};

/// Compressed rows over four-float vectors. An entry is four floats, of which the last is its
/// column.
struct PackedRows {
  std::uint32_t rows = 0;
  Array starts;
  Array entries;
};

/// One of `LawTables`' tables, and each node's origin in it.
struct LawLookup {
  Array bins;
  Array origins;
  std::int32_t first_bin = 0;
  std::int32_t last_bin = 0;
};

namespace kernel {

/// y = M x + diagonal * own, or y = M x without those two.
struct Multiply {
  SlicedMatrix matrix;
  Array x, diagonal, own, y;
};

/// The same for four-float vectors; an entry's first float is its value.
struct MultiplyVectors {
  PackedRows matrix;
  Array x, diagonal, own, y;
};

/// scalars[into] = a . b. What was there moves to the next slot.
struct Dot {
  Array a, b;
  Slot into = 0;
};

/// y = keep a + sign (scalars[over] / scalars[under]) b. The ratio is 0 unless its divisor exceeds
/// `smallest_divisor`.
struct Combine {
  Array y, a, b;
  float keep = 1;
  float sign = 1;
  Slot over = unit_slot;
  Slot under = unit_slot;
};

/// lowest = min(lowest, value).
struct KeepLowest {
  Array value, lowest;
};

/// Heat through walls. A link is (tissue conductance at 37 °C, film, bath, its share of the node's
/// `wall_deposit`). A bath is (temperature, a, b, 0), and multiplies the film by
/// a + b (T^2 + T_bath^2) (T + T_bath) in kelvin: coolant has a = 1 while it flows, and
/// surroundings their h and emissivity sigma. The wall stores no heat, so with g = film / (film + k
/// tissue) the node gains g (k tissue (T_bath - T) - deposit at the wall). Writes `load` =
/// `steady_load`
/// + gains, and takes the gains' energy from `carried`.
struct Contacts {
  std::uint32_t count = 0;
  Array nodes, starts, links, baths, field, wall_deposit, steady_load, load, carried;
  float step_s = 0;
  Ratio deposit_scale;
};

/// One explicit step of Pennes' equation in enthalpy form, and of Arrhenius damage.
/// `field` holds (T, k / k37) a node. `warming` turns joules into enthalpy units; where it is 0 the
/// node is held. `deposit` times `deposit_scale` is the sources' watts. `exchanged` sums what a
/// node gains from outside the mesh, without the deposit.
struct HeatStep {
  SlicedMatrix weights;
  LawLookup thermal;
  Array living_bins, field, warming, perfusion, metabolism, load, deposit;
  Array enthalpy, damage, exchanged, next_field;
  float step_s = 0;
  float blood = 0;
  Ratio deposit_scale;
};

/// Newton's equation for the theta scheme, whose unknown is k dT. `trial` is where an explicit step
/// at `field` ends, and `outer` a node's conductance to blood and baths. `gain` turns the unknown
/// into enthalpy. `step` is set to zero.
struct HeatTangent {
  std::uint32_t count = 0;
  LawLookup thermal;
  Array enthalpy, trial, field, warming, edge_sums, outer;
  Array diagonal, inverse_diagonal, residual, gain, step;
  float step_s = 0;
  float theta = 1;
};

/// enthalpy += gain step, and `field` goes theta of the way from `old_field` to what that gives. A
/// node that leaves a latent heat would overshoot, so none goes beyond twice its foreseen change in
/// temperature.
struct HeatCorrect {
  std::uint32_t count = 0;
  LawLookup thermal;
  Array gain, step, old_field;
  Array enthalpy, field;
  float theta = 1;
};
struct Resistivity {
  LawLookup coupled;
  Array enthalpy, resistivity;
};

/// y = the greatest x of a node and of those that a positive weight joins it to.
struct GreatestNearby {
  SlicedMatrix weights;
  Array x, y;
};

/// The current's matrix for these resistivities: an edge conducts 2 w / (r_i + r_j), and a node's
/// link to the metal, at 1 V, `metal` / r_i. A negative w takes the greatest resistivities `nearby`
/// instead: between wet nodes among dry ones it would outweigh the rest, and the matrix would not
/// be definite. Also the residual of `potential`. `free` is 0 at nodes whose potential is fixed.
struct Conductances {
  SlicedMatrix weights;
  Array resistivity, nearby, metal, free, potential;
  Array values, diagonal, inverse_diagonal, residual;
};

/// Watts at 1 V: half of each edge's, and all of the metal link's. Half of the latter is also
/// written to `wall_joule`.
struct JouleHeat {
  SlicedMatrix matrix;
  Array resistivity, metal, potential, joule, wall_joule;
};

/// Updates `state` = (T, shrinkage, 0, 0) a node. Shrinkage goes scalars[step] of the way to
/// its final value, and never back.
struct Shrink {
  std::uint32_t count = 0;
  LawLookup coupled;
  Array thermal_bins, enthalpy, state;
  Slot step = 0;
};

/// What the two stress kernels share. A row of `gradients` gives a smoothing domain's displacement
/// gradient G. `material` is (volume, E, nu, expansion). `flux` gets three vectors a domain: the
/// columns of V (stress - stabiliser mu G), with mu the shear modulus of E. `tangent` is two
/// vectors: (n_xx, n_yy, n_zz, shear modulus) and (n_xy, n_yz, n_zx, bulk modulus), where n n is
/// the stiffening along the present strain.
struct Domains {
  PackedRows gradients;
  Array material, tangent, flux;
  float stabiliser = 0;
};

/// The elastic law at `displacement`, given `state` = (T, shrinkage) a domain. `stress` is
/// (xx, yy, zz, equivalent strain) and (xy, yz, zx, 0); `energy` is V stress : stress / E.
struct StressUpdate {
  Domains domains;
  Array parabolas, state, displacement, stress, energy;
};

/// The law, linearised at the last `StressUpdate`, applied to `direction`.
struct StressTangent {
  Domains domains;
  Array direction;
};

/// y = free (keep load + sign (divergence of flux + stabiliser x)).
struct Forces {
  PackedRows divergence, stabiliser;
  Array flux, x, load, free, y;
  float keep = 0;
  float sign = 1;
};

}  // namespace kernel

using Kernel =
    std::variant<kernel::Multiply, kernel::MultiplyVectors, kernel::Dot, kernel::Combine,
                 kernel::KeepLowest, kernel::Contacts, kernel::HeatStep, kernel::HeatTangent,
                 kernel::HeatCorrect, kernel::Resistivity, kernel::GreatestNearby,
                 kernel::Conductances, kernel::JouleHeat, kernel::Shrink, kernel::StressUpdate,
                 kernel::StressTangent, kernel::Forces>;
using Kernels = std::vector<Kernel>;

inline void append(Kernels& kernels, const Kernels& more) {
  kernels.insert(kernels.end(), more.begin(), more.end());
}

}  // namespace ablate
