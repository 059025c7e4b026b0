#pragma once

#include "engine/energy/energy_sources.hpp"
#include "engine/procedure/bedside.hpp"

namespace ablate {

/// Starts the complications that follow from what is done to a patient, and lets all of them run
/// their course. It is a plain value.
class CareLogger {
 public:
  /// Call after each tick and each command.
  void follow(Bedside& bedside);
  /// Call once a second.
  static void advance(Bedside& bedside, const EnergySources& sources);
  /// Lets time pass, off the clock, until every remedy that was given has taken effect.
  static void await_remedies(CareLog& log, double now_s);

 private:
  void follow_wounds(Bedside& bedside);
  void follow_punctures(Bedside& bedside, const History& history);
  void follow_burns(Bedside& bedside, const History& history);

  // How many entries of the logbook's lists have been looked at.
  std::size_t incidents_ = 0;
  std::size_t punctures_ = 0;
  std::size_t burns_ = 0;
  bool has_entered_liver_ = false;
};

}  // namespace ablate
