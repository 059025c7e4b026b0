#include "engine/fields/sampling.hpp"

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

Names field_names() {
  Names names;
  for (const Field* field : all_fields) names.emplace_back(field->name);
  return names;
}

const Field& find_field(std::string_view name) {
  if (const auto index = find_name(name, field_names())) return *all_fields.at(*index);
  throw InputError(unknown_name_message("field", name, field_names()));
}

std::optional<double> Reading::find(const Field& field) const {
  if (field.is_mechanical()) return field.of_mechanics(mechanics);
  return values.at(std::ranges::find(all_fields, &field) - all_fields.begin());
}

Reading read_at(const FieldSet& fields, const Vec3& point_mm) {
  const MeshPoint location = fields.mesh->locator.locate(point_mm);
  Reading reading;
  for (std::size_t index = 0; index < all_fields.size(); ++index) {
    const Field& field = *all_fields[index];
    if (field.is_mechanical()) continue;
    const std::vector<float>& values = fields.*field.values;
    if (values.empty()) {
      reading.values[index] = field.initial;
    } else {
      reading.values[index] =
          field.is_logarithmic() ? sample_damage(values, location) : location.sample(values);
    }
  }
  if (const StressField* stress = fields.stress.get()) {
    reading.mechanics = stress->state_at(point_mm, stress->mesh->locator.locate(point_mm));
  }
  return reading;
}

std::vector<float> node_values(const Field& field, const FieldSet& fields) {
  std::vector<float> values;
  if (!field.is_mechanical()) {
    values = fields.*field.values;
    if (values.empty() && field.initial)
      values.resize(fields.mesh->nodes_mm.size(), *field.initial);
  } else if (const StressField* stress = fields.stress.get()) {
    values.resize(stress->strain.size());
    for (std::size_t node = 0; node < values.size(); ++node) {
      values[node] = field.of_mechanics(
          {stress->stress_pa[node], stress->strain[node], stress->displacement_mm[node]});
    }
  }
  return values;
}

float sample_damage(const std::vector<float>& damage, const MeshPoint& location) {
  double logarithm = 0;
  double mean = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const double value = damage[location.nodes[corner]];
    logarithm += location.weights[corner] * std::log(std::max(value, min_damage));
    mean += location.weights[corner] * value;
  }
  return static_cast<float>(std::min(std::exp(logarithm), mean));
}

void transfer(FieldSet& fields, std::span<const MeshPoint> locations) {
  for (const Field* field : all_fields) {
    if (field->transfer != Transfer::interpolated) continue;
    std::vector<float>& values = fields.*field->values;
    if (values.empty()) continue;
    std::vector<float> moved(locations.size());
    std::ranges::transform(locations, moved.begin(),
                           [&](const MeshPoint& location) { return location.sample(values); });
    values = std::move(moved);
  }
}

FieldSet interpolate(const FieldSet& from, const FieldSet& to, float fraction) {
  FieldSet fields = from;
  for (const Field* field : all_fields) {
    if (field->is_mechanical()) continue;
    std::vector<float>& values = fields.*field->values;
    const std::vector<float>& later = to.*field->values;
    if (values.size() != later.size()) continue;
    for (std::size_t node = 0; node < values.size(); ++node) {
      values[node] += fraction * (later[node] - values[node]);
    }
  }
  return fields;
}

}  // namespace ablate
