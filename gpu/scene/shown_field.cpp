#include "gpu/scene/shown_field.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ablate::gpu {
namespace {

struct Unit {
  std::string_view name;
  double min_range;
};

Unit unit_of(Field field) {
  if (!is_mechanical(field)) return {field == Field::damage ? "Ω" : "°C", 0.1};
  if (field == Field::strain) return {"%", 0.01};
  return field == Field::displacement ? Unit{"mm", 1e-5} : Unit{"kPa", 0.05};
}

float mechanical_value(Field field, const StressTensor& stress_pa, double strain,
                       const glm::vec3& displacement_mm) {
  switch (field) {
    case Field::pressure:
      return 1e-3F * stress_pa.pressure();
    case Field::shear:
      return 1e-3F * stress_pa.greatest_shear();
    case Field::strain:
      return static_cast<float>(100 * strain);
    case Field::displacement:
      return glm::length(displacement_mm);
    default:
      return 1e-3F * stress_pa.von_mises();
  }
}

ShownField temperature(const FieldSet& fields, const Status& status, double start_c) {
  const auto [coldest_c, hottest_c] = std::ranges::minmax(fields.temperature_c);
  const bool has_cryoprobe = std::ranges::any_of(
      status.probes, [](const ProbeStatus& each) { return each.probe.model.freezes; });
  ColourScale scale{field_title(Field::temperature), ColourMap::heat, std::min(start_c, body_c),
                    100};
  if ((has_cryoprobe || coldest_c < 0) && hottest_c < std::max(start_c + 1, 50.0)) {
    scale = {scale.title, ColourMap::cold, -120, std::max(start_c, 0.0)};
  } else if (status.probes.empty() && status.record.energy_j == 0 && hottest_c > scale.low + 1) {
    scale.high = 10 * std::ceil(hottest_c / 10 - 1e-3);
  }
  scale.mark_evenly();
  if (scale.map == ColourMap::cold) {
    std::erase_if(scale.marks, [](const auto& mark) { return mark.value < 0; });
    scale.marks.insert(scale.marks.end(),
                       {{-120, "-120"}, {-80, "-80"}, {lethal_cold_c, "-40 lethal"}, {-20, "-20"}});
  }
  return {fields.temperature_c, scale};
}

ShownField damage(const FieldSet& fields) {
  ShownField shown{fields.damage,
                   {field_title(Field::damage),
                    ColourMap::damage,
                    std::log(faintest_damage),
                    std::log(greatest_damage),
                    {{std::log(0.1), "0.1"},
                     {0, "1 injured"},
                     {std::log(destroyed_damage), "4.6 destroyed"},
                     {std::log(100), "100"},
                     {std::log(greatest_damage), "10 000"}}}};
  for (std::size_t node = 0; node < shown.values.size(); ++node) {
    const bool is_frozen = !fields.coldest_c.empty() && fields.coldest_c[node] <= lethal_cold_c;
    const auto least = static_cast<float>(is_frozen ? destroyed_damage : 0.1 * faintest_damage);
    shown.values[node] = std::log(std::max(shown.values[node], least));
  }
  return shown;
}

ShownField mechanical(Field field, const StressField* stress) {
  const Unit unit = unit_of(field);
  ShownField shown{{},
                   {field_title(field),
                    field == Field::pressure ? ColourMap::signed_stress : ColourMap::stress}};
  double greatest = unit.min_range;
  for (std::size_t node = 0; stress != nullptr && node < stress->strain.size(); ++node) {
    shown.values.push_back(mechanical_value(field, stress->stress_pa[node], stress->strain[node],
                                            stress->displacement_mm[node]));
    greatest = std::max<double>(greatest, std::abs(shown.values.back()));
  }
  shown.scale.high = round_up(greatest, {1, 1.5, 2, 3, 4, 6, 8});
  shown.scale.low = field == Field::pressure ? -shown.scale.high : 0;
  shown.scale.mark_evenly();
  return shown;
}

void subtract(ShownField& shown, Field field, const TetMesh& mesh, const FieldSet& other) {
  const bool is_like =
      !is_mechanical(field) && other.mesh->nodes_mm.size() == mesh.nodes_mm.size() &&
      other.mesh->tets == mesh.tets && other.mesh->bounds.size() == mesh.bounds.size();
  for_each_index(shown.values.size(), [&](std::size_t node) {
    const Reading reading = is_like ? Reading{other.temperature_c[node], other.damage[node]}
                                    : read_at(other, mesh.nodes_mm[node]);
    shown.values[node] -= static_cast<float>(
        field == Field::damage ? std::log(std::max(reading.damage, 0.1 * faintest_damage))
                               : value_of(field, reading));
  });
  shown.scale = {field == Field::damage ? "Δ ln Ω" : "Δ " + field_title(field),
                 ColourMap::difference};
}
}  // namespace

