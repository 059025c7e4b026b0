#include "app/input/game_controller.hpp"

#include <SDL.h>

#include <algorithm>
#include <cmath>

namespace ablate::app {
namespace {

static_assert(static_cast<int>(GameController::Button::right) == SDL_CONTROLLER_BUTTON_DPAD_RIGHT);

bool start_sdl() {
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");  // The window is not SDL's.
  return SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0;
}

double deflection(SDL_GameController* controller, SDL_GameControllerAxis axis) {
  constexpr double dead_zone = 0.15;
  const double raw = SDL_GameControllerGetAxis(controller, axis) / double{SDL_JOYSTICK_AXIS_MAX};
  const double beyond = std::clamp((std::abs(raw) - dead_zone) / (1 - dead_zone), 0.0, 1.0);
  return std::copysign(beyond * beyond, raw);
}

}  // namespace

struct GameController::Device {
  std::unique_ptr<SDL_GameController, decltype(&SDL_GameControllerClose)> handle;
};

GameController::GameController() : is_available_(start_sdl()) {}

GameController::~GameController() {
  device_.reset();
  if (is_available_) SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
}

std::optional<GameController::Reading> GameController::read() {
  if (!is_available_) return std::nullopt;
  SDL_GameControllerUpdate();
  SDL_FlushEvents(SDL_FIRSTEVENT, SDL_LASTEVENT);
  if (device_ && SDL_GameControllerGetAttached(device_->handle.get()) == SDL_FALSE) device_.reset();
  for (int index = 0; !device_ && index < SDL_NumJoysticks(); ++index) {
    SDL_GameController* opened =
        SDL_IsGameController(index) == SDL_TRUE ? SDL_GameControllerOpen(index) : nullptr;
    if (opened != nullptr)
      device_ = std::make_unique<Device>(Device{{opened, SDL_GameControllerClose}});
  }
  if (!device_) return std::nullopt;

  SDL_GameController* controller = device_->handle.get();
  const auto axis = [&](SDL_GameControllerAxis which) { return deflection(controller, which); };
  Reading reading{
      .left_stick = {axis(SDL_CONTROLLER_AXIS_LEFTX), -axis(SDL_CONTROLLER_AXIS_LEFTY)},
      .right_stick = {axis(SDL_CONTROLLER_AXIS_RIGHTX), -axis(SDL_CONTROLLER_AXIS_RIGHTY)},
      .left_trigger = axis(SDL_CONTROLLER_AXIS_TRIGGERLEFT),
      .right_trigger = axis(SDL_CONTROLLER_AXIS_TRIGGERRIGHT)};
  for (int button = 0; button <= SDL_CONTROLLER_BUTTON_DPAD_RIGHT; ++button)
    reading.held[button] =
        SDL_GameControllerGetButton(controller, static_cast<SDL_GameControllerButton>(button)) != 0;
  reading.pressed = reading.held & ~held_;
  held_ = reading.held;
  return reading;
}

void GameController::rumble(double heavy, double light) {
  constexpr Uint32 lasting_ms = 200;  // It ends by itself if the window stalls.
  const auto strength = [](double share) {
    return static_cast<Uint16>(0xffff * std::clamp(share, 0.0, 1.0));
  };
  if (device_)
    SDL_GameControllerRumble(device_->handle.get(), strength(heavy), strength(light), lasting_ms);
}

}  // namespace ablate::app
