#include "app/ct/ct_study.hpp"

#include "app/ct/ct_annotations.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {

CtStudy::CtStudy(const SharedSeries& planning) : entries_{{planning->scan(), planning}} {
  using enum ContrastPhase;
  for (const ContrastPhase phase : {arterial, portal, delayed, plain}) {
    if (phase != planning->phase() && planning->anatomy().is_ct_hounsfield)
      entries_.push_back({CtScan::planning(planning->scan().scenario, phase)});
  }
  planning_count_ = size();
}

bool CtStudy::follow(const Status& status) {
  if (!assign_if_changed(latest_, status.scan)) return false;
  const auto is_undone = [&](const CtScan& scan) {
    return !latest_ || scan.at_s > latest_->at_s ||
           (scan.at_s == latest_->at_s && scan.protocol.label() == latest_->protocol.label());
  };
  while (has_scans() && is_undone(entries_.back().scan)) entries_.pop_back();
  if (latest_) entries_.push_back({*latest_});
  if (size() > planning_count_ + max_scans) entries_.erase(entries_.begin() + planning_count_);
  return true;
}

QStringList CtStudy::titles() const {
  QStringList all;
  for (const auto& [scan, series] : entries_)
    all << series_title(scan, series ? series->phase() : scan.protocol.phase());
  return all;
}

const SharedSeries& CtStudy::series(int index) {
  Entry& entry = entries_.at(index);
  if (!entry.series) entry.series = std::make_shared<CtSeries>(entry.scan);
  return entry.series;
}

const SharedSeries& CtStudy::planning_like(ContrastPhase phase) {
  // A plain scan shows no tumour to compare with.
  if (phase == ContrastPhase::plain) phase = ContrastPhase::portal;
  for (int index = 1; index < planning_count_; ++index) {
    if (entries_[index].scan.protocol.phase() == phase) return series(index);
  }
  return series(0);
}

}  // namespace ablate::app
