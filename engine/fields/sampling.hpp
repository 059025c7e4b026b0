#pragma once

#include <span>

#include "engine/base/description.hpp"
#include "engine/fields/fields.hpp"

namespace ablate {

[[nodiscard]] Names field_names();
/// Throws `InputError`, listing the choices, if there is none of that name.
[[nodiscard]] const Field& find_field(std::string_view name);

/// The fields at one point.
struct Reading {
  /// The values of the fields on the heat mesh, indexed as in `all_fields`.
  std::array<std::optional<double>, all_fields.size()> values;
  MechanicalState mechanics;

  /// Returns the stored value, or nullopt for a field that has not been computed yet.
  [[nodiscard]] std::optional<double> find(const Field& field) const;
  [[nodiscard]] double temperature_c() const { return find(field::temperature).value_or(0); }
  [[nodiscard]] double damage() const { return find(field::damage).value_or(0); }
};

[[nodiscard]] Reading read_at(const FieldSet& fields, const Vec3& point_mm);

/// Returns a field's stored value at each node of its own mesh, or an empty vector if it has none.
[[nodiscard]] std::vector<float> node_values(const Field& field, const FieldSet& fields);

/// Interpolates the logarithm of the damage, which falls off exponentially with distance.
[[nodiscard]] float sample_damage(const std::vector<float>& damage, const MeshPoint& location);

/// Transfers each interpolated field to a new mesh. `locations` locates the new nodes in the old
/// mesh.
void transfer(FieldSet& fields, std::span<const MeshPoint> locations);

/// Interpolates linearly between two sets of fields on the same mesh.
[[nodiscard]] FieldSet interpolate(const FieldSet& from, const FieldSet& to, float fraction);

}  // namespace ablate
