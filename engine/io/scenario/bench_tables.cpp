#include "engine/io/scenario/bench_tables.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/io/scenario/anatomy_table.hpp"
#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_items = 256;

/// How far outside a mesh a point may be, as a fraction of the domain's longest side. Flat faces
/// fall a little short of the curved surface that they approximate.
constexpr double outside_tolerance = 0.005;

Vec3 read_point_within(const Table& table, std::string_view key, const Anatomy& anatomy) {
  const Vec3 point = table.point(key);
  const Box& domain = anatomy.domain;
  if (anatomy.mesh) {
    const SearchableMesh& mesh = anatomy.mesh->mesh;
    const Vec3 nearest = mesh.locator.locate(point).position_mm(mesh);
    if (glm::distance(point, nearest) <= outside_tolerance * largest(domain.size())) return point;
    table.fail(key, fmt::format("{} lies outside the mesh; move it inside, for example to {}",
                                to_text(point), to_text(nearest)));
  }
  if (domain.distance(point) <= 1e-6) return point;
  table.fail(key, fmt::format("{} lies outside the tissue; move it between {} and {}",
                              to_text(point), to_text(domain.low), to_text(domain.high)));
}

void read_solver(const Table& table, Problem& problem) {
  table.allow({"theta", "conduction", "alpha"});
  problem.theta = table.number("theta", {0, 1}, 0);
  const std::string& conduction =
      conduction_names[table.has("conduction") ? table.choice("conduction", conduction_names) : 0];
  if (conduction != "plain")
    problem.smoothing.kind = conduction == "face" ? Smoothing::Kind::face : Smoothing::Kind::node;
  if (conduction == "alpha") problem.smoothing.plain_share = table.number("alpha", {0, 1}, 0.5);
  if (conduction != "alpha" && table.has("alpha"))
    table.fail("alpha", R"(it counts only with conduction = "alpha"; set that, or remove it)");
}

void read_where(const Table& table, const Anatomy& anatomy, Boundary& boundary) {
  const std::size_t where = table.choice("where", boundary_locations(anatomy));
  if (where < side_names.size()) boundary.side = static_cast<int>(where);
  if (where > side_names.size())
    boundary.group = &find_group(anatomy.mesh->groups, table.text("where"));
  if (std::ranges::any_of(Names{"centre_mm", "radius_mm", "min_mm", "max_mm"},
                          [&](const auto& key) { return table.has(key); })) {
    boundary.within = read_shape(table, anatomy.domain);
  }
}

void read_heat(const Table& table, Boundary& boundary) {
  boundary.temperature_c = table.optional_number("temperature_c", temperature_range);
  boundary.flux_w_m2 = table.optional_number("flux_w_m2", {-1e9, 1e9});
  const bool has_loss = table.has("film_w_m2_k") || table.has("emissivity");
  if (table.has("ambient_c") && !has_loss)
    table.fail("ambient_c", "it needs film_w_m2_k, emissivity or both; add one");
  if (has_loss)
    boundary.ambient = {table.number("ambient_c", {-273, 1000}),
                        table.number("film_w_m2_k", {0, 1e7}, 0),
                        table.number("emissivity", {0, 1}, 0)};
  if (boundary.temperature_c && (boundary.flux_w_m2 || boundary.ambient)) {
    table.fail("temperature_c",
               "a face that is held at a temperature takes no flux and no ambient; keep one");
  }
}

void read_support(const Table& table, const Box& domain, Boundary& boundary) {
  if (table.has("free"))
    boundary.support = table.flag("free") ? Boundary::Support::free : Boundary::Support::held;
  if (!table.has("slide_mm")) return;
  if (table.flag("free", false))
    table.fail("slide_mm", "a face is free or it slides, not both; keep one");
  const double side_mm =
      boundary.side ? domain.size()[*boundary.side / 2] : smallest(domain.size());
  boundary.support = Boundary::Support::sliding;
  boundary.slide_mm = table.number("slide_mm", {-0.9 * side_mm, 2 * side_mm});
}

/// Rejects a boundary condition that would have no effect, or that slides on oblique faces.
void check_location(const Table& table, const Boundary& boundary, const Anatomy& anatomy) {
  if (!anatomy.mesh) {
    Box side = anatomy.domain;
    if (boundary.side)
      (*boundary.side % 2 == 0 ? side.high : side.low)[*boundary.side / 2] =
          (*boundary.side % 2 == 0 ? side.low : side.high)[*boundary.side / 2];
    const Box part = boundary.within ? boundary.within->bounds() : side;
    const bool is_inside =
        smallest(glm::min(part.low - anatomy.domain.low, anatomy.domain.high - part.high)) > 0;
    if (is_inside || part.clipped(side).empty())
      table.fail("where", "its region does not reach that face; move it there");
    return;
  }
  const TetMesh& mesh = anatomy.mesh->mesh;
  const Patch patch(boundary, mesh, anatomy.mesh->surface);
  if (patch.faces.empty() && (patch.lone_nodes.empty() || boundary.flux_w_m2 || boundary.ambient)) {
    table.fail(
        "where",
        R"(no face of the mesh lies there; name a group of faces, or "all" with centre_mm and radius_mm)");
  }
  if (boundary.support == Boundary::Support::sliding &&
      (patch.faces.empty() || !std::ranges::all_of(patch.faces, [&](const Triangle& face) {
         return facing_axis(mesh, face).has_value();
       }))) {
    table.fail("slide_mm",
               "only faces at right angles to an axis can slide; hold them, or make them free");
  }
}

