#pragma once

#include <bitset>
#include <cstdint>
#include <glm/vec2.hpp>
#include <memory>
#include <optional>

namespace ablate::app {

/// The first game controller that is plugged in, read through SDL. One thread may use it.
class GameController {
 public:
  /// In the order of SDL's buttons.
  enum class Button : std::uint8_t {
    a,
    b,
    x,
    y,
    back,
    guide,
    start,
    left_stick,
    right_stick,
    left_shoulder,
    right_shoulder,
    up,
    down,
    left,
    right
  };

  struct Reading {
    [[nodiscard]] bool is_down(Button button) const {
      return held[static_cast<std::size_t>(button)];
    }
    [[nodiscard]] bool was_pressed(Button button) const {
      return pressed[static_cast<std::size_t>(button)];
    }

    /// From -1 to 1, to the right and up. They are 0 near the middle, and grow as the square.
    glm::dvec2 left_stick{}, right_stick{};
    double left_trigger = 0, right_trigger = 0;
    std::bitset<16> held, pressed;
  };

  GameController();
  ~GameController();
  GameController(const GameController&) = delete;
  GameController& operator=(const GameController&) = delete;

  /// Returns nullopt while no controller is plugged in.
  [[nodiscard]] std::optional<Reading> read();
  /// Runs the heavy and the light motor for a moment, each from 0 to 1.
  void rumble(double heavy, double light);

 private:
  struct Device;
  std::unique_ptr<Device> device_;
  bool is_available_;
  std::bitset<16> held_;
};

}  // namespace ablate::app
