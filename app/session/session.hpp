#pragma once

#include "app/machine/machine.hpp"
#include "app/session/chances.hpp"
#include "app/session/open_request.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/procedure/engine.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/marks.hpp"
#include "engine/replay/player.hpp"
#include "engine/replay/recheck.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/ultrasound/echo_scene.hpp"

namespace ablate::app {

/// How far outside its entry point a needle starts.
inline constexpr double run_up_mm = 25;

/// Returns the point of the skin that lies that far round the trunk towards the patient's right,
/// seen from in front, and that far towards the head.
[[nodiscard]] Vec3 slid_over_skin(const Body& body, const Vec3& from_mm, double round_mm,
                                  double up_mm);

/// An open case: its engine, scene and view settings. After construction, only the window's thread
/// uses it.
class Session {
 public:
  /// Opens the case, which is slow. `progress` and `report` may throw `Cancelled`.
  Session(const OpenRequest& request, const Machine& machine, const Progress& progress,
          const ProgressFraction& report);

  /// Fetches the engine's latest snapshot.
  void catch_up();

  [[nodiscard]] const Scenario& scenario() const { return *scenario_; }
  [[nodiscard]] const SharedScenario& shared_scenario() const { return scenario_; }
  [[nodiscard]] const CaseSource& source() const { return source_; }
  /// Returns the files that the case or the replay was read from.
  [[nodiscard]] std::vector<Path> input_files() const;
  [[nodiscard]] Runner& runner() { return *runner_; }
  /// Returns null unless this is a replay.
  [[nodiscard]] Player* player() const { return player_; }
  [[nodiscard]] gpu::Scene& scene() { return *scene_; }
  /// Call only for a patient with a body.
  [[nodiscard]] gpu::EchoSceneBuilder& echoes() { return *echoes_; }
  [[nodiscard]] const SharedSeries& planning_ct() const { return planning_; }
  [[nodiscard]] const Snapshot& snapshot() const { return *snapshot_; }
  [[nodiscard]] const Status& status() const { return snapshot_->status; }
  [[nodiscard]] const std::string& device() const { return device_; }
  [[nodiscard]] gpu::View& view() { return view_; }
  [[nodiscard]] bool is_live() const { return player_ == nullptr; }
  /// Returns whether this run continues a recording.
  [[nodiscard]] bool is_taken_over() const { return is_taken_over_; }
  /// Returns whether the scenario's script inserts a needle or starts a burn.
  [[nodiscard]] bool is_scripted() const;
  /// Whether an exam is running, or waits to be begun.
  [[nodiscard]] bool is_exam() const { return status().attempt.is_exam_running(); }
  /// Whether only what the clinic would show may be seen, as in an exam or a blind drill.
  [[nodiscard]] bool is_blind() const {
    return is_exam() || (is_live() && scenario_->exercise.is_blind && !has_finished_);
  }
  /// Whether the patient can be acted on now.
  [[nodiscard]] bool can_treat() const { return is_live() && !status().attempt.is_closed(); }
  [[nodiscard]] bool awaits_exam() const { return status().attempt.awaits_begin; }
  /// Whether the case was opened for an exam, even if a practice has followed that.
  [[nodiscard]] bool was_opened_for_exam() const { return was_opened_for_exam_; }
  /// Returns the camera that shows the whole liver, or in an exam the patient from the bedside.
  [[nodiscard]] gpu::Camera overview() const;
  /// Whether the trainee has yet to choose between practice and exam, and so sees no anatomy.
  [[nodiscard]] bool is_briefing() const { return is_briefing_; }
  /// Ends the briefing, and shows the anatomy.
  void begin_practice();
  /// Returns the request for a new attempt at this case. An exam and a drill draw a new seed.
  [[nodiscard]] OpenRequest another_attempt(bool as_exam) const;
  void reset();
  /// The debrief pauses the clock, and ends when that goes on.
  void show_debrief(bool on);
  [[nodiscard]] bool shows_debrief() const { return view_.mode == gpu::ViewMode::debrief; }
  /// Sets the speed as a multiple of real time; `infinity` runs as fast as possible.
  void set_speed(double speed);
  [[nodiscard]] double speed() const { return is_live() ? engine_->speed() : speed_; }