Boundary read_boundary(const Table& table, const Anatomy& anatomy) {
  table.allow({"where", "centre_mm", "radius_mm", "min_mm", "max_mm", "temperature_c", "flux_w_m2",
               "ambient_c", "film_w_m2_k", "emissivity", "free", "slide_mm"});
  Boundary boundary;
  read_where(table, anatomy, boundary);
  read_heat(table, boundary);
  read_support(table, anatomy.domain, boundary);
  check_location(table, boundary, anatomy);
  return boundary;
}

void read_group(const Table& table, const Anatomy& anatomy, Source& source) {
  if (!anatomy.mesh) table.fail("group", "only a mesh has groups; give at_mm or a region");
  const std::string name = table.text("group");
  source.group = table.at("group", [&] { return &find_group(anatomy.mesh->groups, name); });
  if (source.kind == Source::Kind::watts_m3 && source.group->tets.empty()) {
    table.fail("watts_m3", fmt::format(R"(the group "{}" has no volume; give it watts)", name));
  }
  Box box;
  for (const NodeId node : nodes_of(*source.group, anatomy.mesh->mesh))
    box.include(anatomy.mesh->mesh.nodes_mm[node]);
  source.at_mm = box.centre();
}

Source read_source(const Table& table, const Anatomy& anatomy) {
  const Names kinds{"temperature_c", "watts", "watts_m3"};
  table.allow({"at_mm", "group", "centre_mm", "radius_mm", "min_mm", "max_mm", "ramp_s", kinds[0],
               kinds[1], kinds[2]});
  const std::string kind = table.one_of(kinds);
  Source source;
  source.kind = static_cast<Source::Kind>(std::ranges::find(kinds, kind) - kinds.begin());
  const std::array ranges{temperature_range, Range{-1e4, 1e4}, Range{-1e12, 1e12}};
  source.value = table.number(kind, ranges.at(static_cast<std::size_t>(source.kind)));
  source.ramp_s = table.number("ramp_s", {0, max_scenario_s}, 0);
  if (source.ramp_s > 0 && source.kind == Source::Kind::temperature_c)
    table.fail("ramp_s", "only a power can rise gradually; give watts or watts_m3, or remove it");

  const std::string location_key = table.one_of({"at_mm", "centre_mm", "min_mm", "group"});
  if (location_key == "at_mm" || location_key == "group")
    table.allow({location_key, kind, "ramp_s"});
  if (location_key == "group") {
    read_group(table, anatomy, source);
  } else if (location_key == "at_mm") {
    if (source.kind == Source::Kind::watts_m3)
      table.fail(kind, "a point has no volume; give it watts, or make it a region");
    source.at_mm = read_point_within(table, "at_mm", anatomy);
  } else {
    source.region = read_shape(table, anatomy.domain);
    source.at_mm = source.region->bounds().clipped(anatomy.domain).centre();
    const auto is_in_region = [&](const Vec3& node) { return source.region->contains(node); };
    if (anatomy.mesh && !anatomy.holds(source.at_mm) &&
        std::ranges::none_of(anatomy.mesh->mesh.nodes_mm, is_in_region)) {
      table.fail(location_key, "this region lies outside the mesh; move it inside");
    }
  }
  return source;
}

Sensor read_sensor(const Table& table, const Scenario& scenario) {
  table.allow({"name", "at_mm"});
  Sensor sensor{table.text("name"), read_point_within(table, "at_mm", scenario.problem.anatomy)};
  if (sensor.name.empty()) table.fail("name", "the name is empty; give the sensor one");
  if (std::ranges::count(scenario.sensors, sensor.name, &Sensor::name) > 0) {
    table.fail("name", fmt::format(R"(two sensors are called "{}"; rename one)", sensor.name));
  }
  return sensor;
}

}  // namespace

Names boundary_locations(const Anatomy& anatomy) {
  Names names = side_names;
  names.emplace_back("all");
  if (anatomy.mesh) std::ranges::copy(names_of(anatomy.mesh->groups), std::back_inserter(names));
  return names;
}

void read_bench(const Table& top, Scenario& scenario) {
  Problem& problem = scenario.problem;
  read_solver(top.table("solver"), problem);
  for (const Table& table : top.tables("boundary", Boundary::max_count))
    problem.boundaries.push_back(read_boundary(table, problem.anatomy));
  for (const Table& table : top.tables("source", max_items))
    problem.sources.push_back(read_source(table, problem.anatomy));
  for (const Table& table : top.tables("sensor", max_items))
    scenario.sensors.push_back(read_sensor(table, scenario));
}

}  // namespace ablate
