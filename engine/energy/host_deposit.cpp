#include "engine/energy/host_deposit.hpp"

#include <numeric>

namespace ablate {

void HostDeposit::reset(std::size_t nodes) {
  nodes_ = nodes;
  deposit_.reset();
  pattern_.reset();
  total_ = 0;
}

const Deposit& HostDeposit::on_device() {
  return deposit_ ? *deposit_ : deposit_.emplace(backend_, nodes_);
}

void HostDeposit::change(SharedValues pattern, HeatSolver& heat) {
  heat.enqueue_slow_step();
  backend_.finish();
  restore(std::move(pattern));
}

void HostDeposit::restore(SharedValues pattern) {
  pattern_ = std::move(pattern);
  if (!pattern_) return;
  total_ = std::accumulate(pattern_->begin(), pattern_->end(), 0.0);
  backend_.write(on_device().body, *pattern_);
  backend_.scalar(on_device().total()) = static_cast<float>(total_);
}

void HostDeposit::set_watts(double watts) {
  if (deposit_) backend_.scalar(deposit_->watts()) = static_cast<float>(watts);
}

}  // namespace ablate
