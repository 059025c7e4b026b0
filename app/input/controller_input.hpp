#pragma once

#include <QWidget>

#include "app/input/game_controller.hpp"
#include "app/session/aiming.hpp"

namespace ablate::app {

/// Lets a game controller work the transducer with its sticks and the needle with its triggers.
class ControllerInput {
 public:
  /// The buttons trigger the actions of `window`.
  ControllerInput(GameController& controller, Session& session, Aiming& aiming,
                  const QWidget& window)
      : controller_(controller), session_(session), aiming_(aiming), window_(window) {}

  /// Call every few milliseconds.
  void advance();

 private:
  void press_buttons(const GameController::Reading& pad);
  void move_transducer(const GameController::Reading& pad, double span_s);
  void push_needle(const GameController::Reading& pad, double span_s);
  void rumble();

  GameController& controller_;
  Session& session_;
  Aiming& aiming_;
  const QWidget& window_;
  Stopwatch since_read_;
  double tenting_mm_ = 0;
  bool is_pushing_ = false;
};

}  // namespace ablate::app
