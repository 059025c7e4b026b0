#include <fmt/format.h>

#include "engine/io/mesh/readers.hpp"
#include "engine/io/mesh/scanner.hpp"

namespace ablate {
namespace {

using Id = MeshBuilder::Id;
using enum CellKind;

struct ElementType {
  CellKind kind;
  std::size_t nodes;
};

/// Gmsh's types 1 to 31.
constexpr std::array<ElementType, 31> element_types{
    {{line, 2},         {triangle, 3},      {quadrilateral, 4}, {tetrahedron, 4},
     {hexahedron, 8},   {wedge, 6},         {pyramid, 5},       {line, 3},
     {triangle, 6},     {quadrilateral, 9}, {tetrahedron, 10},  {hexahedron, 27},
     {wedge, 18},       {pyramid, 14},      {point, 1},         {quadrilateral, 8},
     {hexahedron, 20},  {wedge, 15},        {pyramid, 13},      {triangle, 9},
     {triangle, 10},    {triangle, 12},     {triangle, 15},     {triangle, 15},
     {triangle, 21},    {line, 4},          {line, 5},          {line, 6},
     {tetrahedron, 20}, {tetrahedron, 35},  {tetrahedron, 56}}};

/// An entity or a physical group: its dimension and its tag.
using Tag = std::pair<Id, Id>;

Id dimension_of(CellKind kind) {
  return std::array{0, 1, 2, 2, 3}.at(std::min<std::size_t>(static_cast<std::size_t>(kind), 4));
}

class GmshReader {
 public:
  explicit GmshReader(std::string_view bytes) : in_(bytes) {}

  ImportedMesh read() {
    std::string_view heading = in_.word();
    if (!heading.starts_with('$'))
      in_.fail("this is no Gmsh file, which begins with $MeshFormat or $NOD; export it from Gmsh");
    for (; !heading.empty(); heading = in_.word()) {
      if (!heading.starts_with('$')) continue;
      in_.rest_of_line();
      const std::string name(heading.substr(1));
      const std::string end = (name == "NOD" || name == "ELM" ? "$END" : "$End") + name;
      if (read_section(name)) {
        in_.expect(end);
      } else {
        in_.skip_past(end);
      }
    }
    for (const auto& [tag, cells] : members_) {
      const std::size_t group =
          builder_.group(names_.contains(tag) ? names_[tag] : std::to_string(tag.second));
      for (const std::size_t cell : cells) builder_.put_cell(group, cell);
    }
    return builder_.finish();
  }

 private:
  bool read_section(const std::string& name) {
    if (name == "MeshFormat") {
      read_format();
    } else if (name == "PhysicalNames") {
      read_names();
    } else if (name == "Entities" || name == "PartitionedEntities") {
      read_entities(name != "Entities");
    } else if (name == "Nodes" || name == "NOD") {
      if (version_ == 4) {
        read_node_blocks();
      } else {
        read_nodes();
      }
    } else if (name == "Elements" || name == "ELM") {
      if (version_ == 4) {
        read_element_blocks();
      } else {
        read_elements();
      }
    } else {
      return false;
    }
    return true;
  }

  Id integer() { return is_binary_ ? in_.raw<std::int32_t>(is_swapped_) : in_.whole(); }
  Id size() {
    return is_binary_ && size_bytes_ == 8 ? in_.raw<std::int64_t>(is_swapped_) : integer();
  }
  double real() { return is_binary_ ? in_.raw<double>(is_swapped_) : in_.real(); }
  std::size_t count(const char* what) { return in_.checked_count(size(), 2, what); }

  void read_format() {
    const double version = in_.real();
    if (version != 4.1 && std::floor(version) != 2)
      in_.fail(fmt::format("Gmsh's format {:g} is not read; export it as 4.1 or 2.2", version));
    version_ = static_cast<int>(version);
    is_binary_ = in_.whole() != 0;
    size_bytes_ = in_.whole();
    in_.rest_of_line();
    if (is_binary_) is_swapped_ = in_.raw<std::int32_t>(false) != 1;
  }

  void read_names() {
    for (std::size_t left = in_.checked_count(in_.whole(), 4, "names"); left > 0; --left) {
      const Tag tag{in_.whole(), in_.whole()};
      std::string_view name = in_.rest_of_line();
      if (name.size() >= 2 && name.front() == '"') name = name.substr(1, name.size() - 2);
      if (!name.empty()) names_[tag] = name;
    }
  }

