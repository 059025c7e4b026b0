#include "engine/replay/keyframes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/base/error.hpp"
#include "engine/base/packing.hpp"
#include "engine/base/parallel.hpp"
#include "engine/replay/records.hpp"

namespace ablate {
namespace {

constexpr float stress_steps = 1000;
constexpr double position_steps = 1 << 18;
constexpr std::string_view blood_column = "blood";
constexpr std::array<std::string_view, 3> axes{"x", "y", "z"};

/// One value per node, stored as packed multiples of `step`.
struct Column {
  std::string name;
  float step = 1;
  std::string packed;

  [[nodiscard]] std::vector<float> unpacked(std::size_t count) const {
    require_packed_size(packed, count);
    std::vector<float> values(count);
    unpack(packed, count, [&](std::size_t index, std::int32_t steps) {
      values[index] = step * static_cast<float>(steps);
    });
    return values;
  }
};

void describe(Visitor& visit, Column& column) {
  visit("name", column.name);
  visit("step", column.step, Range{-1e12, 1e12});
  visit.bytes("packed", column.packed);
}

template <class ValueAt>
Column column_of(std::string_view name, std::size_t count, float step, const ValueAt& value_at) {
  return {std::string(name), step, pack(count, [&, per_step = 1 / step](std::size_t index) {
            const float steps = value_at(index) * per_step;
            return std::abs(steps) < 1e9F
                       ? static_cast<std::int32_t>(steps + std::copysign(0.5F, steps))
                       : 0;
          })};
}

/// Returns a column whose step is scaled to its largest magnitude.
template <class ValueAt>
Column scaled_column_of(std::string_view name, std::size_t count, const ValueAt& value_at) {
  float max_magnitude = 1e-9F;
  for (std::size_t index = 0; index < count; ++index) {
    if (std::isfinite(value_at(index)))
      max_magnitude = std::max(max_magnitude, std::abs(value_at(index)));
  }
  return column_of(name, count, max_magnitude / stress_steps, value_at);
}

/// A set of named columns. A reader ignores columns that it does not know.
struct Columns {
  std::vector<Column> all;

  /// Packs the columns `make(0)`, `make(1)` and so on, side by side.
  template <class Make>
  static Columns of(std::size_t count, const Make& make) {
    Columns columns{std::vector<Column>(count)};
    for_each_index(count, [&](std::size_t index) { columns.all[index] = make(index); }, 1);
    return columns;
  }

  /// Returns an empty vector if there is no such column.
  [[nodiscard]] std::vector<float> find(std::string_view name, std::size_t count) const {
    const auto found = std::ranges::find(all, name, &Column::name);
    return found == all.end() ? std::vector<float>() : found->unpacked(count);
  }

  [[nodiscard]] std::vector<float> require(std::string_view name, std::size_t count) const {
    std::vector<float> values = find(name, count);
    require_valid(values.size() == count);
    return values;
  }
};

void describe(Visitor& visit, Columns& columns) {
  visit("columns", columns.all, {.max_items = 1000});
}

struct MeshRecord {
  Box bounds;
  std::size_t nodes = 0;
  std::size_t tets = 0;
  Columns positions;  ///< As fractions of the bounds.
  std::array<std::string, 4> corners;
  std::vector<TissueId> tissues;  ///< Maps each index in `tissue` to a tissue.
  std::string tissue;
};

void describe(Visitor& visit, MeshRecord& mesh) {
  visit("low_mm", mesh.bounds.low, reachable_range);
  visit("high_mm", mesh.bounds.high, reachable_range);
  visit("nodes", mesh.nodes, Range{0, max_recorded_nodes});
  visit("tets", mesh.tets, count_range);
  describe(visit, mesh.positions);
  for (std::size_t corner = 0; corner < mesh.corners.size(); ++corner) {
    visit.bytes(fmt::format("corner_{}", corner), mesh.corners[corner]);
  }
  visit("tissues", mesh.tissues, {.among = "tissue"});
  visit.bytes("tissue", mesh.tissue);
  visit.require("tets", mesh.tets >= 1 && mesh.tets <= 24 * mesh.nodes, "no mesh has so many");
  const Vec3 size = mesh.bounds.size();
  visit.require("high_mm", smallest(size) > 0, "the bounds are empty");
}

float ln_damage(float damage) {
  return damage > min_damage ? std::log(damage / static_cast<float>(min_damage)) : 0;
}

float damage_of(float ln) {
  return ln > 0 ? static_cast<float>(min_damage) * std::exp(std::min(ln, 80.0F)) : 0;
}

}  // namespace

std::string mesh_bytes(const TetMesh& mesh) {
  MeshRecord record{.bounds = mesh.bounds, .nodes = mesh.nodes_mm.size(), .tets = mesh.tets.size()};
  record.positions = Columns::of(axes.size(), [&](int axis) {
    return column_of(axes.at(axis), record.nodes, 1 / position_steps, [&](std::size_t node) {
      return static_cast<float>((mesh.nodes_mm[node] - mesh.bounds.low)[axis] /
                                mesh.bounds.size()[axis]);
    });
  });
  const auto pack_corner = [&](std::size_t corner) {
    record.corners.at(corner) =
        pack(record.tets, [&](std::size_t tet) { return mesh.tets[tet][corner]; });
  };
  for_each_index(record.corners.size(), pack_corner, 1);
  record.tissues.resize(std::ranges::max(mesh.tissue) + 1);
  std::iota(record.tissues.begin(), record.tissues.end(), 0);
  record.tissue = pack(record.tets, [&](std::size_t tet) { return mesh.tissue[tet]; });
  return encode(std::move(record));
}

SharedMesh mesh_from(std::string_view bytes) {
  const auto record = decode<MeshRecord>(bytes);
  TetMesh mesh{record.bounds};
  mesh.nodes_mm.resize(record.nodes);
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<float> fractions = record.positions.require(axes.at(axis), record.nodes);
    for (std::size_t node = 0; node < record.nodes; ++node) {
      require_valid(std::abs(fractions[node] - 0.5F) < 1);
      mesh.nodes_mm[node][axis] =
          mesh.bounds.low[axis] + fractions[node] * mesh.bounds.size()[axis];
    }
  }
  mesh.tets.resize(record.tets);
  mesh.tissue.resize(record.tets);
  for (int corner = 0; corner < 4; ++corner) {
    unpack(record.corners.at(corner), record.tets, [&](std::size_t tet, NodeId node) {
      require_valid(node < record.nodes);
      mesh.tets[tet][corner] = node;
    });
  }
  unpack(record.tissue, record.tets, [&](std::size_t tet, std::uint32_t index) {
    require_valid(index < record.tissues.size());
    mesh.tissue[tet] = record.tissues[index];
  });
  return std::make_shared<SearchableMesh>(std::move(mesh));
}

