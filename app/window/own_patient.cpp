#include "app/window/own_patient.hpp"

#include <QPushButton>

#include "app/export/output_guard.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/image_file.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate::app {
namespace {

SharedScenario scan_alone(const Path& ct) {
  auto scenario =
      std::make_shared<Scenario>(*parse_scenario("format = 1\nanatomy.block_mm = [9, 9, 9]", ""));
  if (ct.empty()) return scenario;
  Anatomy& anatomy = scenario->problem.anatomy;
  anatomy.ct = std::make_shared<CtImage>(read_scan(ct));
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
  ImportedPatient read{survey_patient(paths)};
  read.source =
      patient_source(read.survey, read.survey.labels.empty() ? paths[0] : read.survey.labels[0]);
  if (earlier) keep_choices(*earlier, read);
  try {
    read.preview = load_scenario(read.source, progress);
  } catch (const InputError&) {
    read.preview = scan_alone(read.survey.ct);  // The dialog says what is missing.
  }
  return read;
}

void show_plan(QWidget* parent, const Plan& plan, const std::function<void()>& watch) {
  QMessageBox* box =
      show_message(parent, "A plan",
                   to_qt(plan.report + "\n\nThe 3D view shows its needles as ghosts, and in green "
                                       "the safe entries for the first."),
                   QMessageBox::Close);
  QObject::connect(box->addButton("Watch it", QMessageBox::ActionRole), &QPushButton::clicked,
                   parent, watch);
  QPushButton* save = box->addButton("Save…", QMessageBox::ActionRole);
  QObject::disconnect(save, &QPushButton::clicked, nullptr, nullptr);  // The box stays open.
  QObject::connect(save, &QPushButton::clicked, box, [parent = box, source = plan.source] {
    const auto path = ask_where_to_save(parent, "Save the plan",
                                        bare_name(source.file) + "-plan.toml", "Scenario (*.toml)");
    if (!path) return;
    attempt(parent, "It cannot be saved", [&] {
      require_not_in_use(*path, input_files(source));
      write_text(*path, scenario_for(source, *path));
    });
  });
}

}  // namespace ablate::app
