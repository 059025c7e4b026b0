#include "app/cli/patient_commands.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "app/machine/interrupt.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_text.hpp"
#include "engine/io/patient/image_file.hpp"
#include "engine/io/patient/survey_text.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/plan/planner.hpp"

namespace ablate::app {
namespace {

/// Opening the patient would refuse a CT that is unreadable or lies elsewhere.
void try_scan(Survey& survey) {
  if (survey.ct.empty() || survey.liver_mm.empty()) return;
  try {
    static_cast<void>(read_scan(survey.ct, survey.liver_mm));
  } catch (const InputError& error) {
    survey.questions.push_back(fmt::format("{}. Is it the right CT?", error.what()));
  }
}

}  // namespace

void inspect_patient(const InspectRequest& request) {
  if (!request.scenario.empty()) require_writable(request.scenario, request.files[0]);
  if (request.files.size() == 1 && is_mesh_file(request.files[0])) {
    fmt::print("{}", (request.as_json ? mesh_json : mesh_text)(read_mesh(request.files[0])));
    if (!request.scenario.empty())
      write_text(request.scenario, scenario_for(mesh_source(request.files[0]), request.scenario));
    return;
  }
  Survey survey = survey_patient({request.files.begin(), request.files.end()});
  try_scan(survey);
  fmt::print("{}", request.as_json ? survey_json(survey) : survey_text(survey));
  if (request.scenario.empty()) return;
  const Path out(request.scenario);
  write_text(out, patient_scenario(survey, out.parent_path(), bare_name(out)));
}

void plan_case(const CaseChoice& subject, const std::string& out, const MachineChoice& choice) {
  require_writable(out, subject.name);
  const Machine machine(choice);
  const ProgressBar bar;
  const Progress progress = [&](std::string_view stage) { bar.show_stage(stage); };
  const ShareDone heed_interrupt = [](double /*share*/) {
    if (is_interrupted()) throw Cancelled();
  };
  const Plan plan = machine.with_fallback(
      [&] {
        return make_plan(subject.source(), *machine.make_backend(), progress, heed_interrupt);
      },
      print_warning);
  bar.clear();
  print_warnings(plan.source);
  write_text(out, scenario_for(plan.source, out));
  fmt::print("{}\nThe plan is in {}. It is for training: do not treat a patient by it.\n",
             plan.report, out);
}

}  // namespace ablate::app
