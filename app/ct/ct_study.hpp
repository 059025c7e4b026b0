#pragma once

#include <QStringList>

#include "engine/imaging/ct.hpp"

namespace ablate::app {

/// The series of one attempt: the planning CT in each phase, and then the latest scans.
/// Each is set up when it is first looked at.
class CtStudy {
 public:
  /// Each holds a mesh and its fields, so older ones are dropped.
  static constexpr int max_scans = 8;

  explicit CtStudy(const SharedSeries& planning);

  /// Takes up a new scan, and drops those of a time that a reset or a seek has undone. Returns
  /// whether the list has changed.
  bool follow(const Status& status);

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] bool has_scans() const { return size() > planning_count_; }
  [[nodiscard]] QStringList titles() const;
  [[nodiscard]] const SharedSeries& series(int index);
  /// Returns the planning series that is best compared with a scan in that phase.
  [[nodiscard]] const SharedSeries& planning_like(ContrastPhase phase);

 private:
  struct Entry {
    CtScan scan;
    SharedSeries series;
  };

  std::vector<Entry> entries_;
  int planning_count_ = 0;
  std::shared_ptr<const CtScan> latest_;
};

}  // namespace ablate::app
