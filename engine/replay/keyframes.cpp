#include "engine/replay/keyframes.hpp"

#include "engine/base/packing.hpp"
#include "engine/replay/layouts.hpp"
#include "engine/replay/soundness.hpp"
#include "engine/tissue/laws.hpp"

namespace ablate {
namespace {

constexpr float step_k = 1.0F / 32;
constexpr float step_ln_damage = 1.0F / 64;
constexpr float step_gas = 1.0F / 128;
constexpr float stress_steps = 1000;
constexpr double position_steps = 1 << 18;

using Column = std::function<float(std::size_t)>;

void put_column(ByteWriter& writer, std::size_t count, float step, const Column& value_at) {
  writer.put(step);
  writer.put(pack(count, [&](std::size_t index) {
    const float steps = std::nearbyint(value_at(index) / step);
    return std::abs(steps) < 1e9F ? static_cast<std::int32_t>(steps) : 0;
  }));
}

void put_column(ByteWriter& writer, float step, const std::vector<float>& values) {
  put_column(writer, values.size(), step, [&](std::size_t index) { return values[index]; });
}

/// In steps that suit its greatest value.
void put_scaled_column(ByteWriter& writer, std::size_t count, const Column& value_at) {
  float greatest = 1e-9F;
  for (std::size_t index = 0; index < count; ++index) {
    if (std::isfinite(value_at(index))) greatest = std::max(greatest, std::abs(value_at(index)));
  }
  put_column(writer, count, greatest / stress_steps, value_at);
}

std::vector<float> next_column(ByteReader& reader, std::size_t count) {
  const auto step = reader.next<float>();
  const auto packed = reader.next<std::string>();
  require_room(packed, count);
  require_valid(std::abs(step) < 1e12F);
  std::vector<float> values(count);
  unpack(packed, count, [&](std::size_t index, std::int32_t steps) {
    values[index] = step * static_cast<float>(steps);
  });
  return values;
}

float ln_damage(float damage) {
  return damage > faintest_damage ? std::log(damage / static_cast<float>(faintest_damage)) : 0;
}

float damage_of(float ln) {
  return ln > 0 ? static_cast<float>(faintest_damage) * std::exp(std::min(ln, 80.0F)) : 0;
}

void mix_into(std::vector<float>& values, const std::vector<float>& other, float share) {
  if (values.size() != other.size()) return;
  for (std::size_t node = 0; node < values.size(); ++node) {
    values[node] += share * (other[node] - values[node]);
  }
}

}  // namespace

std::string mesh_bytes(const TetMesh& mesh) {
  ByteWriter writer;
  writer.put(mesh.bounds);
  writer.put(mesh.nodes_mm.size());
  writer.put(mesh.tets.size());
  for (int axis = 0; axis < 3; ++axis) {
    put_column(writer, mesh.nodes_mm.size(), 1 / position_steps, [&](std::size_t node) {
      return (mesh.nodes_mm[node] - mesh.bounds.low)[axis] / mesh.bounds.size()[axis];
    });
  }
  for (int corner = 0; corner < 4; ++corner) {
    writer.put(pack(mesh.tets.size(), [&](std::size_t tet) { return mesh.tets[tet][corner]; }));
  }
  writer.put(pack(mesh.tets.size(), [&](std::size_t tet) { return mesh.tissue[tet]; }));
  return writer.take();
}

SharedMesh mesh_from(std::string_view bytes, std::size_t tissues) {
  ByteReader reader(bytes);
  TetMesh mesh{reader.next<Box>()};
  const auto nodes = reader.next<std::size_t>();
  const auto tets = reader.next<std::size_t>();
  require_valid(nodes <= max_recorded_nodes && tets >= 1 && tets <= 24 * nodes &&
                smallest(mesh.bounds.size()) > 0 && is_sound(mesh.bounds.low) &&
                is_sound(mesh.bounds.high));
  mesh.nodes_mm.resize(nodes);
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<float> shares = next_column(reader, nodes);
    for (std::size_t node = 0; node < nodes; ++node) {
      require_valid(std::abs(shares[node] - 0.5F) < 1);
      mesh.nodes_mm[node][axis] = mesh.bounds.low[axis] + shares[node] * mesh.bounds.size()[axis];
    }
  }
  mesh.tets.resize(tets);
  mesh.tissue.resize(tets);
  for (int corner = 0; corner < 4; ++corner) {
    unpack(reader.next<std::string>(), tets, [&](std::size_t tet, NodeId node) {
      require_valid(node < nodes);
      mesh.tets[tet][corner] = node;
    });
  }
  unpack(reader.next<std::string>(), tets, [&](std::size_t tet, std::uint32_t tissue) {
    require_valid(tissue < tissues);
    mesh.tissue[tet] = static_cast<TissueId>(tissue);
  });
  return std::make_shared<SearchableMesh>(std::move(mesh));
}

