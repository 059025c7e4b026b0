#pragma once

#include <gmock/gmock.h>

#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/procedure/dispatch.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {

/// The first case's patient with a needle in a trainee's hand, and no solvers.
class BedsideTest : public testing::Test {
 protected:
  /// A clear way through the tumour.
  static constexpr Vec3 entry_mm{135.1, 69.3, -18.2};
  static constexpr Vec3 tip_mm{94.5, 1.5, -0.8};

  [[nodiscard]] static Vec3 axis() { return glm::normalize(tip_mm - entry_mm); }
  [[nodiscard]] static SharedScenario first_case(const std::string& keys = "") {
    return parse_scenario(keys + "\n" + find_case("case-1-central").text, "case.toml");
  }

  void give(const Action& action, Author author = Author::trainee) {
    static_cast<void>(dispatch(
        {action, info_of(action).takes_probe ? std::optional<std::size_t>(0) : std::nullopt,
         author},
        bedside));
  }
  void wait(double seconds) {
    for (Tick left = to_ticks(seconds); left > 0; --left) bedside.tick();
  }
  void come_to_rest() {
    while (bedside.instruments().is_any_moving()) bedside.tick();
  }
  void hold_breath(bool is_in = false) {
    give(action::Breath{true, is_in});
    while (bedside.breathing().state() != Breathing::State::held) bedside.tick();
  }
  void push(double by_mm, double speed_mm_s = 15) {
    give(action::Advance{by_mm, speed_mm_s});
    come_to_rest();
  }
  /// Holds a flexible needle at the skin on the line through that point. It is a tracker's, so no
  /// hand's error moves it off that line.
  void hold_on_line(const Vec3& through_mm, const Vec3& direction,
                    const std::string& model = "cooled-30") {
    line = {anatomy().body.skin_along({through_mm, direction}).value(), direction};
    needle_model = model;
    move_to_depth(-5);
  }
  void move_to_depth(double depth_mm) {
    give(action::Pose{needle_model, line.at(depth_mm), line.direction});
    come_to_rest();
  }

  [[nodiscard]] const Anatomy& anatomy() const { return scenario->problem.anatomy; }
  [[nodiscard]] const Instrument& held() const {
    return bedside.instruments().slots().at(0).value();
  }
  [[nodiscard]] bool has(Injury injury) const {
    return std::ranges::count(bedside.log().incidents, injury, &Incident::injury) > 0;
  }

  SharedScenario scenario = first_case();
  Bedside bedside{scenario};
  Ray line;
  std::string needle_model;
};

}  // namespace ablate::test
