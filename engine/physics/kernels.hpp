#pragma once

#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

// The kernels that a back end runs. Each kernel only gathers, and sums in a fixed order.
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

/// Sliced ELL, for some or all slices of 16 rows. A slot holds one entry of each row of a slice.
/// Padding has the value 0.
struct SlicedMatrix {
  static constexpr std::uint32_t height = 16;

  struct Slice {
    std::uint32_t first_slot = 0;  ///< In `columns` and `runs`, as is `end_slot`.
    std::uint32_t end_slot = 0;
    std::uint32_t first_value_slot = 0;  ///< Slices with equal values may share them.
    std::uint32_t first_row = 0;
  };

  std::uint32_t count = 0;  ///< Of `slices`.
  Array slices;
  Array columns;
  /// Per slot, the first of its columns if they are consecutive, as on a regular grid, or else -1.
  Array runs;
  Array values;
};

/// A few constants of each node, stored once for all slices of nodes that have the same. Constant k
/// of node i is at 16 (first_slots[i / 16] + k) + i % 16.
struct NodeConstants {
  Array first_slots;
  Array values;
};

/// The scalars begin with room for the result of a one-slice `Multiply`, which may write into them.
/// This slot comes next and holds the constant 1; `ScalarBlock` allocates the rest.
inline constexpr Slot unit_slot = SlicedMatrix::height;

/// The ratio of two scalars, which is 0 unless its divisor exceeds `smallest_divisor`.
struct Ratio {
  Slot over = unit_slot;
  Slot under = unit_slot;
};

/// A matrix in compressed rows that acts on four-float vectors. An entry is one value or three, and
/// then the bits of its column plus `column_bias`.
struct PackedRows {
  /// Makes those bits a normal float, which no GPU flushes to zero.
  static constexpr std::uint32_t column_bias = 1 << 23;

