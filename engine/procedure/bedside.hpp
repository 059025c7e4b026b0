#pragma once

#include "engine/needle/handling_logger.hpp"
#include "engine/patient/breathing.hpp"

namespace ablate {

inline constexpr int max_injections = 8;

/// The patient on the table and all that is done there by hand: needles, transducer, breath and
/// injections. It knows no fields, so a script can be checked before it runs. It is a plain value.
class Bedside {
 public:
  explicit Bedside(SharedScenario scenario);

  /// These do what `Instruments` does, and write into the logbook what that does to the patient.
  std::size_t insert(const action::Insert& insert, std::optional<std::size_t> index);
  std::size_t mount(const std::string& model, std::optional<std::size_t> index);
  void steer(const Command& command, const Vec3& direction);
  void lever(const Command& command, const action::Lever& lever);
  bool follow_tracker(const Command& command, const action::Pose& pose);
  void deploy(const Command& command, double fraction);

  /// Throws `InputError`, with nothing changed, if the injection cannot be given.
  void inject(const action::Inject& dose);
  /// Also moves any needle that is in the guide.
  void set_ultrasound(const UltrasoundSettings& settings);
  /// Throws `InputError` if the scenario sets the level, or a needle has been placed.
  void choose_handling(Handling level);

  /// Runs one tick. Returns the commands whose wait for a needle is over.
  std::vector<Command> tick();

  [[nodiscard]] double now_s() const { return to_seconds(now_); }
  /// The case with its anatomy as it is now.
  [[nodiscard]] const SharedScenario& present() const { return present_; }
  [[nodiscard]] const Instruments& instruments() const { return instruments_; }
  [[nodiscard]] Instruments& instruments() { return instruments_; }
  [[nodiscard]] const Breathing& breathing() const { return breathing_; }
  [[nodiscard]] Breathing& breathing() { return breathing_; }
  [[nodiscard]] Motion motion() const { return breathing_.motion(present_->problem.anatomy); }
  [[nodiscard]] const UltrasoundSettings& ultrasound() const { return ultrasound_; }
  /// The beam of the live ultrasound picture, if there is one.
  [[nodiscard]] std::optional<Beam> live_beam() const;
  [[nodiscard]] double injected_ml() const { return injected_ml_; }
  [[nodiscard]] const std::vector<Pool>& pools() const { return fluid_.shown(); }
  [[nodiscard]] bool is_injecting() const;
  [[nodiscard]] const Logbook& log() const { return log_; }
  [[nodiscard]] Logbook& log() { return log_; }

 private:
  [[nodiscard]] HandlingLogger logger();
  void log_moves(const Instruments::Slots& before);
  void set_handling(Handling level);
  [[nodiscard]] std::optional<Ray> guide() const;
  void move_fluid();
  void show_pools();

  SharedScenario without_pools_;
  SharedScenario present_;
  FreeFluid fluid_;
  Instruments instruments_;
  Breathing breathing_;
  UltrasoundSettings ultrasound_;
  Logbook log_;
  double injected_ml_ = 0;
  int injections_ = 0;
  Tick now_ = 0;
};

[[nodiscard]] SharedScenario after_injection(const Scenario& before, const action::Inject& dose);
[[nodiscard]] SharedScenario with_pools(SharedScenario scenario, std::span<const Pool> pools);

}  // namespace ablate