std::string fields_bytes(const FieldSet& fields) {
  std::vector<const Field*> stored;
  std::ranges::copy_if(all_fields, std::back_inserter(stored), [&](const Field* field) {
    return !field->is_mechanical() && !(fields.*field->values).empty();
  });
  return encode(Columns::of(stored.size() + 1, [&](std::size_t index) {
    if (index == stored.size()) {
      return column_of(blood_column, fields.is_fluid.size(), 1,
                       [&](std::size_t node) { return fields.is_fluid[node] ? 1.0F : 0.0F; });
    }
    const Field& field = *stored[index];
    const std::vector<float>& values = fields.*field.values;
    const bool is_logarithmic = field.is_logarithmic();
    return column_of(field.array, values.size(), field.precision, [&](std::size_t node) {
      return is_logarithmic ? ln_damage(values[node]) : values[node];
    });
  }));
}

FieldSet fields_from(std::string_view bytes, const SharedMesh& mesh) {
  const std::size_t nodes = mesh->nodes_mm.size();
  const auto columns = decode<Columns>(bytes);
  FieldSet fields{mesh};
  for (const Field* field : all_fields) {
    if (field->is_mechanical()) continue;
    std::vector<float>& values = fields.*field->values;
    values = columns.find(field->array, nodes);
    if (field->is_logarithmic()) std::ranges::transform(values, values.begin(), damage_of);
  }
  require_valid(!fields.temperature_c.empty() && !fields.damage.empty());
  for (const float flag : columns.require(blood_column, nodes))
    fields.is_fluid.push_back(flag != 0);
  return fields;
}

std::string stress_bytes(const StressField& stress) {
  const std::size_t nodes = stress.strain.size();
  constexpr std::array<std::string_view, 3> vectors{"displacement", "normal", "shear"};
  return encode(Columns::of(1 + vectors.size() * axes.size(), [&](std::size_t index) {
    if (index == 0)
      return scaled_column_of("strain", nodes,
                              [&](std::size_t node) { return stress.strain[node]; });
    const std::size_t which = (index - 1) % vectors.size();
    const auto axis = static_cast<int>((index - 1) / vectors.size());
    const std::string name = fmt::format("{}_{}", vectors.at(which), axes.at(axis));
    return scaled_column_of(name, nodes, [&](std::size_t node) {
      const StressTensor& own = stress.stress_pa[node];
      return std::array{stress.displacement_mm[node][axis], own.normal[axis], own.shear[axis]}.at(
          which);
    });
  }));
}

StressField stress_from(std::string_view bytes, const SharedMesh& mesh) {
  const std::size_t nodes = mesh->nodes_mm.size();
  const auto columns = decode<Columns>(bytes);
  StressField stress{.mesh = mesh,
                     .displacement_mm = std::vector<glm::vec3>(nodes),
                     .stress_pa = std::vector<StressTensor>(nodes),
                     .strain = columns.require("strain", nodes)};
  for (int axis = 0; axis < 3; ++axis) {
    const auto column = [&](std::string_view name) {
      return columns.require(fmt::format("{}_{}", name, axes.at(axis)), nodes);
    };
    const std::vector<float> displacement = column("displacement");
    const std::vector<float> normal = column("normal");
    const std::vector<float> shear = column("shear");
    for (std::size_t node = 0; node < nodes; ++node) {
      stress.displacement_mm[node][axis] = displacement[node];
      stress.stress_pa[node].normal[axis] = normal[node];
      stress.stress_pa[node].shear[axis] = shear[node];
    }
  }
  return stress;
}

}  // namespace ablate
