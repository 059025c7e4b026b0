#include "gpu/scene/shown_field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/fields/kill.hpp"

namespace ablate::gpu {
namespace {

/// Damage is drawn by its logarithm, which needs a floor.
constexpr double lowest_drawn_damage = 0.1 * min_damage;
/// The narrowest colour range for a field that defines no range of its own.
constexpr double narrowest_range = 0.1;

ColourScale temperature_scale(const FieldSet& fields, const Status& status, double start_c) {
  const auto [coldest_c, hottest_c] = std::ranges::minmax(fields.temperature_c);
  const bool can_freeze = std::ranges::any_of(status.probes, [](const ProbeStatus& each) {
    return each.probe.model.coolant_c < freezing_from_c;
  });
  ColourScale scale{field_title(field::temperature), ColourMap::heat, std::min(start_c, body_c),
                    100};
  if ((can_freeze || coldest_c < 0) && hottest_c < std::max(start_c + 1, 50.0)) {
    scale = {scale.title, ColourMap::cold, -120, std::max(start_c, 0.0)};
  } else if (status.probes.empty() && status.generator.energy_j == 0 && hottest_c > scale.low + 1) {
    scale.high = 10 * std::ceil(hottest_c / 10 - 1e-3);
  }
  scale.mark_evenly();
  if (scale.map == ColourMap::cold) {
    std::erase_if(scale.marks, [](const auto& mark) { return mark.value < 0; });
    scale.marks.insert(scale.marks.end(),
                       {{-120, "-120"}, {-80, "-80"}, {lethal_cold_c, "-40 lethal"}, {-20, "-20"}});
  }
  return scale;
}

ColourScale damage_scale(const Field& field) {
  return {.title = field_title(field),
          .map = field.colours.map,
          .low = std::log(min_damage),
          .high = std::log(max_damage),
          .marks = {{std::log(0.1), "0.1"},
                    {0, "1 injured"},
                    {std::log(destroyed_damage), "4.6 destroyed"},
                    {std::log(100), "100"},
                    {std::log(max_damage), "10 000"}}};
}

ColourScale linear_scale(const Field& field, const std::vector<float>& values) {
  const Field::Colours& colours = field.colours;
  ColourScale scale{field_title(field), colours.map, colours.low, colours.high};
  if (colours.scaling != Scaling::fixed) {
    for (const float value : values) scale.high = std::max<double>(scale.high, std::abs(value));
    scale.high = round_up(scale.high, {1, 1.5, 2, 3, 4, 6, 8});
    scale.low = colours.scaling == Scaling::symmetric ? -scale.high : 0;
  }
  scale.mark_evenly();
  return scale;
}

/// Replaces damage by its logarithm. Tissue destroyed by another cause, such as cold, is raised to
/// `destroyed_damage` so that it is drawn as destroyed too.
void take_logarithm(std::vector<float>& damage, const FieldSet& fields) {
  const std::vector<float> level = lesion_level(fields);
  for (std::size_t node = 0; node < damage.size(); ++node) {
    const auto floor =
        static_cast<float>(level[node] >= 0 ? destroyed_damage : lowest_drawn_damage);
    damage[node] = std::log(std::max(damage[node], floor));
  }
}

void subtract(ShownField& shown, const Field& field, const TetMesh& mesh, const FieldSet& other) {
  const bool is_same_mesh =
      !field.is_mechanical() && other.mesh->nodes_mm.size() == mesh.nodes_mm.size() &&
      other.mesh->tets == mesh.tets && other.mesh->bounds.size() == mesh.bounds.size();
  const std::vector<float> at_nodes =
      is_same_mesh ? node_values(field, other) : std::vector<float>();
  for_each_index(shown.values.size(), [&](std::size_t node) {
    const double value = at_nodes.empty() ? value_of(field, read_at(other, mesh.nodes_mm[node]))
                                          : field.to_unit * at_nodes[node];
    shown.values[node] -= static_cast<float>(
        field.is_logarithmic() ? std::log(std::max(value, lowest_drawn_damage)) : value);
  });
  shown.scale = {field.is_logarithmic() ? "Δ ln Ω" : "Δ " + field_title(field),
                 ColourMap::difference};
}

void adapt_to_bench(ShownField& shown, const Field& field, const FieldSet& fields,
                    const BenchView& bench) {
  const bool is_opaque = bench.style != MeshStyle::glass;
  if (shown.values.empty() || !(is_opaque || bench.other || bench.low || bench.high)) return;
  ColourScale& scale = shown.scale;
  const Scaling scaling = field.colours.scaling;
  if (bench.other) {
    subtract(shown, field, field.is_mechanical() ? *fields.stress->mesh : *fields.mesh,
             *bench.other);
  } else if (is_opaque) {
    scale.map = scaling == Scaling::symmetric ? ColourMap::difference : ColourMap::whole;
  }
  const auto [lowest, highest] = std::ranges::minmax(shown.values);
  if (bench.other) {
    const double narrowest = field.is_mechanical() ? field.colours.high : narrowest_range;
    scale.high = round_up(std::max<double>({-lowest, highest, narrowest}));
    scale.low = -scale.high;
  } else if (is_opaque && scaling == Scaling::temperature) {
    const double step = round_up(std::max((highest - lowest) / 20.0, 0.01));
    scale.low = step * std::floor(lowest / step + 0.01);
    scale.high = std::max(step * std::ceil(highest / step - 0.01), scale.low + narrowest_range);
  }
  if (bench.low) scale.low = drawn_value(field, bench, *bench.low);
  if (bench.high) scale.high = drawn_value(field, bench, *bench.high);
  scale.high = std::max(scale.high, scale.low + 1e-6 * (1 + std::abs(scale.low)));

  const bool is_logarithmic = field.is_logarithmic() && !bench.other;
  std::erase_if(scale.marks, [&](const auto& mark) {
    return !is_logarithmic || mark.value < scale.low || mark.value > scale.high;
  });
  if (!is_logarithmic) scale.mark_evenly();
}

/// Live fields know nothing of another run, or of tissue that cold or pulses have destroyed.
std::optional<glm::vec4> live_colouring(const Field& field, const FieldSet& fields,
                                        const BenchView& bench, const ColourScale& scale) {
  const double slope = 1 / (scale.high - scale.low);
  if (bench.other) return std::nullopt;
  if (&field == &field::temperature) return glm::vec4(slope, 0, scale.place(body_c), 1);
  if (&field != &field::damage || !fields.coldest_c.empty() || !fields.pulse_dose.empty())
    return std::nullopt;
  return glm::vec4(0, slope, scale.place(0), lowest_drawn_damage);
}

}  // namespace

ShownField shown_field(const Field& field, const FieldSet& fields, const Status& status,
                       const BenchView& bench) {
  ShownField shown{node_values(field, fields)};
  for (float& value : shown.values) value *= field.to_unit;
  switch (field.colours.scaling) {
    case Scaling::temperature:
      shown.scale = temperature_scale(fields, status, status.present->problem.start_c);
      break;
    case Scaling::damage:
      take_logarithm(shown.values, fields);
      shown.scale = damage_scale(field);
      break;
    case Scaling::fixed:
    case Scaling::from_zero:
    case Scaling::symmetric:
      shown.scale = linear_scale(field, shown.values);
      break;
  }
  adapt_to_bench(shown, field, fields, bench);
  shown.live_colouring = live_colouring(field, fields, bench, shown.scale);
  return shown;
}

double drawn_value(const Field& field, const BenchView& bench, double value) {
  return field.is_logarithmic() && !bench.other ? std::log(std::max(value, 1e-9)) : value;
}

std::string field_title(const Field& field) {
  return fmt::format("{}, {}", field.title, field.unit);
}

double value_of(const Field& field, const Reading& reading) {
  return field.to_unit * reading.find(field).value_or(0);
}

std::string reading_text(const Field& field, const Reading& reading) {
  if (!reading.find(field)) return "No value";
  const double value = value_of(field, reading);
  if (field.is_logarithmic()) {
    return fmt::format("Ω {}, {:.0f} % of cells dead",
                       value < 100 ? fmt::format("{:.3g}", value) : fmt::format("{:.0f}", value),
                       -100 * std::expm1(-value));
  }
  if (field.is_mechanical()) return fmt::format("{:.3g} {}", value, field.unit);
  return fmt::format("{:.1f} {}", value, field.unit);
}

}  // namespace ablate::gpu
