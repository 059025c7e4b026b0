#pragma once

#include "engine/base/random.hpp"
#include "engine/care/care_log.hpp"
#include "engine/course/endless.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/patient/physique.hpp"

namespace ablate {

/// All that is drawn for an endless case.
struct Referral {
  Difficulty difficulty = Difficulty::easy;
  std::uint32_t seed = 0;
  Physique physique;
  History history;
  bool has_adhesions = false;   ///< No fluid can then part the bowel from the liver.
  std::vector<Nodule> tumours;  ///< Each has a site until its centre has been drawn.
  std::optional<Reason> untreatable;
  std::optional<Complication::Kind> complication;
  double complication_after_s = 0;  ///< Of burning.

  /// Returns its scenario, without a solution.
  [[nodiscard]] std::string text() const;
};

/// A later `attempt` draws another patient in the same kind of case. Every share is assumed.
[[nodiscard]] Referral draw_referral(Difficulty difficulty, std::uint32_t seed, int attempt);

}  // namespace ablate
