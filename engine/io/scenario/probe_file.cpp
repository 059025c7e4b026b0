#include "engine/io/scenario/probe_file.hpp"

#include <algorithm>
#include <cstdlib>

#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate {
namespace {

constexpr double default_shaft_mm = 200;

/// Returns the probe's energy kind. The older key `freezes` chooses between "cryo" and "rf".
std::string read_energy(const Table& table, const std::string& inherited) {
  if (!table.has("energy") && !table.has("freezes")) return inherited;
  if (table.one_of({"energy", "freezes"}) == "freezes")
    return table.flag("freezes") ? "cryo" : "rf";
  return energy_names()[table.choice("energy", energy_names())];
}

Antenna::Part read_part(const Table& table, double radius_mm) {
  table.allow({"r_mm", "z_mm", "permittivity", "metal"});
  const auto extent = [&](const char* key, double max_mm) {
    const glm::dvec2 span_mm = table.pair(key, {0, max_mm});
    if (span_mm[1] - span_mm[0] < 0.01)
      table.fail(key, "a part runs from the smaller value to the larger, and is 0.01 mm or more");
    return span_mm;
  };
  Antenna::Part part{extent("r_mm", radius_mm), extent("z_mm", Antenna::length_mm)};
  if (table.one_of({"permittivity", "metal"}) == "permittivity" || !table.flag("metal"))
    part.permittivity = table.number("permittivity", {1, 100});
  return part;
}

void read_antenna(const Table& table, ProbeModel& model) {
  constexpr std::size_t max_parts = 16;
  Antenna& antenna = model.antenna;
  if (table.has("parts")) antenna.parts.clear();
  for (const Table& part : table.tables("parts", max_parts))
    antenna.parts.push_back(read_part(part, model.radius_mm));
  if (table.has("feed_mm") || (!antenna.parts.empty() && antenna.feed_mm == 0))
    antenna.feed_mm = table.number("feed_mm", {0.1, model.active_mm});
  antenna.cooled_from_mm =
      table.number("cooled_from_mm", {0, Antenna::length_mm}, antenna.cooled_from_mm);
  antenna.efficiency = table.number("efficiency", {0.01, 1}, antenna.efficiency);
  if (model.energy != "microwave" && antenna != Antenna())
    table.fail("energy", R"(this probe has an antenna's keys; write energy = "microwave")");
}

ProbeModel read_model(const Table& table, const std::string& name, const ProbeModels& earlier) {
  table.allow({"like",           "title",       "energy",      "freezes",        "radius_mm",
               "shaft_mm",       "active_mm",   "needles",     "spacing_mm",     "tines",
               "tine_radius_mm", "diameter_mm", "film_w_m2_k", "coolant_c",      "stiffness_n_mm2",
               "bevel_deg",      "parts",       "feed_mm",     "cooled_from_mm", "efficiency"});
  ProbeModel model{.shaft_mm = default_shaft_mm};
  if (table.has("like")) model = earlier[table.choice("like", names_of(earlier))];
  model.name = name;
  model.title = table.has("title") ? table.text("title") : name;
  model.energy = read_energy(table, model.energy);

  // A size that is still zero has not been inherited, and must be given.
  const auto read_size = [&](const char* key, double& value, Range range) {
    if (table.has(key) || value == 0) value = table.number(key, range);
  };
  read_size("radius_mm", model.radius_mm, {0.2, 3});
  model.active_mm = table.has("active_mm") || model.active_mm < 2 * model.radius_mm
                        ? table.number("active_mm", {2 * model.radius_mm, 100})
                        : model.active_mm;
  read_size("shaft_mm", model.shaft_mm, {model.active_mm, 400});
  if (table.has("needles")) model.needles = table.whole("needles", {1, 6});
  if (model.needles > 1) read_size("spacing_mm", model.spacing_mm, {2 * model.radius_mm, 30});
  if (table.has("tines")) model.tines = table.whole("tines", {0, 24});
  if (model.tines > 0) {
    read_size("tine_radius_mm", model.tine_radius_mm, {0.1, 1});
    read_size("diameter_mm", model.diameter_mm, {5, 80});
  }
  model.film_w_m2_k = table.number("film_w_m2_k", {0, 1e5}, model.film_w_m2_k);
  model.coolant_c = table.number("coolant_c", {-200, 60}, model.coolant_c);
  model.stiffness_n_mm2 = table.number("stiffness_n_mm2", {100, 1e8}, model.stiffness_n_mm2);
  model.bevel_deg = table.number("bevel_deg", {0, 80}, model.bevel_deg);
  if (model.bevel_deg > 0 && model.bevel_deg < 10)
    table.fail("bevel_deg", "a bevel has 10 to 80°, and 0 stands for a symmetric tip");

  if (model.needles > 1 && model.tines > 0) {
    table.fail("tines", "a probe has several needles or tines, not both; remove one");
  }
  read_antenna(table, model);
  const auto model_error = energy_of(model).model_error;
  if (model_error != nullptr && !model_error(model).empty())
    table.fail(table.has("freezes") ? "freezes" : "energy", model_error(model));
  return model;
}

void add_models(ProbeModels& models, std::string_view text, const std::string& file) {
  const Table top = Table::parse(text, file);
  top.allow({"probe_model"});
  const Table all = top.table("probe_model");
  for (const std::string& name : all.keys()) {
    ProbeModel model = read_model(all.table(name), name, models);
    if (const auto index = find_name(name, names_of(models))) {
      models[*index] = std::move(model);
    } else {
      models.push_back(std::move(model));
    }
  }
}

}  // namespace

Path user_probe_folder() {
  return user_data_folder() / "probes";
}

ProbeFiles read_probe_files(const std::vector<Path>& files) {
  std::vector<Path> all;
  std::error_code no_folder;
  for (const auto& entry : std::filesystem::directory_iterator(user_probe_folder(), no_folder)) {
    if (lower_case(entry.path().extension().string()) == ".toml") all.push_back(entry.path());
  }
  std::ranges::sort(all);
  all.insert(all.end(), files.begin(), files.end());

  ProbeFiles texts;
  texts.reserve(all.size());
  for (const Path& file : all) texts.emplace_back(file.string(), read_text(file));
  return texts;
}

ProbeModels load_probe_models(const ProbeFiles& files) {
  ProbeModels models;
  add_models(models, embedded_assets().at("probes.toml"), "probes.toml");
  for (const auto& [name, text] : files) add_models(models, text, name);
  return models;
}

}  // namespace ablate
