#include <fmt/format.h>

#include <glm/gtc/quaternion.hpp>
#include <set>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/mesh/abaqus_cards.hpp"
#include "engine/io/mesh/readers.hpp"

namespace ablate {
namespace {

using Id = MeshBuilder::Id;

/// Each instance numbers its own nodes and elements, below this limit.
constexpr Id ids_per_instance = 1'000'000'000;
constexpr std::size_t max_instances = 1000;
constexpr std::size_t max_members = 50'000'000;

struct Element {
  CellKind kind = CellKind::other;
  std::vector<Id> nodes;
};

/// Returns the cell kind and node count for a type name such as C3D4, DC3D10, CAX4P or S3R.
std::pair<CellKind, std::size_t> element_type(const std::string& name) {
  using enum CellKind;
  const std::size_t space = std::min(name.find("3d"), name.find("2d"));
  const std::size_t digits =
      name.find_first_of("123456789", space == std::string::npos ? 0 : space + 2);
  const std::size_t nodes =
      digits == std::string::npos ? 1 : std::strtoul(name.substr(digits, 2).c_str(), nullptr, 10);
  const bool is_solid = name.find("c3d") != std::string::npos || name.starts_with("q3d");
  const std::map<std::size_t, CellKind> solids{{4, tetrahedron}, {10, tetrahedron}, {5, pyramid},
                                               {6, wedge},       {15, wedge},       {8, hexahedron},
                                               {20, hexahedron}, {27, hexahedron}};
  const std::map<std::size_t, CellKind> flats{
      {1, point},         {2, line},          {3, triangle},     {6, triangle},
      {4, quadrilateral}, {8, quadrilateral}, {9, quadrilateral}};
  if (name.starts_with('b') || name.starts_with("t3d") || name.starts_with("t2d")) return {line, 2};
  const auto& kinds = is_solid ? solids : flats;
  return kinds.contains(nodes) ? std::pair(kinds.at(nodes), nodes)
                               : std::pair(other, std::size_t{0});
}

/// Nodes, elements and sets under one numbering: a part's, or the whole model's.
struct Part {
  using Sets = std::map<std::string, std::set<Id>>;  ///< Keyed by lower-case name.

  std::map<Id, Vec3> nodes;
  std::map<Id, Element> elements;
  Sets node_sets, element_sets;
  Sets surfaces;  ///< 4 x element + the corner opposite the face.
};

class AbaqusReader {
 public:
  void read(const Card& card) {
    const std::string& keyword = card.keyword;
    if (keyword == "part") current_ = &parts_[lower_case(card.option("name"))];
    if (keyword == "end part") current_ = &model_;
    if (keyword == "instance") begin_instance(card);
    if (keyword == "end instance" && current_ == &instance_) add_to_model(instance_);
    if (keyword == "node") read_nodes(card);
    if (keyword == "element") read_elements(card);
    if (keyword == "nset" && !card.options.contains("elset"))
      read_set(card, current_->node_sets, current_->nodes);
    if (keyword == "elset") read_set(card, current_->element_sets, current_->elements);
    if (keyword == "surface") read_surface(card);
    if (keyword == "system") read_system(card);
    if (keyword == "nset" && card.options.contains("elset")) read_nodes_of_elements(card);
  }

  ImportedMesh finish() {
    if (current_ == &instance_) add_to_model(instance_);
    if (offsets_.empty()) {
      for (const auto& [name, part] : parts_) {
        offsets_.emplace(name, offset_ = ids_per_instance * std::ssize(offsets_));
        add_to_model(part);
      }
    }
    drop_elements_behind_faces();
    MeshBuilder builder;
    std::map<Id, std::size_t> cells;
    for (const auto& [id, position] : model_.nodes) builder.add_node(id, position);
    for (const auto& [id, element] : model_.elements)
      cells[id] = builder.add_cell(id % ids_per_instance, element.kind, element.nodes);
    const auto for_each_member = [&](const Part::Sets& sets, const auto& put) {
      for (const auto& [key, ids] : sets) {
        const std::size_t group = builder.group(spellings_[key]);
        for (const Id id : ids) put(group, id);
      }
    };
    for_each_member(model_.node_sets,
                    [&](std::size_t group, Id id) { builder.put_node(group, id); });
    for_each_member(model_.element_sets, [&](std::size_t group, Id id) {
      if (cells.contains(id)) builder.put_cell(group, cells[id]);
    });
    for_each_member(model_.surfaces, [&](std::size_t group, Id id) {
      if (cells.contains(id / 4)) builder.put_face(group, cells[id / 4], id % 4);
    });
    return builder.finish();
  }

 private:
  void count_members(std::size_t members) {
    members_ += members;
    if (members_ > max_members)
      throw InputError(
          "its sets and instances have over 50 million members, which is the limit; remove some");
  }

  std::set<Id>& set_named(Part::Sets& sets, const std::string& name) {
    return sets[spellings_.emplace(lower_case(name), name).first->first];
  }

