#include "app/window/own_patient.hpp"

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate::app {
namespace {

SharedScenario scan_alone(const Survey& survey) {
  auto scenario =
      std::make_shared<Scenario>(*parse_scenario("format = 1\nanatomy.block_mm = [9, 9, 9]", ""));
  if (!survey.ct) return scenario;
  Anatomy& anatomy = scenario->problem.anatomy;
  anatomy.ct = std::make_shared<CtImage>(scan_from(*survey.ct_bytes).image);
  anatomy.domain = anatomy.ct->grid.bounds();
  return scenario;
}

void keep_choices(const ImportedPatient& earlier, ImportedPatient& read) {
  for (Survey::Entry& each : read.survey.structures) {
    for (const Survey::Entry& old : earlier.survey.structures) {
      if (std::tie(old.name, old.label, old.file) == std::tie(each.name, each.label, each.file))
        each.tissue = old.tissue;
    }
  }
  if (!earlier.survey.structures.empty()) {
    read.survey.units = earlier.survey.units;
    read.survey.frame = earlier.survey.frame;
  }
  Draft draft(earlier.source.text);
  write_anatomy(read.survey, read.source.file.parent_path(), draft);
  read.source.text = draft.text();
}
}  // namespace

bool needs_import(const std::string& file_or_name) {
  return !find_name(file_or_name, names_of(built_in_cases())) && is_patient_path(file_or_name) &&
         !is_mesh_file(file_or_name);
}

ImportedPatient read_patient(const std::vector<Path>& paths,
                             const std::optional<ImportedPatient>& earlier,
                             const Progress& progress) {
  progress("Reading the files");
  const std::string series = earlier ? earlier->series : "";
  ImportedPatient read{.survey = survey_patient(paths, series), .series = series};
  read.source =
      patient_source(read.survey, read.survey.labels.empty() ? paths[0] : read.survey.labels[0]);
  if (earlier) keep_choices(*earlier, read);
  try {
    read.preview = load_scenario(read.source, progress);
  } catch (const InputError&) {
    read.preview = scan_alone(read.survey);  // The dialog says what is missing.
  }
  return read;
}

}  // namespace ablate::app
