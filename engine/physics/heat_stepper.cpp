#include "engine/physics/heat_stepper.hpp"

namespace ablate {

HeatStepper::HeatStepper(Backend& backend, HeatKernels kernels,
                         const std::vector<Deposit>& deposits)
    : backend_(backend),
      slots_(backend, static_cast<Slot>(1 + deposits.size())),
      kernels_(std::move(kernels)) {
  auto& [walls, inflow, step, copies_back] = kernels_;
  walls.step_s = inflow.step_s = step.step_s = slots_[0];
  if (deposits.size() == 1)
    walls.deposit_scale = step.deposit_scale = {slots_[1], deposits[0].total()};
  if (deposits.size() > 1) record_sum(deposits);

  for (std::unique_ptr<Program>& program : steps_) {
    walls.field = inflow.field = step.field;
    Kernels all;
    if (walls.count > 0) all.emplace_back(walls);
    if (inflow.weights.count > 0) all.emplace_back(inflow);
    all.emplace_back(step);
    if (copies_back) all.emplace_back(kernel::CopyField{step.weights, step.next_field, step.field});
    program = backend.record(Phase::heat, std::move(all));
    std::swap(step.field, step.next_field);
  }
  walls.field = inflow.field = step.field;
}

void HeatStepper::record_sum(const std::vector<Deposit>& deposits) {
  Kernels sum;
  for (Slot index = 0; index < deposits.size(); ++index) {
    const Deposit& each = deposits[index];
    const float keep = index == 0 ? 0 : 1;
    const auto add = [&](const Array& total, const Array& part) {
      sum.emplace_back(kernel::Combine{.y = total,
                                       .a = total,
                                       .b = part,
                                       .keep = keep,
                                       .over = slots_[1 + index],
                                       .under = each.total()});
    };
    add(kernels_.step.deposit, each.body);
    if (kernels_.walls.count > 0) add(kernels_.walls.wall_deposit, each.wall);
  }
  sum_ = backend_.record(Phase::heat, std::move(sum));
}

void HeatStepper::prepare(double step_s, std::span<const double> watts) {
  backend_.scalar(slots_[0]) = static_cast<float>(step_s);
  for (Slot index = 0; index < watts.size(); ++index)
    backend_.scalar(slots_[1 + index]) = static_cast<float>(watts[index]);
  if (sum_) backend_.enqueue(*sum_);
}

}  // namespace ablate