std::string fields_bytes(const FieldSet& fields) {
  const std::size_t nodes = fields.damage.size();
  ByteWriter writer;
  put_column(writer, step_k, fields.temperature_c);
  put_column(writer, nodes, step_ln_damage,
             [&](std::size_t node) { return ln_damage(fields.damage[node]); });
  put_column(writer, nodes, 1, [&](std::size_t node) { return fields.is_blood[node] ? 1 : 0; });
  writer.put(!fields.coldest_c.empty());
  if (!fields.coldest_c.empty()) put_column(writer, step_k, fields.coldest_c);
  writer.put(!fields.gas.empty());
  if (!fields.gas.empty()) put_column(writer, step_gas, fields.gas);
  return writer.take();
}

FieldSet fields_from(std::string_view bytes, const SharedMesh& mesh) {
  const std::size_t nodes = mesh->nodes_mm.size();
  ByteReader reader(bytes);
  FieldSet fields{mesh, next_column(reader, nodes), next_column(reader, nodes)};
  for (float& value : fields.damage) value = damage_of(value);
  for (const float flag : next_column(reader, nodes)) fields.is_blood.push_back(flag != 0);
  if (reader.next<bool>()) fields.coldest_c = next_column(reader, nodes);
  if (reader.next<bool>()) fields.gas = next_column(reader, nodes);
  return fields;
}

std::string stress_bytes(const StressField& stress) {
  const std::size_t nodes = stress.strain.size();
  ByteWriter writer;
  put_scaled_column(writer, nodes, [&](std::size_t node) { return stress.strain[node]; });
  for (int axis = 0; axis < 3; ++axis) {
    put_scaled_column(writer, nodes, [&](auto node) { return stress.displacement_mm[node][axis]; });
    put_scaled_column(writer, nodes,
                      [&](auto node) { return stress.stress_pa[node].normal[axis]; });
    put_scaled_column(writer, nodes, [&](auto node) { return stress.stress_pa[node].shear[axis]; });
  }
  return writer.take();
}

StressField stress_from(std::string_view bytes, const SharedMesh& mesh) {
  const std::size_t nodes = mesh->nodes_mm.size();
  ByteReader reader(bytes);
  StressField stress{mesh, std::vector<glm::vec3>(nodes), std::vector<StressTensor>(nodes),
                     next_column(reader, nodes)};
  for (int axis = 0; axis < 3; ++axis) {
    const std::array columns{next_column(reader, nodes), next_column(reader, nodes),
                             next_column(reader, nodes)};
    for (std::size_t node = 0; node < nodes; ++node) {
      stress.displacement_mm[node][axis] = columns[0][node];
      stress.stress_pa[node].normal[axis] = columns[1][node];
      stress.stress_pa[node].shear[axis] = columns[2][node];
    }
  }
  return stress;
}

FieldSet mixed(const FieldSet& from, const FieldSet& to, float share) {
  FieldSet fields = from;
  mix_into(fields.temperature_c, to.temperature_c, share);
  mix_into(fields.damage, to.damage, share);
  mix_into(fields.coldest_c, to.coldest_c, share);
  mix_into(fields.gas, to.gas, share);
  return fields;
}

}  // namespace ablate
