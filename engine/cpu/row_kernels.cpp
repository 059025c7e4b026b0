#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>

#include "engine/cpu/cpu_kernels.hpp"

// The kernels of walls and of the theta scheme, which take one node at a time.
namespace ablate::cpu {
namespace {

using glm::vec2;
using glm::vec4;

template <class Body>
void for_each_row(const Context& context, std::size_t count, std::size_t grain, const Body& body) {
  context.team.for_each_range(count, grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) body(row);
  });
}

const vec4& bin_of(const LawLookup& laws, std::size_t node, float enthalpy) {
  // fmin and fmax also bring a NaN into range.
  const float clamped = std::fmax(std::fmin(enthalpy, static_cast<float>(laws.last_bin)),
                                  static_cast<float>(laws.first_bin));
  return data<vec4>(laws.bins)[data<std::int32_t>(laws.origins)[node] +
                               static_cast<std::int32_t>(std::floor(clamped))];
}
}  // namespace

void run(const kernel::Contacts& k, const Context& context) {
  const auto* nodes = data<std::uint32_t>(k.nodes);
  const auto* starts = data<std::uint32_t>(k.starts);
  const vec4* links = data<vec4>(k.links);
  const vec4* baths = data<vec4>(k.baths);
  const vec2* field = data<vec2>(k.field);
  const float* wall_deposit = data(k.wall_deposit);
  const float* steady_load = data(k.steady_load);
  float* load = data(k.load);
  float* carried = data(k.carried);
  const float deposit_scale = context[k.deposit_scale];
  const float step_s = context.scalars[k.step_s];
  for_each_row(context, k.count, 128, [&](std::size_t row) {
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
      carried[at] -= step_s * gain;
      sum += gain;
    }
    load[node] = sum;
  });
}

void run(const kernel::HeatTangent& k, const Context& context) {
  for_each_row(context, k.count, 2048, [&](std::size_t node) {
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

void run(const kernel::HeatCorrect& k, const Context& context) {
  for_each_row(context, k.count, 2048, [&](std::size_t node) {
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

}  // namespace ablate::cpu
