#include "engine/io/scenario/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "engine/io/patient/survey_text.hpp"
#include "engine/io/scenario/imported_structures.hpp"
#include "engine/io/scenario/imported_table.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate {
namespace {

constexpr std::string_view solution_ending = "-solution";

}  // namespace

std::vector<BuiltInCase> built_in_cases() {
  std::vector<BuiltInCase> cases;
  std::vector<std::pair<std::string, std::string_view>> files(embedded_assets().begin(),
                                                              embedded_assets().end());
  // This order puts case 10 after case 9.
  std::ranges::sort(files, [](const auto& one, const auto& other) {
    return strverscmp(one.first.c_str(), other.first.c_str()) < 0;
  });
  for (const auto& [name, text] : files) {
    const Path path(name);
    if (path.parent_path() != "scenarios") continue;
    const Table top = Table::parse(text, path.string());
    const BuiltInCase found{path.stem().string(), top.text("title")};
    cases.push_back(found);
    if (!top.has("solution")) continue;
    cases.push_back(
        {found.name + std::string(solution_ending), found.title + ": a solution", true});
  }
  return cases;
}

CaseSource find_case(const std::string& file_or_name) {
  const Path path(file_or_name);
  std::error_code ignored;
  const bool is_bare_name = !path.has_parent_path() && !path.has_extension();
  const std::vector<BuiltInCase> cases = built_in_cases();
  const auto index = find_name(file_or_name, names_of(cases));
  // A folder of results may well have a built-in case's name.
  const bool is_on_disk = index ? std::filesystem::is_regular_file(path, ignored)
                                : std::filesystem::exists(path, ignored);
  if (is_bare_name && !is_on_disk) {
    if (!index) {
      throw InputError(
          fmt::format("{}: no such file, and an {}", file_or_name,
                      unknown_name_message("built-in case", file_or_name, names_of(cases))));
    }
    const bool is_solution = cases[*index].is_solution;
    const std::string& name = cases[*index - (is_solution ? 1 : 0)].name;
    return {.file = name,
            .text = std::string(embedded_assets().at("scenarios/" + name + ".toml")),
            .plays_solution = is_solution};
  }
  if (is_mesh_file(path)) return mesh_source(path);
  if (!is_patient_path(path)) return {path, read_text(path)};
  const Survey survey = survey_patient({path});
  if (!survey.questions.empty()) {
    throw InputError(
        fmt::format("{}: {} Open it in the window, or write a scenario with `ablate inspect --out`",
                    path.string(), survey.questions[0]));
  }
  CaseSource source = patient_source(survey, path);
  source.remark({survey.guesses(), survey.warnings});
  source.guesses.push_back(tissues_text(survey));
  return source;
}

std::string case_name_of(const CaseSource& source) {
  std::string name = source.file.filename().string();
  const auto built_in = embedded_assets().find("scenarios/" + name + ".toml");
  const bool is_built_in = built_in != embedded_assets().end() && built_in->second == source.text;
  return is_built_in || source.is_generated || source.file.has_extension() ? name : "";
}

CaseSource mesh_source(const Path& path) {
  const ImportedMesh imported = read_mesh(path);
  const std::string name = path_from(path.parent_path(), path);
  Draft draft;
  draft.set("title", name);
  draft.set("duration_s", 60.0);
  draft.set("anatomy.mesh", name);
  draft.set("anatomy.units", likely_units(imported));
  CaseSource source{path, draft.text()};
  source.imports["mesh " + name] =
      std::make_shared<const std::string>(imported_mesh_bytes(imported));
  return source;
}

CaseSource patient_source(const Survey& survey, const Path& path) {
  const Path named_path = path.has_filename() ? path : path.parent_path();
  const Path folder = named_path.parent_path();
  CaseSource source{named_path, patient_scenario(survey, folder, named_path.filename().string())};
  Names labels;
  for (const Path& file : survey.labels) labels.push_back(path_from(folder, file));
  if (survey.label_bytes) source.imports[labels_key(labels)] = survey.label_bytes;
  if (survey.ct && !survey.liver_mm.empty()) {
    source.imports[whole_ct_key(path_from(folder, survey.ct_path()), survey.ct_series(),
                                survey.liver_mm)] = survey.ct_bytes;
  }
  return source;
}

std::string scenario_for(const CaseSource& source, const Path& path) {
  if (source.is_sealed && !(source.imports.empty() && source.probe_files.empty())) {
    throw InputError(
        "this case names files that only its replay holds; open its own scenario, and save from "
        "there");
  }
  Draft draft(source.text);
  draft.move_paths(source.file.parent_path(), path.parent_path());
  return draft.text();
}

SharedScenario open_case(const std::string& file_or_name, const Progress& progress) {
  CaseSource source = find_case(file_or_name);
  return load_scenario(source, progress);
}

}  // namespace ablate