ShownField shown_field(Field field, const FieldSet& fields, const Status& status, double start_c) {
  if (field == Field::temperature) return temperature(fields, status, start_c);
  return field == Field::damage ? damage(fields) : mechanical(field, fields.stress.get());
}

double drawn_value(Field field, const BenchView& bench, double value) {
  return field == Field::damage && !bench.other ? std::log(std::max(value, 1e-9)) : value;
}

void adapt_to_bench(ShownField& shown, Field field, const FieldSet& fields,
                    const BenchView& bench) {
  const bool is_opaque = bench.style != MeshStyle::glass;
  if (shown.values.empty() || !(is_opaque || bench.other || bench.low || bench.high)) return;
  ColourScale& scale = shown.scale;
  if (bench.other) {
    subtract(shown, field, is_mechanical(field) ? *fields.stress->mesh : *fields.mesh,
             *bench.other);
  } else if (is_opaque) {
    scale.map = field == Field::pressure ? ColourMap::difference : ColourMap::whole;
  }
  const auto [least, most] = std::ranges::minmax(shown.values);
  if (bench.other) {
    scale.high = round_up(std::max<double>({-least, most, unit_of(field).min_range}));
    scale.low = -scale.high;
  } else if (is_opaque && field == Field::temperature) {
    const double step = round_up(std::max((most - least) / 20.0, 0.01));
    scale.low = step * std::floor(least / step + 0.01);
    scale.high = std::max(step * std::ceil(most / step - 0.01), scale.low + 0.1);
  }
  if (bench.low) scale.low = drawn_value(field, bench, *bench.low);
  if (bench.high) scale.high = drawn_value(field, bench, *bench.high);
  scale.high = std::max(scale.high, scale.low + 1e-6 * (1 + std::abs(scale.low)));
  const bool is_logarithmic = field == Field::damage && !bench.other;
  std::erase_if(scale.marks, [&](const auto& mark) {
    return !is_logarithmic || mark.value < scale.low || mark.value > scale.high;
  });
  if (!is_logarithmic) scale.mark_evenly();
}

std::string field_title(Field field) {
  return fmt::format("{}, {}", field_names.at(static_cast<std::size_t>(field)),
                     unit_of(field).name);
}

double value_of(Field field, const Reading& reading) {
  if (!is_mechanical(field)) return field == Field::damage ? reading.damage : reading.temperature_c;
  return mechanical_value(field, reading.stress_pa, reading.strain, reading.displacement_mm);
}

std::string reading_text(Field field, const Reading& reading) {
  if (field == Field::temperature) return fmt::format("{:.1f} °C", reading.temperature_c);
  if (field == Field::damage) {
    return fmt::format("Ω {:.3g}, {:.0f} % of cells dead", reading.damage,
                       -100 * std::expm1(-reading.damage));
  }
  return fmt::format("{:.3g} {}", value_of(field, reading), unit_of(field).name);
}

}  // namespace ablate::gpu
