#include "engine/io/cases.hpp"

#include <fmt/format.h>

#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/io/anatomy_table.hpp"
#include "engine/io/label_file.hpp"
#include "engine/io/probe_file.hpp"
#include "engine/io/scenario_file.hpp"
#include "engine/io/tissue_table.hpp"

namespace ablate {
namespace {

SharedScenario bare_patient(const Path& path, const Progress& progress) {
  auto scenario = std::make_shared<Scenario>();
  scenario->title = path.filename().string();
  scenario->problem.tissues = built_in_tissues();
  scenario->problem.anatomy = load_patient(path, {}, scenario->problem.tissues, progress);
  scenario->models = load_probe_models();
  return scenario;
}

}  // namespace

std::vector<BuiltInCase> built_in_cases() {
  std::vector<BuiltInCase> cases;
  for (const auto& [name, text] : embedded_assets()) {
    const Path path(name);
    if (path.parent_path() != "scenarios") continue;
    cases.push_back({path.stem().string(), Table::parse(text, path.string()).text("title")});
  }
  return cases;
}

SharedScenario open_case(const std::string& file_or_name, const Progress& progress) {
  const Path path(file_or_name);
  std::error_code ignored;
  const bool is_bare_name = !path.has_parent_path() && !path.has_extension();
  if (is_bare_name && !std::filesystem::is_regular_file(path, ignored)) {
    const std::vector<std::string> names = names_of(built_in_cases());
    const auto index = find_name(file_or_name, names);
    if (!index) {
      throw InputError(fmt::format("{}: no such file, and an {}", file_or_name,
                                   unknown_name_message("built-in case", file_or_name, names)));
    }
    const std::string& name = names[*index];
    return parse_scenario(embedded_assets().at("scenarios/" + name + ".toml"), name, progress);
  }
  if (is_label_file(path)) return bare_patient(path, progress);
  return parse_scenario(read_text(path), path, progress);
}

}  // namespace ablate
