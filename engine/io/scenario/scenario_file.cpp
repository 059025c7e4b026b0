#include "engine/io/scenario/scenario_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.hpp"
#include "engine/devices/liver_window.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/aimed_events.hpp"
#include "engine/io/scenario/anatomy_table.hpp"
#include "engine/io/scenario/bench_tables.hpp"
#include "engine/io/scenario/event_table.hpp"
#include "engine/io/scenario/exercise_table.hpp"
#include "engine/io/scenario/format_key.hpp"
#include "engine/io/scenario/hands_table.hpp"
#include "engine/io/scenario/likely_mistakes.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/needle/needle_motion.hpp"
#include "engine/procedure/dispatch.hpp"

namespace ablate {
namespace {

constexpr double default_duration_s = 720;
/// The pads and the body beyond the domain (assumed).
constexpr double calibrated_return_ohm = 15;

/// How long a solution runs on after its last event.
constexpr double solution_tail_s = 2;

Probe read_probe(const Table& table, const Scenario& scenario) {
  table.allow({"model", "tip_mm", "entry_mm", "roll_deg"});
  const ProbeModel& model = scenario.models[table.choice("model", names_of(scenario.models))];
  const Vec3 entry_mm = table.point("entry_mm");
  const Vec3 tip_mm = table.point("tip_mm");
  const double roll_deg = table.number("roll_deg", {-360, 360}, 0);
  return table.at("tip_mm", [&] {
    Probe probe = Probe::aimed(model, entry_mm, tip_mm, roll_deg);
    probe.deployed = model.tines > 0 ? 1 : 0;
    require_in_domain(probe, scenario.problem.anatomy);
    return probe;
  });
}

void read_heading(const Table& top, const Path& file, Scenario& scenario) {
  scenario.format = read_format(top);
  if (top.has("flow")) {
    top.fail("flow",
             "a vessel's close-up can be opened in the window, run, or exported as an image or a "
             "video, but not used here");
  }
  scenario.problem.air_insulates = scenario.format >= 2;
  top.allow({"format",     "title",   "duration_s", "start_c",   "blood_c",    "probe_files",
             "anatomy",    "tissue",  "mechanics",  "solver",    "generator",  "boundary",
             "source",     "probe",   "sensor",     "event",     "diagnosis",  "briefing",
             "exam",       "seed",    "allow",      "objective", "ultrasound", "solution",
             "step",       "end",     "advice",     "critical",  "laws",       "handling",
             "breath_mm",  "tracker", "history",    "drill",     "lesson",     "pass_points",
             "untreatable"});
  scenario.title = top.has("title") ? top.text("title") : file.stem().string();
  scenario.duration_s = top.number("duration_s", {0, max_scenario_s}, default_duration_s);
  scenario.problem.start_c = top.number("start_c", temperature_range, body_c);
  scenario.problem.blood_c = top.number("blood_c", {0, 60}, body_c);
}

bool is_exam(const Table& top, const CaseSource& source) {
  return source.draws_tissue || (top.flag("exam", false) && !source.plays_solution);
}

void read_laws(const Table& top, const CaseSource& source, Scenario& scenario) {
  Problem& problem = scenario.problem;
  problem.laws = scenario.format >= 2 ? LawSet::calibrated : LawSet::classic;
  if (top.has("laws")) {
    const auto names = enum_names(LawSet());
    problem.laws = static_cast<LawSet>(top.choice("laws", Names(names.begin(), names.end())));
  }
  const Mechanics usual{.law = problem.is_calibrated() ? StressLaw::liver : StressLaw::thermal};
  problem.mechanics = read_table(top.table("mechanics"), usual);
  const Table anatomy = top.table("anatomy");
  problem.tissues =
      read_tissues(top.table("tissue"), problem.laws, problem.mechanics,
                   anatomy.has_text("patient") && anatomy.text("patient") == "cirrhotic");

  if (!is_exam(top, source) || !source.seed || !problem.is_calibrated()) return;
  problem.variation = hidden_draw(*source.seed);
  vary(problem.tissues, {}, problem.variation);
}

void read_devices(const Table& top, CaseSource& source, Scenario& scenario) {
  const Table generator = top.table("generator");
  generator.allow({"return_ohm", "cable_efficiency"});
  const double usual_ohm =
      scenario.problem.is_calibrated() ? calibrated_return_ohm : scenario.return_ohm;
  scenario.return_ohm = generator.number("return_ohm", {0, 1000}, usual_ohm);

  std::vector<Path> files;
  for (const std::string& name : top.texts("probe_files"))
    files.push_back(source.file.parent_path() / name);
  if (!source.is_sealed) source.probe_files = read_probe_files(files);
  scenario.models = load_probe_models(source.probe_files);
  if (const auto efficiency = generator.optional_number("cable_efficiency", {0.01, 1})) {
    for (ProbeModel& model : scenario.models) {
      if (!model.antenna.parts.empty()) model.antenna.efficiency = *efficiency;
    }
  }
  for (const Table& table : top.tables("probe", max_probes)) {
    const Probe probe = read_probe(table, scenario);
    for (std::size_t other = 0; other < scenario.probes.size() && !source.is_sealed; ++other) {
      if (!collides(probe, scenario.probes[other], scenario)) continue;
      table.fail("tip_mm", fmt::format("this probe runs through probe {}; move it aside", other));
    }
    scenario.probes.push_back(probe);
  }
}

/// Reads the events. The solution is read even if it is not played, so that its errors show at
/// once.
void read_script(const Table& top, bool plays_solution, Scenario& scenario) {
  AimedEvents aimed(scenario);
  read_events(top, "event", aimed, scenario);
  Scenario solved = scenario;
  read_events(top, "solution", aimed, solved);
  if (!plays_solution) return;
  if (solved.events.size() == scenario.events.size()) {
    top.fail({}, "this scenario has no [[solution]] to play; add one, or run it as it is");
  }
  scenario = std::move(solved);
  scenario.title += ": a solution";
  scenario.duration_s = to_seconds(scenario.events.back().at) + solution_tail_s;
  scenario.exercise.is_exam = false;
  scenario.exercise.is_blind = false;
  scenario.plays_solution = true;
}

}  // namespace

SharedScenario parse_scenario(std::string_view text, const Path& file) {
  CaseSource source{file, std::string(text)};
  return load_scenario(source);
}

SharedScenario load_scenario(CaseSource& source, const Progress& progress) {
  const Table top = Table::parse(source.text, source.file.string());
  auto scenario = std::make_shared<Scenario>();
  Problem& problem = scenario->problem;
  read_heading(top, source.file, *scenario);
  if (top.has("seed")) source.seed = source.seed.value_or(top.whole("seed", {0, 2e9}));
  if (!source.seed && !source.plays_solution) source.seed = source.fallback_seed;
  read_laws(top, source, *scenario);
  source.used_keys.clear();
  read_anatomy(top.table("anatomy"), source, progress, *scenario);
  if (!source.is_sealed)
    std::erase_if(source.imports,
                  [&](const auto& each) { return !source.used_keys.contains(each.first); });
  read_bench(top, *scenario);
  read_devices(top, source, *scenario);
  scenario->ultrasound = read_table<UltrasoundSettings>(top.table("ultrasound"));
  if (!top.table("ultrasound").has("at_mm") && !problem.anatomy.is_generated) {
    scenario->ultrasound.at_mm += problem.anatomy.subject_bounds().centre();
    if (scenario->format >= 2 && problem.anatomy.is_patient())
      scenario->ultrasound.at_mm =
          liver_window_mm(problem.anatomy, problem.tissues, scenario->ultrasound);
  }
  read_exercise(top, source.seed.value_or(0), *scenario);
  read_hands(top, source, is_exam(top, source), *scenario);
  read_script(top, source.plays_solution, *scenario);
  read_end(top.table("end"), *scenario);
  // A replay has to open even if its script breaks a rule that is newer than it.
  if (!source.is_sealed && !source.has_tracker && !top.has("tracker")) check_script(scenario);
  for (const std::string& warning : likely_mistakes(top, *scenario)) source.warn(warning);
  return scenario;
}

}  // namespace ablate
