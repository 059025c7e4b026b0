#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ablate {

enum class Mode : std::uint8_t { power, pulsed, stepped, temperature, track, freeze };

struct ModeInfo {
  std::string_view name;
  double default_watts;
  bool cools;  ///< Whether coolant, or gas, flows in it.
};

/// In the order of `Mode`.
inline constexpr std::array<ModeInfo, 6> modes{{{"power", 50, true},
                                                {"pulsed", 200, true},
                                                {"stepped", 30, true},
                                                {"temperature", 150, false},
                                                {"track", 60, false},
                                                {"freeze", 0, true}}};

[[nodiscard]] inline const ModeInfo& info(Mode mode) {
  return modes.at(static_cast<std::size_t>(mode));
}

inline constexpr double max_watts = 200;

struct Setting {
  Mode mode = Mode::power;
  double watts = 0;
  double target_c = 95;
  std::optional<double> timer_s;
};

/// What the generator senses of one probe.
struct Sensed {
  double impedance_ohm = 0;  ///< Tissue and return path.
  double tip_c = 0;
};

/// One probe's programme from `start` on: what power to ask for, tick by tick.
class Regulator {
 public:
  Regulator(const Setting& setting, const Sensed& at_start);

  /// One tick. Returns the watts that it asks for, which is 0 unless it `has_turn`.
  double advance(const Sensed& sensed, bool has_turn);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] double elapsed_s() const;
  [[nodiscard]] int rolloffs() const { return rolloffs_; }
  [[nodiscard]] bool is_resting() const { return now_ < burst_began_; }
  [[nodiscard]] bool is_finished() const;

 private:
  double pulsed(double impedance_ohm);
  double stepped(double impedance_ohm);
  double hold_tip(double tip_c, double target_c);
  void watch_impedance(double impedance_ohm);
  void rest(double span_s);

  Setting setting_;
  double baseline_ohm_;
  double first_tip_c_;
  double watts_;  ///< The setting, as roll-offs have lowered it.
  double integral_w_ = 0;
  std::int64_t now_ = 0;
  std::int64_t burst_began_ = 0;
  int rolloffs_ = 0;
  bool is_high_ = false;
};

}  // namespace ablate