  std::vector<Id> integers(std::size_t length) {
    std::vector<Id> values;
    while (values.size() < length) values.push_back(integer());
    return values;
  }

  void read_entities(bool are_partitioned) {
    if (are_partitioned) {
      size();
      integers(2 * count("ghosts"));
    }
    const std::array counts{count("points"), count("curves"), count("surfaces"), count("volumes")};
    for (Id dimension = 0; dimension < 4; ++dimension) {
      for (std::size_t left = counts.at(dimension); left > 0; --left) {
        const Tag tag{dimension, integer()};
        if (are_partitioned) {
          integers(2);  // The parent entity's dimension and tag.
          integers(count("partitions"));
        }
        for (int bound = 0; bound < (dimension == 0 ? 3 : 6); ++bound) real();
        physicals_[tag] = integers(count("groups"));
        if (dimension > 0) integers(count("borders"));
      }
    }
  }

  /// Before version 4, a count is a line of text even in a binary file.
  std::size_t counted_line(const char* what) {
    const std::size_t length = in_.checked_count(in_.whole(), 8, what);
    in_.rest_of_line();
    return length;
  }

  void read_nodes() {
    for (std::size_t left = counted_line("nodes"); left > 0; --left) {
      const Id id = integer();
      builder_.add_node(id, Vec3{real(), real(), real()});
    }
  }

  /// Returns how many blocks follow.
  std::size_t read_totals(const char* what) {
    const std::size_t blocks = count("blocks");
    count(what);
    size();
    size();
    return blocks;
  }

  void read_node_blocks() {
    for (std::size_t blocks = read_totals("nodes"); blocks > 0; --blocks) {
      // The block's dimension, its entity, and whether it is parametric.
      const std::vector<Id> heading = integers(3);
      std::vector<Id> ids;
      for (std::size_t left = count("nodes"); left > 0; --left) ids.push_back(size());
      for (const Id id : ids) {
        builder_.add_node(id, Vec3{real(), real(), real()});
        for (Id more = 0; heading[2] != 0 && more < heading[0]; ++more) real();
      }
    }
  }

  ElementType type_of(Id number) {
    if (number < 1 || number > std::ssize(element_types))
      in_.fail(
          fmt::format("the element type {} is not known; mesh it with linear tetrahedra", number));
    return element_types.at(number - 1);
  }

  void add_element(Id id, const ElementType& type, std::span<const Id> physicals) {
    nodes_.clear();
    while (nodes_.size() < type.nodes) nodes_.push_back(version_ == 4 ? size() : integer());
    const std::size_t cell = builder_.add_cell(id, type.kind, nodes_);
    for (const Id tag : physicals.first(std::min<std::size_t>(physicals.size(), 64))) {
      // A negative tag only reverses the element's orientation.
      if (tag != 0) members_[{dimension_of(type.kind), std::abs(tag % INT32_MAX)}].push_back(cell);
    }
  }

  void read_elements() {
    // A binary file groups elements in runs: {type, elements left, tags per element}.
    std::vector<Id> run{0, 0, 0};
    for (std::size_t left = counted_line("elements"); left > 0; --left, --run[1]) {
      if (is_binary_ && run[1] <= 0) run = integers(3);
      const Id id = integer();
      if (!is_binary_) run = {integer(), 1, version_ == 1 ? 3 : integer()};
      std::vector<Id> tags = integers(in_.checked_count(run[2], 2, "tags"));
      tags.resize(1);
      add_element(id, type_of(run[0]), tags);
    }
  }

  void read_element_blocks() {
    for (std::size_t blocks = read_totals("elements"); blocks > 0; --blocks) {
      const Tag entity{integer(), integer()};
      const ElementType type = type_of(integer());
      for (std::size_t left = count("elements"); left > 0; --left)
        add_element(size(), type, physicals_[entity]);
    }
  }

  Scanner in_;
  MeshBuilder builder_;
  int version_ = 1;
  bool is_binary_ = false;
  bool is_swapped_ = false;
  Id size_bytes_ = 8;
  std::map<Tag, std::string> names_;
  std::map<Tag, std::vector<Id>> physicals_;
  std::map<Tag, std::vector<std::size_t>> members_;
  std::vector<Id> nodes_;
};

}  // namespace

ImportedMesh read_gmsh(std::string_view bytes) {
  return GmshReader(bytes).read();
}

}  // namespace ablate
