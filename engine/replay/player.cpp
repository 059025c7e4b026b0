#include "engine/replay/player.hpp"

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr double max_speed = 60;
constexpr double snapshot_period_ms = 38;

}  // namespace

Tick Player::now() const {
  const double played_s = is_paused_ ? 0 : speed_ * since_seek_.seconds();
  return std::min(seek_tick_ + to_ticks(played_s), recording()->end());
}

void Player::seek(Tick tick) {
  seek_tick_ = std::clamp<Tick>(tick, 0, recording()->end());
  since_seek_ = {};
}

void Player::send(Command /*command*/) {
  was_commanded_ = true;
}

void Player::set_paused(bool paused) {
  seek(!paused && now() == recording()->end() ? 0 : now());
  is_paused_ = paused;
}

void Player::set_speed(double speed) {
  seek(now());
  speed_ = std::min(speed, max_speed);
}

std::shared_ptr<const Snapshot> Player::snapshot() {
  if (shown_ && since_shown_.milliseconds() < snapshot_period_ms) return shown_;
  const Tick tick = now();
  if (tick == recording()->end()) set_paused(true);
  if (shown_ && to_ticks(shown_->status.time_s) == tick && shown_->is_paused == is_paused_) {
    return shown_;
  }
  Snapshot next;
  try {
    next = playback_.at(tick);
  } catch (const InputError& error) {
    if (!shown_) throw;
    next = *shown_;
    next.failure = std::make_exception_ptr(
        InputError(std::string("this part of the replay cannot be shown: ") + error.what()));
    set_paused(true);
  }
  next.speed = next.pace = speed_;
  next.is_paused = is_paused_;
  since_shown_ = {};
  return shown_ = std::make_shared<Snapshot>(std::move(next));
}

std::vector<std::string> Player::take_refusals() {
  if (!was_commanded_) return {};
  was_commanded_ = false;
  return {"this is a replay. Press Take over to go on from here yourself"};
}

}  // namespace ablate
