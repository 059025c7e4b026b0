#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>

#include "engine/cpu/cpu_kernels.hpp"
#include "engine/tissue/stiffness.hpp"

namespace ablate::cpu {
namespace {

using glm::vec2;
using glm::vec4;

/// Four floats in one register, for the inner loops.
using Quad = float __attribute__((vector_size(16)));

template <class Body>
void for_each_row(std::size_t count, std::size_t grain_size, const Body& body) {
  for_each_range(count, grain_size, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) body(row);
  });
}

class Packed {
 public:
  explicit Packed(const PackedRows& rows)
      : starts_(data<std::uint32_t>(rows.starts)), entries_(data<vec4>(rows.entries)) {}

  template <class Visit>
  void for_each(std::size_t row, const Visit& visit) const {
    const vec4* end = entries_ + starts_[row + 1];
    for (const vec4* entry = entries_ + starts_[row]; entry < end; ++entry) {
      visit(*entry, static_cast<std::ptrdiff_t>(entry->w));
    }
  }

  [[nodiscard]] Quad times(std::size_t row, const Quad* x) const {
    Quad sum{};
    for_each(row, [&](const vec4& entry, std::ptrdiff_t column) { sum += entry.x * x[column]; });
    return sum;
  }

 private:
  const std::uint32_t* starts_;
  const vec4* entries_;
};

/// A 3 x 3 matrix by columns.
struct Columns {
  Quad x{}, y{}, z{};

  [[nodiscard]] float trace() const { return x[0] + y[1] + z[2]; }
  /// Return the symmetric part's components: (xx, yy, zz, 0) and (xy, yz, zx, 0).
  [[nodiscard]] Quad normal() const { return Quad{x[0], y[1], z[2], 0}; }
  [[nodiscard]] Quad shear() const {
    return 0.5F * (Quad{x[1], y[2], z[0], 0} + Quad{y[0], z[1], x[2], 0});
  }
};

constexpr Quad identity{1, 1, 1, 0};

/// Returns the double contraction a : b of two symmetric tensors.
float contract(Quad a_normal, Quad a_shear, Quad b_normal, Quad b_shear) {
  const Quad terms = a_normal * b_normal + 2 * a_shear * b_shear;
  return terms[0] + terms[1] + terms[2];
}

class DomainArrays {
 public:
  explicit DomainArrays(const kernel::Domains& domains)
      : gradients_(domains.gradients),
        material_(data<vec4>(domains.material)),
        flux_(data<Columns>(domains.flux)),
        stabiliser_(domains.stabiliser) {}

  [[nodiscard]] const vec4& material(std::size_t domain) const { return material_[domain]; }

  [[nodiscard]] Columns gradient(std::size_t domain, const Quad* u) const {
    Columns sum;
    gradients_.for_each(domain, [&](const vec4& entry, std::ptrdiff_t node) {
      sum.x += entry.x * u[node];
      sum.y += entry.y * u[node];
      sum.z += entry.z * u[node];
    });
    return sum;
  }

  void write_flux(std::size_t domain, const Columns& gradient, Quad n, Quad s) const {
    const vec4& own = material_[domain];
    const float stabiliser_modulus = stabiliser_ * own.y / (2 * (1 + own.z));
    flux_[domain] = {own.x * (Quad{n[0], s[0], s[2], 0} - stabiliser_modulus * gradient.x),
                     own.x * (Quad{s[0], n[1], s[1], 0} - stabiliser_modulus * gradient.y),
                     own.x * (Quad{s[2], s[1], n[2], 0} - stabiliser_modulus * gradient.z)};
  }

 private:
  Packed gradients_;
  const vec4* material_;
  Columns* flux_;
  float stabiliser_;
};

/// Returns the stress-strain curve's secant and slope, relative to Young's modulus.
vec2 stiffness(const vec4* parabolas, float temperature, float strain) {
  const float row = std::fmin(std::fmax(temperature, 0.0F), StiffnessTable::rows - 1.001F);
  const auto bin = static_cast<int>(
      std::fmin(strain * StiffnessTable::bins_per_strain, StiffnessTable::bins - 1.0F));
  const vec4* low = parabolas + static_cast<std::ptrdiff_t>(row) * StiffnessTable::bins + bin;
  const vec4 c = glm::mix(low[0], low[StiffnessTable::bins], glm::fract(row));
  return {c.x / std::max(strain, 1e-6F) + c.y + c.z * strain, c.y + 2 * c.z * strain};
}

const vec4& bin_of(const LawLookup& laws, std::size_t node, float enthalpy) {
  // fmin and fmax also bring a NaN into range.
  const float clamped = std::fmax(std::fmin(enthalpy, static_cast<float>(laws.last_bin)),
                                  static_cast<float>(laws.first_bin));
  return data<vec4>(laws.bins)[data<std::int32_t>(laws.origins)[node] +
                               static_cast<std::int32_t>(std::floor(clamped))];
}
}  // namespace

