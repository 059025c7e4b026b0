#include "app/session/session.hpp"

#include <fmt/format.h>

#include <future>
#include <random>

#include "engine/base/error.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/pruning.hpp"
#include "engine/replay/rerun.hpp"
#include "gpu/scene/outside_parts.hpp"
#include "gpu/scene/picking.hpp"

namespace ablate::app {

namespace {

CaseSource source_of(const OpenRequest& request, const SharedRecording& recording,
                     const Progress& progress, const ProgressFraction& report) {
  if (recording) return recording->source;
  const std::uint32_t drawn = std::random_device()() % 1'000'000;
  CaseChoice named = request.named;
  if (difficulty_named(named.name) && (!named.seed || request.is_locked)) named.seed = drawn;
  CaseSource source = request.source ? *request.source : named.source(progress, report);
  source.fallback_seed = drawn;
  if (request.is_locked) source.seed.reset();
  source.draws_tissue = request.begins_exam;
  return source;
}

AttemptLabel label_for(const OpenRequest& request, const SharedRecording& earlier) {
  if (!earlier)
    return {.trainee = request.named.trainee,
            .is_seed_given = request.named.seed && !request.is_locked};
  if (!request.resumes) return {.trainee = request.named.trainee, .origin = Origin::take_over};
  AttemptLabel label = earlier->label;
  if (label.origin == Origin::begun) label.origin = Origin::resumed;
  return label;
}

}  // namespace

Vec3 slid_over_skin(const Body& body, const Vec3& from_mm, double round_mm, double up_mm) {
  const Vec3 skin_mm = body.project_to_skin(from_mm);
  const Vec3 tangent = glm::normalize(glm::cross(body.skin->normal(skin_mm, 4), Vec3(0, 0, 1)));
  return body.project_to_skin(skin_mm + round_mm * tangent + Vec3(0, 0, up_mm));
}

Session::Session(const OpenRequest& request, const Machine& machine, const Progress& progress,
                 const ProgressFraction& report)
    : trainee_(request.named.trainee),
      is_taken_over_(request.take_over_at.has_value()),
      given_seed_(request.named.seed) {
  SharedRecording recording =
      is_replay_file(request.named.name) ? read_replay(request.named.name) : request.recording;
  source_ = source_of(request, recording, progress, report);
  scenario_ = load_scenario(source_, progress);
  if (request.is_locked && is_scripted())
    throw InputError("this case plays itself, and Ablate is locked to exams; choose another");
  auto scene = std::async(std::launch::async, [scenario = scenario_] {
    return std::make_unique<gpu::Scene>(scenario);
  });
  auto echoes = std::async(std::launch::async, [scenario = scenario_] {
    return scenario->problem.anatomy.is_patient()
               ? std::make_unique<gpu::EchoSceneBuilder>(scenario)
               : nullptr;
  });
  if (recording && !request.take_over_at) {
    if (recording->header.is_pruned && recording->keyframes.empty()) {
      progress("Simulating the pruned recording again");
      recording = with_pictures(*recording, scenario_, *machine.make_backend(), report);
    }
    auto player = std::make_unique<Player>(recording, scenario_);
    player_ = player.get();
    player_->seek(to_ticks(request.review_at_s.value_or(0)));
    trainee_ = recording->label.trainee;
    runner_ = std::move(player);
    device_ = fmt::format("Recorded by Ablate {} on {}", recording->header.version,
                          recording->header.device);
  } else {
    machine.with_fallback([&] { start_engine(request, recording, machine, progress, report); },
                          [&](const std::string& message) { source_.warn(message); });
  }
  progress("Preparing the view");
  scene_ = scene.get();
  echoes_ = echoes.get();
  planning_ = std::make_shared<CtSeries>(CtScan::planning(scenario_));
  catch_up();
  choose_view(request);
  if (!is_live())
    recheck_ = std::make_unique<Recheck>(recording, scenario_, machine.make_backend());
}

void Session::choose_view(const OpenRequest& request) {
  view_ = scene_->first_view(status());
  if (request.view && request.domain_size_mm == scenario_->problem.anatomy.domain.size())
    view_ = *request.view;
  was_opened_for_exam_ = is_exam();
  is_briefing_ = is_live() && !is_exam() && !is_taken_over_ && !is_scripted() &&
                 scenario_->problem.anatomy.is_patient() &&
                 (status().probes.empty() || scenario_->exercise.is_drill());
  if (!is_blind() && !is_briefing_) return;
  view_.mode = gpu::ViewMode::exam;
  view_.camera = overview();
}

gpu::Camera Session::overview() const {
  const Anatomy& anatomy = scenario_->problem.anatomy;
  return view_.mode == gpu::ViewMode::exam && anatomy.is_patient()
             ? gpu::bedside_camera(anatomy.body)
             : scene_->first_view(status()).camera;
}

void Session::start_engine(const OpenRequest& request, const SharedRecording& earlier,
                           const Machine& machine, const Progress& progress,
                           const ProgressFraction& report) {
  archive_ = std::make_unique<Archive>(recordings_folder(), source_, label_for(request, earlier));
  std::unique_ptr<Backend> backend = machine.make_backend();
  device_ = (machine.computes_on_vulkan() ? "Vulkan: " : "CPU: ") + backend->device();
  auto simulation = std::make_unique<Simulation>(scenario_, *backend, progress);
  std::optional<Simulation::Checkpoint> start;
  if (request.begins_exam) {
    simulation->set_exam(true, request.is_locked);
  } else if (request.is_locked || scenario_->exercise.is_exam) {
    simulation->await_begin();
  }
  if (earlier) {
    start = simulation->save();
    simulation->set_exam(request.resumes && earlier->label.is_exam, request.is_locked);
    progress("Repeating what was recorded");
    const Tick end = request.take_over_at.value_or(0);
    try {
      static_cast<void>(rerun(*earlier, *simulation, end, [&] {
        archive_->follow(*simulation);
        report(to_seconds(simulation->now()) / to_seconds(end + 1));
      }));
    } catch (...) {
      archive_->discard();
      throw;
    }
    simulation->go_on();
  }
  auto engine = std::make_unique<Engine>(std::move(backend), std::move(simulation),
                                         std::move(start), archive_.get());
  // What a drill's script does waits for the trainee.
  if (scenario_->exercise.is_drill() && !is_scripted() && !request.begins_exam)
    engine->set_paused(true);
  engine_ = engine.get();
  runner_ = std::move(engine);
}

std::vector<Path> Session::input_files() const {
  return is_live() ? ablate::input_files(source_) : std::vector{player_->recording()->file};
}

void Session::set_trainee(const std::string& name) {
  if (!is_live() || (is_exam() && !awaits_exam())) return;
  trainee_ = name;
  archive_->set_trainee(name);
}

Debrief Session::debrief() const {
  const bool is_at_end = !is_live() && to_ticks(status().time_s) == player_->recording()->end();
  const std::optional<Results> none;
  const std::optional<Results>& results = is_at_end ? player_->recording()->results : none;
  Debrief facts = results ? results->debrief : ablate::debrief(status(), *snapshot_->fields);
  if (chances_.uncertainty()) facts.uncertainty = chances_.uncertainty();
  return facts;
}

std::vector<LoggedCommand> Session::journal() const {
  if (!is_live()) return player_->recording()->journal;
  std::vector<LoggedCommand> commands;
  engine_
      ->ask([&](const Simulation* run) {
        if (run != nullptr) commands = run->journal();
      })
      .get();
  return commands;
}

void Session::vary_tissue() {
  chances_.start(Treatment::repeated(*scenario_, journal(), to_ticks(status().time_s)), *snapshot_,
                 source_.seed.value_or(0));
}

std::vector<Mark> Session::events() const {
  return event_log(journal(), status().log, *scenario_);
}

std::string Session::replay_bytes() {
  if (!is_live()) return read_bytes(player_->recording()->file);
  std::string bytes;
  engine_
      ->ask([&](Simulation* run) {
        bytes = run != nullptr ? archive_->keep(*run) : archive_->content();
      })
      .get();
  return bytes;
}

SharedRecording Session::recording() {
  return is_live() ? parse_replay(replay_bytes(), "the recording") : player_->recording();
}

double Session::length_s() const {
  return is_live() ? status().time_s : to_seconds(player_->recording()->end());
}

bool Session::is_scripted() const {
  return scenario_->plays_itself();
}

void Session::catch_up() {
  const auto before = std::exchange(snapshot_, chances_.follow(runner_->snapshot()));
  if (!before) return;
  const bool is_resumed = before->is_paused && !snapshot_->is_paused;
  if (scenario_->exercise.is_drill() ? is_resumed : !status().probes.empty()) begin_practice();
  has_finished_ = has_finished_ || status().attempt.finished_s;
  const bool has_just_finished = status().attempt.finished_s &&
                                 status().attempt.finished_s != before->status.attempt.finished_s;
  const bool goes_on =
      is_resumed || (before->status.attempt.finished_s && !status().attempt.finished_s);
  if (has_just_finished) {
    show_debrief(true);
  } else if (goes_on) {
    show_debrief(false);
  }
}

void Session::set_speed(double speed) {
  speed_ = speed;
  runner_->set_speed(speed);
}

void Session::reset() {
  show_debrief(false);
  set_speed(1);
  runner_->reset();
  view_.probe = 0;
  sent_ultrasound_.reset();
  if (chosen_handling_) send_to_all(action::ChooseHandling{*chosen_handling_});
}

void Session::begin_practice() {
  if (!std::exchange(is_briefing_, false)) return;
  if (scenario_->exercise.is_drill()) runner_->set_paused(false);
  if (is_blind()) return;
  view_.mode = gpu::ViewMode::practice;
  view_.camera = scene_->first_view(status()).camera;
}

OpenRequest Session::another_attempt(bool as_exam) const {
  OpenRequest request{.named = {.seed = given_seed_}, .begins_exam = as_exam};
  // An endless case is tried again as it is, but its exam needs a patient that nobody has seen.
  if (as_exam && source_.is_generated) {
    request.named.name = source_.file.string();
    return request;
  }
  CaseSource& source = request.source.emplace(source_);
  source.plays_solution = false;
  source.warnings.clear();
  if (as_exam || scenario_->exercise.is_drill()) source.seed = given_seed_;
  return request;
}

void Session::show_debrief(bool on) {
  if (on == shows_debrief() || (on && is_blind())) return;
  if (!on) {
    view_.mode = gpu::ViewMode::practice;
    view_.camera = camera_before_debrief_;
    if (resumes_after_debrief_ && !status().attempt.finished_s) runner_->set_paused(false);
    return;
  }
  begin_practice();
  const bool was_hidden = view_.mode == gpu::ViewMode::exam;
  camera_before_debrief_ = was_hidden ? scene_->first_view(status()).camera : view_.camera;
  view_.mode = gpu::ViewMode::debrief;
  resumes_after_debrief_ = is_live() && !snapshot_->is_paused;
  runner_->set_paused(true);
  if (!is_live()) player_->seek(player_->recording()->end());
}

UltrasoundSettings Session::ultrasound() const {
  constexpr double trusted_s = 1.5;
  const UltrasoundSettings& applied = status().ultrasound;
  if (!sent_ultrasound_ || since_sent_.seconds() > trusted_s) return applied;
  UltrasoundSettings settings = *sent_ultrasound_;
  if (since_tracked_ && since_tracked_->seconds() < trusted_s) {
    const auto pose = [](auto& of) {
      return std::tie(of.at_mm, of.turn_deg, of.rock_deg, of.tilt_deg, of.press_mm);
    };
    pose(settings) = pose(applied);
  }
  return settings;
}

void Session::send_pose(Command command) {
  if (std::holds_alternative<action::TransducerPose>(command.action)) since_tracked_.emplace();
  runner_->send(std::move(command));
}

void Session::choose_handling(Handling level) {
  if (!scenario_->exercise.handling && scenario_->problem.anatomy.is_patient())
    chosen_handling_ = level;
  sent_ultrasound_.reset();
  send_to_all(action::ChooseHandling{level});
}

bool Session::has_bracket() const {
  const Exercise& exercise = scenario_->exercise;
  return handling() == Handling::guided && exercise.allows(Aid::guide) &&
         exercise.allows(Aid::ultrasound);
}

void Session::set_ultrasound(const UltrasoundSettings& settings) {
  if (!is_live()) return;
  sent_ultrasound_ = settings.limited();
  since_sent_ = {};
  send_to_all(action::Ultrasound{*sent_ultrasound_});
}

void Session::place_held(const std::string& model, const Vec3& tip_mm, const Vec3& axis) {
  const double roll_deg = held() != nullptr ? held()->probe.roll_deg : 0;
  send_to_held(action::Insert{.model = model,
                              .entry_mm = tip_mm - 50.0 * axis,
                              .tip_mm = tip_mm,
                              .roll_deg = roll_deg,
                              .is_at_once = true});
}

void Session::hold_at_skin(const std::string& model, const TablePoint& skin, const Vec3& axis) {
  constexpr double gap_mm = 2;
  send_to_held(action::Insert{.model = model,
                              .entry_mm = skin.mm - run_up_mm * axis,
                              .tip_mm = skin.mm - gap_mm * axis,
                              .is_by_hand = true});
}

Vec3 Session::entry_mm(const Probe& probe) const {
  if (scenario_->problem.anatomy.is_patient()) return probe.entry_mm();
  const Ray inward{probe.tip_mm() - 2000.0 * probe.axis(), probe.axis()};
  return gpu::pick_entry(scenario_->problem.anatomy, inward).value_or(probe.entry_mm());
}

}  // namespace ablate::app