  [[nodiscard]] const std::string& trainee() const { return trainee_; }
  void set_trainee(const std::string& name);
  /// Returns the debrief for the current time, or the recorded debrief at a replay's end.
  [[nodiscard]] Debrief debrief() const;
  [[nodiscard]] Chances& chances() { return chances_; }
  /// Begins to simulate the treatment so far in variations of the tissue.
  void vary_tissue();
  /// Returns the event log so far. A live run waits for the engine.
  [[nodiscard]] std::vector<Mark> events() const;
  /// These two return the whole replay, or the live run so far. A live run waits for the engine.
  [[nodiscard]] std::string replay_bytes();
  [[nodiscard]] SharedRecording recording();
  [[nodiscard]] double length_s() const;
  [[nodiscard]] Recheck::Verdict recheck() const { return recheck_->verdict(); }

  /// Returns the settings that the user last chose, even if the engine has not yet applied them.
  [[nodiscard]] UltrasoundSettings ultrasound() const;
  void set_ultrasound(const UltrasoundSettings& settings);

  /// Sends a tracker's command. A tracked transducer then overrules the pose in `ultrasound`.
  void send_pose(Command command);

  [[nodiscard]] Handling handling() const { return status().log.handling; }
  /// The choice also holds after a reset.
  void choose_handling(Handling level);
  /// Whether the transducer has the guide with fixed angles.
  [[nodiscard]] bool has_bracket() const;

  /// Returns the selected probe, or null if it is not inserted.
  [[nodiscard]] const ProbeStatus* held() const { return status().probe(view_.probe); }

  void send_to_held(Action action) { runner_->send({std::move(action), view_.probe}); }
  void send_to_all(Action action) { runner_->send({std::move(action), std::nullopt}); }
  /// Replaces the held probe instantly with one of `model` at the given tip position and axis.
  void place_held(const std::string& model, const Vec3& tip_mm, const Vec3& axis);
  /// Replaces the held probe with one of `model` that waits just outside the skin, so that the user
  /// can time the insertion to the breathing.
  void hold_at_skin(const std::string& model, const TablePoint& skin, const Vec3& axis);
  /// Returns where a probe's axis enters the skin, or else the liver or the block. Depths are
  /// measured from this point.
  [[nodiscard]] Vec3 entry_mm(const Probe& probe) const;

 private:
  void start_engine(const OpenRequest& request, const SharedRecording& earlier,
                    const Machine& machine, const Progress& progress,
                    const ProgressFraction& report);
  void choose_view(const OpenRequest& request);
  /// Returns all of a replay's commands, or a live run's so far, for which it waits for the engine.
  [[nodiscard]] std::vector<LoggedCommand> journal() const;

  CaseSource source_;
  SharedScenario scenario_;
  std::string device_;
  std::string trainee_;
  std::unique_ptr<Archive> archive_;
  std::unique_ptr<Runner> runner_;
  Engine* engine_ = nullptr;  ///< Either this or `player_` points to `runner_`.
  Player* player_ = nullptr;
  std::unique_ptr<Recheck> recheck_;
  std::unique_ptr<gpu::Scene> scene_;
  std::shared_ptr<const Snapshot> snapshot_;
  std::unique_ptr<gpu::EchoSceneBuilder> echoes_;
  SharedSeries planning_;
  Chances chances_;
  gpu::View view_;
  bool is_taken_over_;
  std::optional<std::uint32_t> given_seed_;
  bool was_opened_for_exam_ = false;
  bool is_briefing_ = false;
  bool has_finished_ = false;
  gpu::Camera camera_before_debrief_;
  bool resumes_after_debrief_ = false;
  double speed_ = 1;
  std::optional<UltrasoundSettings> sent_ultrasound_;
  Stopwatch since_sent_;
  std::optional<Stopwatch> since_tracked_;
  std::optional<Handling> chosen_handling_;
};

}  // namespace ablate::app
