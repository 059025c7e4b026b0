#include "gpu/compute/dispatches.hpp"

#include <algorithm>
#include <bit>

#include "engine/tissue/laws.hpp"
#include "engine/tissue/stiffness.hpp"

namespace ablate::gpu {
namespace {

using enum ArrayView;
using Bindings = std::vector<Binding>;

template <class... Values>
std::vector<std::uint32_t> words(Values... values) {
  return {std::bit_cast<std::uint32_t>(values)...};
}

Bindings operator+(Bindings first, const Bindings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Bindings inputs(ArrayView view, std::initializer_list<Array> arrays) {
  Bindings all;
  for (const Array& array : arrays) all.push_back({view, array});
  return all;
}

Bindings outputs(std::initializer_list<Array> arrays) {
  return inputs(output, arrays);
}

Bindings of(const SlicedMatrix& matrix) {
  return {{int_quads, matrix.slices}, {int_quads, matrix.columns}, {quads, matrix.values}};
}

/// `entries` is `pairs` for one value an entry, and `quads` for three.
Bindings of(const PackedRows& rows, ArrayView entries) {
  return {{ints, rows.starts}, {entries, rows.entries}};
}

Bindings of(const kernel::Domains& domains) {
  return of(domains.gradients, quads) + inputs(quads, {domains.material}) + outputs({domains.flux});
}

/// Kernels on scalar fields process four rows per thread.
std::size_t threads(const SlicedMatrix& matrix) {
  return std::size_t{matrix.count} * SlicedMatrix::height / 4;
}

std::size_t threads(const Array& array) {
  return array->words() / 4;
}

class Translator {
 public:
  explicit Translator(const SharedArrays& shared)
      : shared_(shared), scalars_{{uniforms, shared.scalars}} {}

  std::vector<Dispatch> all;

  void operator()(const kernel::Multiply& k) {
    all.push_back({.shader = "multiply",
                   .threads = threads(k.matrix),
                   .bindings = of(k.matrix) + product(k, floats),
                   .variant = k.diagonal != nullptr});
  }

  void operator()(const kernel::MultiplyVectors& k) {
    all.push_back({"multiply_vectors", k.matrix.rows, of(k.matrix, pairs) + product(k, quads),
                   words(k.matrix.first_row), k.diagonal != nullptr});
  }

  void operator()(const kernel::Dot& k) {
    constexpr std::size_t quads_a_group = std::size_t{8} * Dispatch::group_size;
    const std::size_t groups =
        std::min(threads(k.a) / quads_a_group + 1, SharedArrays::max_partial_sums);
    all.push_back({"dot", groups * Dispatch::group_size,
                   inputs(quads, {k.a, k.b}) + outputs({shared_.partial_sums, shared_.scalars}),
                   words(static_cast<int>(threads(k.a)), k.into)});
  }

  void operator()(const kernel::Advance& k) {
    all.push_back({"advance", threads(k.step),
                   scalars_ + inputs(quads, {k.step, k.direction, k.residual, k.image}) +
                       outputs({k.step, k.residual}),
                   words(k.keep, k.length.over, k.length.under)});
  }

  void operator()(const kernel::Combine& k) {
    all.push_back({"combine", threads(k.y), scalars_ + inputs(quads, {k.a, k.b}) + outputs({k.y}),
                   words(k.keep, k.sign, k.over, k.under)});
  }

  void operator()(const kernel::KeepLowest& k) {
    all.push_back({"keep_lowest", threads(k.value),
                   inputs(quads, {k.value, k.lowest}) + outputs({k.lowest})});
  }

  void operator()(const kernel::Contacts& k) {
    all.push_back({"contacts", k.count,
                   scalars_ + inputs(ints, {k.nodes, k.starts}) +
                       inputs(quads, {k.links, k.baths}) + inputs(pairs, {k.field}) +
                       inputs(floats, {k.wall_deposit, k.steady_load, k.carried}) +
                       outputs({k.load, k.carried}),
                   words(k.step_s, k.deposit_scale.over, k.deposit_scale.under)});
  }

  void operator()(const kernel::HeatStep& k) {
    const auto to_float = [](double value) { return static_cast<float>(value); };
    all.push_back(
        {"heat_step", threads(k.weights),
         conduction(k) + inputs(int_quads, {k.thermal.origins}) +
             inputs(quads, {k.thermal.bins, k.living_bins, k.load, k.deposit, k.damage}) +
             outputs({k.damage, k.next_field}),
         words(k.thermal.first_bin, k.thermal.last_bin, k.step_s, k.blood, k.deposit_scale.over,
               k.deposit_scale.under, to_float(injury_above_c - body_c), to_float(max_damage))});
  }

  void operator()(const kernel::HeatInflow& k) {
    all.push_back({"heat_inflow", threads(k.weights), conduction(k), words(k.step_s)});
  }

  void operator()(const kernel::CopyField& k) {
    all.push_back({"copy_field", threads(k.rows),
                   inputs(int_quads, {k.rows.slices}) + inputs(quads, {k.from}) + outputs({k.to})});
  }

  void operator()(const kernel::Publish& k) {
    all.push_back({"publish", threads(k.values),
                   inputs(quads, {k.field}) + inputs(pairs, {k.damage}) + outputs({k.values})});
  }

  void operator()(const kernel::HeatTangent& k) {
    all.push_back({"heat_tangent", k.count,
                   inputs(ints, {k.thermal.origins}) + inputs(quads, {k.thermal.bins}) +
                       inputs(floats, {k.enthalpy, k.trial}) + inputs(pairs, {k.field}) +
                       inputs(floats, {k.units_per_j, k.edge_sums, k.outer}) +
                       outputs({k.diagonal, k.inverse_diagonal, k.residual, k.gain, k.step}),
                   words(k.thermal.first_bin, k.thermal.last_bin, k.step_s, k.theta)});
  }

  void operator()(const kernel::HeatCorrect& k) {
    all.push_back({"heat_correct", k.count,
                   inputs(ints, {k.thermal.origins}) + inputs(quads, {k.thermal.bins}) +
                       inputs(floats, {k.gain, k.step, k.enthalpy}) + inputs(pairs, {k.old_field}) +
                       outputs({k.enthalpy, k.field}),
                   words(k.thermal.first_bin, k.thermal.last_bin, k.theta)});
  }
  void operator()(const kernel::Resistivity& k) {
    all.push_back({"resistivity", threads(k.enthalpy),
                   inputs(int_quads, {k.coupled.origins}) +
                       inputs(quads, {k.coupled.bins, k.enthalpy}) + outputs({k.resistivity}),
                   words(k.coupled.first_bin, k.coupled.last_bin)});
  }

  void operator()(const kernel::GreatestNearby& k) {
    all.push_back({"greatest_nearby", threads(k.weights),
                   of(k.weights) + inputs(floats, {k.x}) + inputs(quads, {k.x}) + outputs({k.y})});
  }

  void operator()(const kernel::Conductances& k) {
    all.push_back(
        {"conductances", threads(k.weights),
         of(k.weights) + inputs(floats, {k.resistivity, k.nearby, k.potential}) +
             inputs(quads, {k.resistivity, k.nearby, k.potential, k.metal, k.ground, k.free}) +
             outputs({k.values, k.diagonal, k.inverse_diagonal, k.residual})});
  }

  void operator()(const kernel::JouleHeat& k) {
    all.push_back({"joule_heat", threads(k.matrix),
                   of(k.matrix) + inputs(floats, {k.potential}) +
                       inputs(quads, {k.potential, k.resistivity, k.metal, k.ground}) +
                       outputs({k.joule, k.wall_joule})});
  }

  void operator()(const kernel::Shrink& k) {
    all.push_back({"shrink", k.count,
                   scalars_ + inputs(ints, {k.coupled.origins}) + inputs(floats, {k.enthalpy}) +
                       inputs(quads, {k.coupled.bins, k.thermal_bins, k.state}) +
                       outputs({k.state}),
                   words(k.coupled.first_bin, k.coupled.last_bin, k.step)});
  }

  void operator()(const kernel::StressUpdate& k) {
    all.push_back({"stress_update", k.domains.gradients.rows,
                   of(k.domains) + inputs(quads, {k.displacement, k.parabolas, k.state}) +
                       outputs({k.domains.tangent, k.stress, k.energy}) +
                       inputs(quads, {k.coagulum}) + outputs({k.coagulum}),
                   words(k.domains.stabiliser, StiffnessTable::rows, StiffnessTable::bins,
                         StiffnessTable::bins_per_strain, k.kpa_per_shrinkage, k.shrinks)});
  }

  void operator()(const kernel::StressTangent& k) {
    all.push_back({"stress_tangent", k.domains.gradients.rows,
                   of(k.domains) + inputs(quads, {k.direction, k.domains.tangent}),
                   words(k.domains.stabiliser)});
  }

  void operator()(const kernel::Forces& k) {
    all.push_back({"forces", k.divergence.rows,
                   of(k.divergence, quads) + of(k.stabiliser, pairs) +
                       inputs(quads, {k.flux, k.x, k.load, k.free}) + outputs({k.y}),
                   words(k.keep, k.sign)});
  }

 private:
  template <class Product>
  static Bindings product(const Product& k, ArrayView x_view) {
    const bool has_diagonal = k.diagonal != nullptr;
    return inputs(x_view, {k.x}) +
           inputs(quads, {has_diagonal ? k.diagonal : k.x, has_diagonal ? k.own : k.x}) +
           outputs({k.y});
  }

  /// Returns the bindings of conduction.glsl.
  template <class Heat>
  [[nodiscard]] Bindings conduction(const Heat& k) const {
    return of(k.weights) + scalars_ + inputs(ints, {k.materials.first_slots}) +
           inputs(quads, {k.materials.values}) + inputs(pairs, {k.field}) +
           inputs(quads, {k.field, k.enthalpy, k.exchanged}) + outputs({k.enthalpy, k.exchanged});
  }

  SharedArrays shared_;
  Bindings scalars_;
};

}  // namespace

std::vector<Dispatch> dispatches(const Kernels& kernels, const SharedArrays& shared) {
  Translator translator(shared);
  for (const Kernel& kernel : kernels) std::visit(translator, kernel);
  std::erase_if(translator.all, [](const Dispatch& each) { return each.threads == 0; });
  return translator.all;
}

}  // namespace ablate::gpu
