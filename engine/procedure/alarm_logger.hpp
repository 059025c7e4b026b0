#pragma once

#include <map>

#include "engine/procedure/status.hpp"

namespace ablate {

/// Writes into the logbook each alarm, and how it was answered. It is a plain value.
class AlarmLogger {
 public:
  /// Call it after each command. One that silences an alarm or stops its probes has answered it.
  void follow_command(Logbook& log, const std::vector<SoundingAlarm>& sounding, double now_s);
  /// Call it after each tick. An alarm that ends because a timer has run out was never answered.
  void follow_tick(Logbook& log, const std::vector<SoundingAlarm>& sounding, double now_s,
                   bool is_running);

 private:
  struct Open {
    std::size_t entry = 0;  ///< Its index in the logbook.
    bool is_ignored = false;
  };

  void follow(Logbook& log, const std::vector<SoundingAlarm>& sounding, double now_s,
              bool is_answer);

  std::map<Alarm, Open> open_;
};

}  // namespace ablate