void run(const kernel::Contacts& k, const float* scalars) {
  const auto* nodes = data<std::uint32_t>(k.nodes);
  const auto* starts = data<std::uint32_t>(k.starts);
  const vec4* links = data<vec4>(k.links);
  const vec4* baths = data<vec4>(k.baths);
  const vec2* field = data<vec2>(k.field);
  const float* wall_deposit = data(k.wall_deposit);
  const float* steady_load = data(k.steady_load);
  float* load = data(k.load);
  float* carried = data(k.carried);
  const float deposit_scale = ratio(scalars, k.deposit_scale.over, k.deposit_scale.under);
  for_each_row(k.count, 512, [&](std::size_t row) {
    const std::uint32_t node = nodes[row];
    const vec2 own = field[node];
    const float wall_w = deposit_scale * wall_deposit[node];
    float sum = steady_load[node];
    for (std::uint32_t at = starts[row]; at < starts[row + 1]; ++at) {
      const vec4 link = links[at];
      const vec4 bath = baths[static_cast<int>(link.z)];
      const float tissue = link.x * own.y;
      // Temperatures are relative to 37 °C, which is 310.15 K.
      const vec2 kelvin = vec2(own.x, bath.x) + 310.15F;
      const float film =
          link.y * (bath.y + bath.z * glm::dot(kelvin, kelvin) * (kelvin.x + kelvin.y));
      const float gain = film / (film + tissue) * (tissue * (bath.x - own.x) - link.w * wall_w);
      carried[at] -= k.step_s * gain;
      sum += gain;
    }
    load[node] = sum;
  });
}

void run(const kernel::HeatTangent& k, const float* /*scalars*/) {
  for_each_row(k.count, 2048, [&](std::size_t node) {
    const float enthalpy = data(k.enthalpy)[node];
    const float conductivity = data<vec2>(k.field)[node].y;
    const float units_per_j = data(k.units_per_j)[node];
    const float unit_w = units_per_j > 0 ? 1 / (units_per_j * k.step_s) : 0;
    const float gain = 1 / (bin_of(k.thermal, node, enthalpy).y * conductivity);
    const float diagonal =
        unit_w * gain + k.theta * (data(k.edge_sums)[node] + data(k.outer)[node] / conductivity);
    data(k.diagonal)[node] = diagonal;
    data(k.inverse_diagonal)[node] = units_per_j > 0 ? 1 / diagonal : 0;
    data(k.residual)[node] = unit_w * (data(k.trial)[node] - enthalpy);
    data(k.gain)[node] = gain;
    data(k.step)[node] = 0;
  });
}

void run(const kernel::HeatCorrect& k, const float* /*scalars*/) {
  for_each_row(k.count, 2048, [&](std::size_t node) {
    float& enthalpy = data(k.enthalpy)[node];
    const auto temperature = [&](float at) {
      const vec4& own = bin_of(k.thermal, node, at);
      return own.x + own.y * at;
    };
    float change = data(k.gain)[node] * data(k.step)[node];
    const float max_k = 2 * std::abs(bin_of(k.thermal, node, enthalpy).y * change) + 1e-3F;
    const auto overshoots = [&](float by) {
      return std::abs(temperature(enthalpy + by) - temperature(enthalpy)) > max_k;
    };
    if (overshoots(change)) {
      // Bisection finds the largest change that stays within the limit.
      float part = change;
      for (int halving = 0; halving < 24; ++halving) {
        part /= 2;
        if (overshoots(change - part)) change -= part;
      }
    }
    enthalpy += change;
    const vec4& lines = bin_of(k.thermal, node, enthalpy);
    const vec2 reached(lines.x + lines.y * enthalpy, lines.z + lines.w * enthalpy);
    data<vec2>(k.field)[node] = (1 - k.theta) * data<vec2>(k.old_field)[node] + k.theta * reached;
  });
}

void run(const kernel::MultiplyVectors& k, const float* /*scalars*/) {
  const Packed matrix(k.matrix);
  const Quad* x = data<Quad>(k.x);
  const Quad* diagonal = data<Quad>(k.diagonal);
  const Quad* own = data<Quad>(k.own);
  Quad* y = data<Quad>(k.y);
  for_each_row(k.matrix.rows, 1024, [&](std::size_t row) {
    y[row] = matrix.times(row, x) + (diagonal != nullptr ? diagonal[row] * own[row] : Quad{});
  });
}