  static Id id_in(const Card::Line& line, std::string_view field) {
    const Id id = line.whole(field);
    if (id < 0 || id >= ids_per_instance)
      line.fail(fmt::format("{} is no number of a node or an element; export it again", id));
    return id;
  }

  void read_nodes(const Card& card) {
    for (const Card::Line& line : card.lines) {
      std::vector<std::string_view> fields = line.fields();
      if (fields.size() < 2)
        line.fail("a node has no position: the file is cut short or damaged; export it again");
      fields.resize(4);
      const Id id = id_in(line, fields[0]);
      current_->nodes[id] =
          origin_ + axes_ * Vec3(line.real(fields[1]), line.real(fields[2]), line.real(fields[3]));
      if (card.options.contains("nset"))
        set_named(current_->node_sets, card.option("nset")).insert(id);
    }
  }

  void read_elements(const Card& card) {
    const auto [kind, count] = element_type(lower_case(card.option("type")));
    std::vector<Id> ids;
    for (const Card::Line& line : card.lines) {
      for (const std::string_view field : line.fields()) ids.push_back(id_in(line, field));
      if (line.text.ends_with(',') && (count == 0 || ids.size() <= count) &&
          &line != &card.lines.back())
        continue;
      current_->elements[ids[0]] = {kind, {ids.begin() + 1, ids.end()}};
      current_->elements[ids[0]].nodes.resize(std::min(count, ids.size() - 1));
      if (card.options.contains("elset"))
        set_named(current_->element_sets, card.option("elset")).insert(ids[0]);
      ids.clear();
    }
  }

  /// Returns the ids that a field refers to. The field is a number or a set name, optionally
  /// prefixed with an instance name and a dot.
  std::vector<Id> members(const Card::Line& line, std::string_view field, Id offset,
                          const Part::Sets& sets) {
    std::string name = lower_case(field);
    const std::size_t dot = name.find('.');
    const bool has_instance = dot != std::string::npos && offsets_.contains(name.substr(0, dot));
    if (has_instance) {
      offset = offsets_[name.substr(0, dot)];
      name.erase(0, dot + 1);
    }
    if (!name.empty() && std::isdigit(static_cast<unsigned char>(name[0])) != 0 &&
        !sets.contains(name))
      return {offset + id_in(line, name)};
    if (!sets.contains(name)) return {};
    const std::set<Id>& set = sets.at(name);
    count_members(set.size());
    return has_instance
               ? std::vector(set.lower_bound(offset), set.lower_bound(offset + ids_per_instance))
               : std::vector(set.begin(), set.end());
  }

  template <class Existing>
  void read_set(const Card& card, Part::Sets& sets, const Existing& existing) {
    std::set<Id>& set = set_named(sets, card.option(card.keyword));
    const auto instance = offsets_.find(lower_case(card.option("instance")));
    const Id offset = instance == offsets_.end() || current_ != &model_ ? 0 : instance->second;
    for (const Card::Line& line : card.lines) {
      std::vector<std::string_view> fields = line.fields();
      if (!card.options.contains("generate")) {
        for (const std::string_view field : fields)
          std::ranges::copy(members(line, field, offset, sets), std::inserter(set, set.end()));
        continue;
      }
      fields.resize(3);
      const Id first = offset + id_in(line, fields[0]);
      const Id last = offset + id_in(line, fields[1]);
      const Id step = std::max<Id>(id_in(line, fields[2]), 1);
      for (auto each = existing.lower_bound(first); each != existing.end() && each->first <= last;
           ++each) {
        count_members(1);
        if ((each->first - first) % step == 0) set.insert(set.end(), each->first);
      }
    }
  }

  void read_surface(const Card& card) {
    const std::map<std::string, Id> opposite{{"s1", 3}, {"s2", 2}, {"s3", 0}, {"s4", 1}};
    for (const Card::Line& line : card.lines) {
      const std::vector<std::string_view> fields = line.fields();
      if (fields.empty()) continue;
      if (fields.size() < 2 || !opposite.contains(lower_case(fields[1]))) {
        Part::Sets& sets = lower_case(card.option("type")) == "node" ? current_->node_sets
                                                                     : current_->element_sets;
        for (const Id id : members(line, fields[0], 0, sets))
          set_named(sets, card.option("name")).insert(id);
        continue;
      }
      std::set<Id>& faces = set_named(current_->surfaces, card.option("name"));
      for (const Id id : members(line, fields[0], 0, current_->element_sets))
        faces.insert(4 * id + opposite.at(lower_case(fields[1])));
    }
  }

  /// Reads *Nset with an elset option: adds the nodes of the element sets named by that option and
  /// on the data lines.
  void read_nodes_of_elements(const Card& card) {
    std::vector<std::string> names{card.option("elset")};
    for (const Card::Line& line : card.lines) {
      for (const std::string_view field : line.fields()) names.emplace_back(field);
    }
    for (const std::string& name : names) {
      for (const Id id : members(card.heading, name, 0, current_->element_sets)) {
        if (!current_->elements.contains(id)) continue;
        const std::vector<Id>& nodes = current_->elements[id].nodes;
        set_named(current_->node_sets, card.option("nset")).insert(nodes.begin(), nodes.end());
      }
    }
  }