  std::uint32_t first_row = 0;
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

/// y = M x + diagonal * own, or y = M x if `diagonal` and `own` are null. Only the matrix's rows
/// are written, so x may be y if no column is among them.
struct Multiply {
  SlicedMatrix matrix;
  Array x, diagonal, own, y;
};

/// `Multiply` for four-float vectors. An entry has one value.
struct MultiplyVectors {
  PackedRows matrix;
  Array x, diagonal, own, y;
};

/// scalars[into] = a . b. The previous value moves to scalars[into + 1].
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

/// One step of conjugate gradients: step = keep step + length direction, and residual -= length
/// image.
struct Advance {
  Array step, direction, residual, image;
  float keep = 1;
  Ratio length;
};

/// lowest = min(lowest, value).
struct KeepLowest {
  Array value, lowest;
};

/// Computes the heat that flows through walls.
///
/// A link is (tissue conductance at 37 °C, film, bath, its fraction of the node's `wall_deposit`).
/// A bath is (temperature, a, b, 0). With temperatures in kelvin, it multiplies the film by
/// a + b (T^2 + T_bath^2) (T + T_bath). Coolant has a = 1 while it flows; surroundings have a = h
/// and b = emissivity sigma.
///
/// The wall stores no heat. So with K = tissue conductance times k / k37, the node gains
/// film / (film + K) (K (T_bath - T) - deposit at the wall).
///
/// Writes `load` = `steady_load` + gains, and subtracts each link's gain in joules from `carried`.
struct Contacts {
  std::uint32_t count = 0;
  Array nodes, starts, links, baths, field, wall_deposit, steady_load, load, carried;
  Slot step_s = 0;
  Ratio deposit_scale;
};

/// The constants in the heat kernels' `materials`. `units_per_j` converts joules to enthalpy units;
/// where it is 0, the temperature is fixed. Perfusion falls as exp(`stasis` Omega).
enum Material : std::uint8_t { units_per_j, perfusion, metabolism, stasis };

/// One explicit step of Pennes' equation in enthalpy form, and of Arrhenius damage, in the rows of
/// `weights`. `field` holds (T, k / k37) per node. `deposit` times `deposit_scale` is the sources'
/// power in watts. `exchanged` accumulates the heat that a node gains from outside the mesh,
/// without the deposit.
struct HeatStep {
  SlicedMatrix weights;
  LawLookup thermal;
  NodeConstants materials;
  Array living_bins, field, load, deposit;
  Array enthalpy, damage, exchanged, next_field;
  Slot step_s = 0;
  float blood = 0;
  Ratio deposit_scale;
};

/// Adds to the enthalpy what `HeatStep` would conduct along these edges, and leaves the field as it
/// is.
struct HeatInflow {
  SlicedMatrix weights;
  NodeConstants materials;
  Array field, enthalpy, exchanged;
  Slot step_s = 0;
};

/// Copies the field's pairs in the rows of a matrix.
struct CopyField {
  SlicedMatrix rows;
  Array from, to;
};

/// Writes (T, damage) per node.
struct Publish {
  Array field, damage, values;
};

/// Assembles the diagonal and residual of Newton's equation for the theta scheme, whose unknown is
/// k dT. `trial` is the enthalpy after an explicit step with its rate taken at `field`, and `outer`
/// is a node's conductance to blood and baths. `gain` converts the unknown to enthalpy. `step` is
/// set to zero.
struct HeatTangent {
  std::uint32_t count = 0;
  LawLookup thermal;
  Array enthalpy, trial, field, units_per_j, edge_sums, outer;
  Array diagonal, inverse_diagonal, residual, gain, step;
  float step_s = 0;
  float theta = 1;
};

/// Applies a Newton correction: enthalpy += gain step, and field = (1 - theta) old_field + theta
/// (the field at the new enthalpy). A node that leaves a phase change would overshoot, so each
/// node's change in temperature is limited to twice the linear prediction.
struct HeatCorrect {
  std::uint32_t count = 0;
  LawLookup thermal;
  Array gain, step, old_field;
  Array enthalpy, field;
  float theta = 1;
};
/// Looks up each node's relative resistivity, sigma(37) / sigma(T), from its enthalpy.
struct Resistivity {
  LawLookup coupled;
  Array enthalpy, resistivity;
};

/// y_i = the maximum of x over node i and the neighbours that a positive weight joins to it, in the
/// rows of `weights`.
struct GreatestNearby {
  SlicedMatrix weights;
  Array x, y;
};

/// Assembles the current's matrix and the residual of `potential`. An edge of weight w conducts
/// 2 w / (r_i + r_j), where r is `resistivity`. A node's link to the live electrode, at 1 V,
/// conducts `metal` / r_i, and that to a returning one, at 0 V, `ground` / r_i. An edge with w < 0
/// uses the maximum resistivities `nearby` instead: between two wet nodes among dry ones it would
/// outweigh the other edges, and the matrix would not be positive definite. `free` is 0 at nodes
/// whose potential is fixed. `values` has a slot for each of `weights.columns`.
struct Conductances {
  SlicedMatrix weights;
  Array resistivity, nearby, metal, ground, free, potential;
  Array values, diagonal, inverse_diagonal, residual;
};

/// Computes each node's Joule heating at 1 V: half the power of each of its edges, and all the
/// power of its links to electrodes. Half of the links' power is also written to `wall_joule`.
struct JouleHeat {
  SlicedMatrix matrix;
  Array resistivity, metal, ground, potential, joule, wall_joule;
};

/// Updates `state` = (T, shrinkage, 0, 0) per node. Shrinkage closes the fraction scalars[step] of
/// the gap to its final value, and never decreases.
struct Shrink {
  std::uint32_t count = 0;
  LawLookup coupled;
  Array thermal_bins, enthalpy, state;
  Slot step = 0;
};

/// The arrays that the two stress kernels share. A row of `gradients` gives a smoothing domain's
/// displacement gradient G. `material` is (volume V, E, nu, expansion). `flux` receives three
/// vectors per domain: the columns of V (stress - stabiliser mu G), where mu is the shear modulus
/// for E. `tangent` has two vectors per domain: (n_xx, n_yy, n_zz, shear modulus) and (n_xy, n_yz,
/// n_zx, bulk modulus). The outer product of n with itself is the stiffening along the current
/// strain.
struct Domains {
  PackedRows gradients;
  Array material, tangent, flux;
  float stabiliser = 0;
};

/// Evaluates the elastic law at `displacement`, with `state` = (T, shrinkage) per domain. `stress`
/// is (xx, yy, zz, equivalent strain) and (xy, yz, zx, 0); `energy` is V stress : stress / E.
///
/// Coagulation adds the modulus `kpa_per_shrinkage` times the shrinkage. Its bonds form without
/// stress, so they resist only later strain. `coagulum` has four vectors per domain: their stress,
/// and the stress that a modulus of 1 gave at the last update. It is unused if they add nothing.
struct StressUpdate {
  Domains domains;
  Array parabolas, state, displacement, stress, energy, coagulum;
  float kpa_per_shrinkage = 0;
  float shrinks = 1;  ///< 0 if the shrinkage only measures coagulation, and strains nothing.
};

/// Applies the elastic law, linearised at the last `StressUpdate`, to `direction`.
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
                 kernel::Advance, kernel::KeepLowest, kernel::Contacts, kernel::HeatStep,
                 kernel::HeatInflow, kernel::CopyField, kernel::Publish, kernel::HeatTangent,
                 kernel::HeatCorrect, kernel::Resistivity, kernel::GreatestNearby,
                 kernel::Conductances, kernel::JouleHeat, kernel::Shrink, kernel::StressUpdate,
                 kernel::StressTangent, kernel::Forces>;
using Kernels = std::vector<Kernel>;

inline void append(Kernels& kernels, const Kernels& more) {
  kernels.insert(kernels.end(), more.begin(), more.end());
}

}  // namespace ablate