void run(const kernel::Shrink& k, const float* scalars) {
  const auto* origins = data<std::int32_t>(k.coupled.origins);
  const vec4* coupled = data<vec4>(k.coupled.bins);
  const vec4* thermal = data<vec4>(k.thermal_bins);
  const float* enthalpies = data(k.enthalpy);
  vec4* states = data<vec4>(k.state);
  const auto first = static_cast<float>(k.coupled.first_bin);
  const float span = static_cast<float>(k.coupled.last_bin) - first;
  const float step = scalars[k.step];
  for_each_row(k.count, 4096, [&](std::size_t node) {
    const float enthalpy = enthalpies[node];
    const float above_first = std::min(span, std::max(0.0F, enthalpy - first));
    const int bin = origins[node] + k.coupled.first_bin + static_cast<int>(above_first);
    vec4& state = states[node];
    state.x = thermal[bin].x + thermal[bin].y * enthalpy;
    state.y += step * std::max(coupled[bin].z + coupled[bin].w * enthalpy - state.y, 0.0F);
  });
}

void run(const kernel::StressUpdate& k, const float* /*scalars*/) {
  const DomainArrays domains(k.domains);
  const vec4* parabolas = data<vec4>(k.parabolas);
  const vec4* states = data<vec4>(k.state);
  const Quad* displacement = data<Quad>(k.displacement);
  Quad* tangent = data<Quad>(k.domains.tangent);
  Quad* stress = data<Quad>(k.stress);
  float* energy = data(k.energy);
  for_each_row(k.domains.gradients.rows, 256, [&](std::size_t domain) {
    const vec4 material = domains.material(domain);
    const float young = material.y;
    const float poisson = material.z;
    const Columns gradient = domains.gradient(domain, displacement);
    const Quad normal = gradient.normal() - gradient.trace() / 3 * identity;
    const Quad shear = gradient.shear();
    const float norm_squared = contract(normal, shear, normal, shear);
    const float strain = std::sqrt(1.5F * norm_squared) / (1 + poisson);

    const vec4 state = states[domain];
    const vec2 moduli = young * stiffness(parabolas, state.x, strain);
    const float twice_shear = moduli.x / (1 + poisson);
    const float bulk = moduli.x / (3 * (1 - 2 * poisson));
    const float swelling = gradient.trace() - 3 * (material.w * state.x - state.y);
    const Quad n = twice_shear * normal + bulk * swelling * identity;
    const Quad s = twice_shear * shear;
    domains.write_flux(domain, gradient, n, s);

    const float stiffening = std::max(moduli.y - moduli.x, 0.0F) / (1 + poisson);
    const float along = std::sqrt(stiffening / std::max(norm_squared, 1e-12F));
    tangent[2 * domain] = along * normal + Quad{0, 0, 0, twice_shear / 2};
    tangent[2 * domain + 1] = along * shear + Quad{0, 0, 0, bulk};
    stress[2 * domain] = n + Quad{0, 0, 0, strain};
    stress[2 * domain + 1] = s;
    energy[domain] = material.x * contract(n, s, n, s) / young;
  });
}

void run(const kernel::StressTangent& k, const float* /*scalars*/) {
  const DomainArrays domains(k.domains);
  const Quad* direction = data<Quad>(k.direction);
  const Quad* tangent = data<Quad>(k.domains.tangent);
  for_each_row(k.domains.gradients.rows, 256, [&](std::size_t domain) {
    const Columns gradient = domains.gradient(domain, direction);
    const Quad normal = gradient.normal();
    const Quad shear = gradient.shear();
    const Quad first = tangent[2 * domain];
    const Quad second = tangent[2 * domain + 1];
    const float twice_shear = 2 * first[3];
    const float lame = second[3] - twice_shear / 3;
    const float along = contract(first, second, normal, shear);
    domains.write_flux(domain, gradient,
                       twice_shear * normal + lame * gradient.trace() * identity + along * first,
                       twice_shear * shear + along * second);
  });
}

void run(const kernel::Forces& k, const float* /*scalars*/) {
  const Packed divergence(k.divergence);
  const Packed stabiliser(k.stabiliser);
  const Columns* flux = data<Columns>(k.flux);
  const Quad* x = data<Quad>(k.x);
  const Quad* load = data<Quad>(k.load);
  const Quad* free = data<Quad>(k.free);
  Quad* y = data<Quad>(k.y);
  for_each_row(k.divergence.rows, 256, [&](std::size_t node) {
    Quad sum = stabiliser.times(node, x);
    divergence.for_each(node, [&](const vec4& entry, std::ptrdiff_t domain) {
      sum += entry.x * flux[domain].x + entry.y * flux[domain].y + entry.z * flux[domain].z;
    });
    y[node] = free[node] * (k.keep * load[node] + k.sign * sum);
  });
}

}  // namespace ablate::cpu
