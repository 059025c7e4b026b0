#include "engine/io/scenario/anatomy_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/access/tumour_site.hpp"
#include "engine/anatomy/phantom_liver.hpp"
#include "engine/base/random.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/imported_table.hpp"
#include "engine/io/scenario/mesh_table.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/patient/adult/adult.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/patient/v1/first_patient.hpp"

namespace ablate {
namespace {

constexpr double max_grid_nodes = 5e6;
constexpr double max_side_mm = 1000;
constexpr double max_aspect_ratio = 200;
constexpr std::size_t max_regions = 256;
constexpr std::size_t max_tubes = 2000;
constexpr std::size_t max_nodules = 16;

void read_block(const Table& table, Scenario& scenario) {
  table.allow({"block_mm", "cells", "tissue", "region", "vessel", "tumour"});
  Problem& problem = scenario.problem;
  const Vec3 size = table.point("block_mm", {0.01, max_side_mm});
  problem.anatomy.domain = {-0.5 * size, 0.5 * size};
  problem.anatomy.fill = table.has("tissue") ? read_tissue_name(table, "tissue", problem.tissues)
                                             : tissue_id(problem.tissues, Role::liver);
  if (!table.has("cells")) {
    if (largest(size) <= max_aspect_ratio * smallest(size)) return;
    table.fail("block_mm", fmt::format("one side is over {} times another; give its cells as well",
                                       max_aspect_ratio));
  }
  const Vec3 cells = table.point("cells", {1, max_grid_nodes});
  if (cells != glm::floor(cells)) table.fail("cells", "cells must be whole numbers");
  const double nodes = (cells.x + 1) * (cells.y + 1) * (cells.z + 1);
  if (nodes > max_grid_nodes) {
    table.fail("cells", fmt::format("that grid has {:.0f} nodes, and the limit is {:.0f}; use "
                                    "fewer cells",
                                    nodes, max_grid_nodes));
  }
  scenario.cells = cells;
}

void read_patient(const Table& table, int generator, std::uint32_t seed, Problem& problem) {
  const std::size_t kind = table.choice("patient", {"phantom", "adult", "cirrhotic"});
  if (kind == 0) {
    table.allow({"patient", "region", "vessel", "tumour"});
    problem.anatomy = phantom_liver(problem.tissues);
    return;
  }
  Physique physique = read_table(table, Physique{.has_cirrhosis = kind == 2}, {},
                                 {"patient", "region", "vessel", "tumour", "vary_patient"});
  if (table.flag("vary_patient", false)) physique.seed += seed;
  Patient patient = generator == 1 ? v1::generate_patient(physique, problem.tissues)
                                   : adult::generate_patient(physique, problem.tissues);
  problem.anatomy = std::move(patient.anatomy);
  problem.vessels = std::move(patient.vessels);
}

Nodule draw_nodule(const Table& table, const Scenario& scenario, std::uint32_t seed) {
  auto nodule = read_table<Nodule>(table);
  if (!scenario.problem.anatomy.is_generated || !scenario.problem.anatomy.is_patient())
    table.fail("site", "a site is drawn only in a generated patient; give centre_mm");
  if (nodule.site == TumourSite::lobe && scenario.nodules.empty())
    table.fail("site", "a lobe joins the tumour before it; put one first");
  Random random = Random::for_purpose(seed, fmt::format("tumour {}", scenario.nodules.size()));
  nodule.diameter_mm += random.between(-nodule.vary_diameter_mm, nodule.vary_diameter_mm);
  nodule.centre_mm = table.at("site", [&] {
    return draw_centre_mm(scenario.problem, nodule.site.value_or(TumourSite::anywhere),
                          nodule.diameter_mm, scenario.nodules, random);
  });
  return nodule;
}

/// Reads a tumour. With a `variation`, randomises its position and size within the table's bounds.
Nodule read_nodule(const Table& table, const Anatomy& anatomy, std::optional<Random>& variation) {
  auto nodule = read_table<Nodule>(table);
  if (!anatomy.subject_contains(nodule.centre_mm)) {
    const Box subject = anatomy.subject_bounds();
    const std::string bounds =
        fmt::format(", between {} and {}", to_text(subject.low), to_text(subject.high));
    table.fail("centre_mm", to_text(nodule.centre_mm) + " is not in the liver; move it there" +
                                (subject.contains(nodule.centre_mm) ? "" : bounds));
  }
  if (!variation) return nodule;
  nodule.diameter_mm += variation->between(-nodule.vary_diameter_mm, nodule.vary_diameter_mm);
  for (int tries = 0; tries < 100; ++tries) {
    const Vec3 offset = variation->jitter(nodule.vary_centre_mm);
    if (glm::length(offset) > nodule.vary_centre_mm ||
        !anatomy.subject_contains(nodule.centre_mm + offset))
      continue;
    nodule.centre_mm += offset;
    break;
  }
  return nodule;
}

Tube read_tube(const Table& table, const Tissues& tissues) {
  table.allow({"from_mm", "to_mm", "radius_mm", "speed_m_s", "tissue", "film_w_m2_k"});
  const Tube tube{
      .rod = {table.point("from_mm"), table.point("to_mm"), table.number("radius_mm", {0.05, 20})},
      .tissue = table.has("tissue") ? read_tissue_name(table, "tissue", tissues)
                                    : tissue_id(tissues, "portal-vein"),
      .speed_m_s = table.optional_number("speed_m_s", {-5, 5}),
      .film_w_m2_k = table.optional_number("film_w_m2_k", {1e-3, 1e6})};
  if (!tissues[tube.tissue].is_blood()) {
    table.fail("tissue", R"(a vessel holds blood; use "portal-vein", "hepatic-vein" or "artery")");
  }
  const double length_mm = glm::distance(tube.rod.from, tube.rod.to);
  if (length_mm < 0.1 || length_mm > 2 * max_side_mm) {
    table.fail("to_mm", fmt::format("the vessel is {:g} mm long; it must be from 0.1 to {:g}",
                                    length_mm, 2 * max_side_mm));
  }
  return tube;
}

void read_additions(const Table& table, Problem& problem) {
  Anatomy& anatomy = problem.anatomy;
  for (const Table& region : table.tables("region", max_regions)) {
    region.allow({"tissue", "centre_mm", "radius_mm", "min_mm", "max_mm"});
    const TissueId tissue = read_tissue_name(region, "tissue", problem.tissues);
    anatomy.regions.push_back(
        {.tissue = tissue,
         .shape = read_shape(region, anatomy.domain),
         .echo = problem.tissues[tissue].role == Role::tumour ? dark_tumour_echo : 1});
  }
  std::vector<Tube> tubes;
  for (const Table& vessel : table.tables("vessel", max_tubes)) {
    const Tube& tube = tubes.emplace_back(read_tube(vessel, problem.tissues));
    anatomy.regions.push_back({tube.tissue, std::make_shared<RodShape>(tube.rod), true});
  }
  const std::size_t earlier = problem.vessels.size();
  for (Tube tube : table.at("vessel", [&] { return join_tubes(tubes); })) {
    if (tube.parent) *tube.parent += earlier;
    problem.vessels.push_back(tube);
  }
}

}  // namespace

std::shared_ptr<const Shape> read_shape(const Table& table, const Box& domain) {
  const bool is_ball = table.one_of({"centre_mm", "min_mm"}) == "centre_mm";
  static_cast<void>(
      table.one_of(is_ball ? Names{"centre_mm", "max_mm"} : Names{"min_mm", "radius_mm"}));
  std::shared_ptr<const Shape> shape;
  if (is_ball) {
    shape = std::make_shared<SphereShape>(table.point("centre_mm"),
                                          table.number("radius_mm", {1e-3, 1e4}));
  } else {
    shape = std::make_shared<BoxShape>(Box{table.point("min_mm"), table.point("max_mm")});
    if (smallest(shape->bounds().size()) <= 0) {
      table.fail("max_mm", "max_mm must exceed min_mm on every axis");
    }
  }
  const Vec3 nearest = glm::clamp(shape->bounds().centre(), domain.low, domain.high);
  if (shape->level(nearest) <= 0) {
    table.fail({}, fmt::format("this region lies outside the tissue; move it between {} and {}",
                               to_text(domain.low), to_text(domain.high)));
  }
  return shape;
}

void read_anatomy(const Table& table, CaseSource& source, const Progress& progress,
                  Scenario& scenario) {
  if (source.patient_generator > latest_patient_generator) {
    table.fail(
        {}, fmt::format(
                "its patient was made by generator {}, and this Ablate has none past {}; update it",
                source.patient_generator, latest_patient_generator));
  }
  Problem& problem = scenario.problem;
  table.allow({"block_mm", "cells",    "tissue",  "labels", "mesh",         "tissues",
               "surface",  "units",    "frame",   "ct",     "series",       "echo",
               "wall",     "complete", "patient", "seed",   "fat_mm",       "build",
               "position", "region",   "vessel",  "tumour", "vary_patient", "specimen"});
  // Format 1 keeps its patients, unless it asks for one that only a later generator can make.
  const bool is_first = scenario.format < 2 && !table.has("build") && !table.has("position");
  const int generator = is_first ? 1 : source.patient_generator;
  const std::string kind =
      table.one_of({"block_mm", "labels", "mesh", "surface", "patient", "specimen"});
  if (kind == "block_mm") {
    read_block(table, scenario);
  } else if (kind == "mesh" || kind == "specimen") {
    progress("Reading the mesh");
    problem.anatomy = read_meshed(table, source, problem.tissues);
  } else if (kind != "patient") {
    read_imported(table, source, progress, scenario);
  } else {
    progress("Generating the patient");
    read_patient(table, generator, source.seed.value_or(0), problem);
  }
  read_additions(table, problem);
  std::optional<Random> variation;
  if (source.seed) variation.emplace(*source.seed);
  for (const Table& tumour : table.tables("tumour", max_nodules)) {
    Nodule nodule = tumour.has("site") ? draw_nodule(tumour, scenario, source.seed.value_or(0))
                                       : read_nodule(tumour, problem.anatomy, variation);
    if (generator > 1 && !nodule.kind && !problem.anatomy.is_bench())
      nodule.kind = problem.anatomy.is_coarse ? TumourKind::hcc : TumourKind::metastasis;
    add_nodule(problem.anatomy, problem.tissues, nodule);
    scenario.nodules.push_back(nodule);
  }
}

}  // namespace ablate
