#pragma once

#include "engine/physics/problem.hpp"

namespace ablate {

/// The contrast that a patient's own CT already has, judged by the median within each label.
class OwnContrast {
 public:
  /// The problem must have a CT, and outlive this.
  explicit OwnContrast(const Problem& problem);

  [[nodiscard]] ContrastPhase phase() const { return phase_; }
  /// The liver's value without contrast.
  [[nodiscard]] double plain_liver_hu() const { return plain_liver_hu_; }
  /// Returns what must be added to a region for it to look as in that phase.
  [[nodiscard]] double change_hu(const Region& region, ContrastPhase phase) const;

 private:
  [[nodiscard]] double enhancement_hu(const Region& region) const;

  const Problem& problem_;
  ContrastPhase phase_ = ContrastPhase::plain;
  double plain_liver_hu_ = 0;
};

}  // namespace ablate
