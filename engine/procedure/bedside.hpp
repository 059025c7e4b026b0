#pragma once

#include "engine/needle/handling_logger.hpp"
#include "engine/patient/breathing.hpp"

namespace ablate {

inline constexpr int max_injections = 8;

/// The patient on the table and all that is done there by hand: needles, transducer, breath and
/// injections. It knows no fields, so a script can be checked ahead of its run. A plain value.
class Bedside {
 public:
  explicit Bedside(SharedScenario scenario);

  /// Returns the probes for which the command takes effect now. Throws `InputError`, with nothing
  /// changed, if it cannot be done.
  std::vector<std::size_t> apply(const Command& command);
  /// One tick. Returns the commands whose wait for a needle is over.
  std::vector<Command> tick();

  /// The case with its anatomy as it is now.
  [[nodiscard]] const SharedScenario& present() const { return present_; }
  [[nodiscard]] const Instruments& instruments() const { return instruments_; }
  [[nodiscard]] const Breathing& breathing() const { return breathing_; }
  /// From rest to the table; zero without a body.
  [[nodiscard]] Vec3 breath_mm() const;
  [[nodiscard]] const UltrasoundSettings& ultrasound() const { return ultrasound_; }
  [[nodiscard]] double injected_ml() const { return injected_ml_; }
  [[nodiscard]] const Logbook& log() const { return log_; }
  [[nodiscard]] Logbook& log() { return log_; }

 private:
  std::vector<std::size_t> carry_out(const Command& command);
  void inject(const action::Inject& dose);
  [[nodiscard]] HandlingLogger watch();
  void note_moves(const Instruments::Slots& before);

  SharedScenario present_;
  Instruments instruments_;
  Breathing breathing_;
  UltrasoundSettings ultrasound_;
  Logbook log_;
  double injected_ml_ = 0;
  int injections_ = 0;
  Tick now_ = 0;
};

/// Throws `InputError` for the first timed event that could not be carried out.
void check_script(const SharedScenario& scenario);

[[nodiscard]] SharedScenario after_injection(const Scenario& before, const action::Inject& dose);

}  // namespace ablate