  /// Reads *System, the frame of the nodes that follow: its origin, a point on its x axis, and a
  /// point in its xy plane.
  void read_system(const Card& card) {
    std::vector<double> values;
    for (const Card::Line& line : card.lines) {
      for (const std::string_view field : line.fields()) values.push_back(line.real(field));
    }
    const std::size_t count = values.size();
    values.resize(9);
    const auto point = [&](int at) { return Vec3(values[at], values[at + 1], values[at + 2]); };
    origin_ = point(0);
    const Vec3 x = count > 3 ? glm::normalize(point(3) - origin_) : Vec3(1, 0, 0);
    const Vec3 z = count > 6 ? glm::normalize(glm::cross(x, point(6) - origin_)) : Vec3(0, 0, 1);
    axes_ = {x, glm::cross(z, x), z};
  }

  /// Abaqus/CAE writes a face set as a node set plus an element set of the same name, which holds
  /// the elements behind the faces. Removes those element sets.
  void drop_elements_behind_faces() {
    std::erase_if(model_.element_sets, [&](const auto& set) {
      const auto nodes = model_.node_sets.find(set.first);
      if (nodes == model_.node_sets.end()) return false;
      const auto count_in_set = [&](Id id) {
        return std::ranges::count_if(model_.elements.at(id).nodes,
                                     [&](Id node) { return nodes->second.contains(node); });
      };
      return std::ranges::all_of(
                 set.second,
                 [&](Id id) { return model_.elements.contains(id) && count_in_set(id) >= 3; }) &&
             std::ranges::any_of(set.second, [&](Id id) {
               return count_in_set(id) < std::ssize(model_.elements.at(id).nodes);
             });
    });
  }

  /// Reads *Instance. The first data line is a translation. The second is a rotation: two points on
  /// the axis, and an angle in degrees.
  void begin_instance(const Card& card) {
    if (offsets_.size() == max_instances)
      card.heading.fail("there are over 1000 instances, which is the limit; merge them");
    offset_ = ids_per_instance * (std::ssize(offsets_) + 1);
    offsets_[lower_case(card.option("name"))] = offset_;
    instance_ = parts_[lower_case(card.option("part"))];
    current_ = &instance_;
    std::array<std::array<double, 7>, 2> rows{};
    for (std::size_t row = 0; row < std::min(card.lines.size(), rows.size()); ++row) {
      std::vector<std::string_view> fields = card.lines[row].fields();
      fields.resize(rows[0].size());
      std::ranges::transform(fields, rows.at(row).begin(),
                             [&](std::string_view field) { return card.lines[row].real(field); });
    }
    const Vec3 pivot(rows[1][0], rows[1][1], rows[1][2]);
    const Vec3 axis = Vec3(rows[1][3], rows[1][4], rows[1][5]) - pivot;
    rotation_ =
        axis == Vec3{}
            ? glm::dmat3(1)
            : glm::mat3_cast(glm::angleAxis(glm::radians(rows[1][6]), glm::normalize(axis)));
    translation_ = pivot + rotation_ * (Vec3(rows[0][0], rows[0][1], rows[0][2]) - pivot);
  }

  void add_to_model(const Part& part) {
    count_members(4 * (part.nodes.size() + part.elements.size()));
    for (const auto& [id, position] : part.nodes)
      model_.nodes[offset_ + id] = rotation_ * position + translation_;
    for (const auto& [id, element] : part.elements) {
      for (Id& node : (model_.elements[offset_ + id] = element).nodes) node += offset_;
    }
    for (const auto sets : {&Part::node_sets, &Part::element_sets, &Part::surfaces}) {
      for (const auto& [name, ids] : part.*sets) {
        count_members(ids.size());
        for (const Id id : ids)
          (model_.*sets)[name].insert(id + offset_ * (sets == &Part::surfaces ? 4 : 1));
      }
    }
    current_ = &model_;
  }

  Part model_, instance_;
  std::map<std::string, Part> parts_;
  Part* current_ = &model_;
  std::map<std::string, Id> offsets_;
  std::map<std::string, std::string> spellings_;
  std::size_t members_ = 0;
  Vec3 origin_{};
  glm::dmat3 axes_{1};
  // The id offset and transform of the latest instance.
  Id offset_ = 0;
  glm::dmat3 rotation_{1};
  Vec3 translation_{};
};

}  // namespace

ImportedMesh read_abaqus(std::string_view text,
                         const std::function<std::string(const std::string&)>& read_include) {
  AbaqusReader reader;
  for_each_card(text, read_include, [&](const Card& card) { reader.read(card); });
  return reader.finish();
}

}  // namespace ablate
