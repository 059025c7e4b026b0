#include "app/cli/patient_commands.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/output_guard.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_text.hpp"
#include "engine/io/patient/image_file.hpp"
#include "engine/io/patient/survey_text.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/plan/planner.hpp"
#include "engine/platform/interrupt.hpp"

namespace ablate::app {
namespace {

/// Adds a question to the survey if the CT is unreadable or does not cover the liver, since opening
/// the patient would then fail.
void try_scan(Survey& survey) {
  if (survey.ct.empty() || survey.liver_mm.empty()) return;
  try {
    static_cast<void>(read_scan(survey.ct, survey.liver_mm));
  } catch (const InputError& error) {
    survey.questions.push_back(fmt::format("{}. Is it the right CT?", error.what()));
  }
}

void write_scenario(const InspectRequest& request, const std::string& text) {
  const Path out(request.scenario);
  // An identical file without a stamp, as release 0.1.0 writes it, may be replaced.
  const bool is_same = exists(out) && file_size(out) == text.size() && read_bytes(out) == text;
  if (!request.is_forced && !is_same) require_replaceable(out, "inspect");
  write_text(out, stamped(text, "inspect"));
}

}  // namespace

void inspect_patient(const InspectRequest& request) {
  const std::vector<Path> files(request.files.begin(), request.files.end());
  const Path out(request.scenario);
  if (!out.empty()) require_not_in_use(out, referenced_files(files));
  if (files.size() == 1 && is_mesh_file(files[0])) {
    fmt::print("{}", (request.as_json ? mesh_json : mesh_text)(read_mesh(files[0])));
    if (!out.empty()) write_scenario(request, scenario_for(mesh_source(files[0]), out));
    return;
  }
  Survey survey = survey_patient(files);
  try_scan(survey);
  fmt::print("{}", request.as_json ? survey_json(survey) : survey_text(survey));
  if (out.empty()) return;
  require_not_in_use(out, referenced_files({survey.ct}));
  write_scenario(request, patient_scenario(survey, out.parent_path(), bare_name(out)));
}

void plan_case(const PlanRequest& request, const MachineChoice& choice) {
  const CaseSource source = request.subject.source();
  const std::string& out = request.scenario;
  require_not_in_use(out, input_files(source));
  if (!request.is_forced) require_replaceable(out, "plan");
  const Machine machine(choice);
  const ProgressBar bar;
  const Progress progress = [&](std::string_view stage) { bar.show_stage(stage); };
  const ProgressFraction heed_interrupt = [](double /*share*/) {
    if (is_interrupted()) throw Cancelled();
  };
  const Plan plan = machine.with_fallback(
      [&] { return make_plan(source, *machine.make_backend(), progress, heed_interrupt); },
      print_warning);
  bar.clear();
  print_warnings(plan.source);
  write_text(out, stamped(scenario_for(plan.source, out), "plan"));
  fmt::print("{}\nThe plan is in {}. It is for training: do not treat a patient by it.\n",
             plan.report, out);
}

}  // namespace ablate::app
