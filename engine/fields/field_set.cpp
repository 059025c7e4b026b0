#include "engine/fields/field_set.hpp"

#include "engine/physics/heat_state.hpp"

namespace ablate {

Reading read_at(const FieldSet& fields, const Vec3& point_mm) {
  const MeshPoint point = fields.mesh->locator.locate(point_mm);
  Reading reading;
  reading.temperature_c = point.sample(fields.temperature_c);
  reading.damage = sample_damage(fields.damage, point);
  if (fields.stress) {
    const MeshPoint coarse = fields.stress->mesh->locator.locate(point_mm);
    reading.stress_pa = fields.stress->stress_at(point_mm, coarse);
    reading.strain = coarse.sample(fields.stress->strain);
    reading.displacement_mm = coarse.sample(fields.stress->displacement_mm);
  }
  return reading;
}

}  // namespace ablate
