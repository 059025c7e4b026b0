#include "engine/energy/rf/current_solver.hpp"

#include <cmath>

namespace ablate {
namespace {

/// Errors are relative errors of the potential in the energy norm. The impedance is variational, so
/// its error is their square.
constexpr double live_error = 0.01;

constexpr double calm_change = 0.004;
constexpr int max_live_iterations = 8;
constexpr int max_settling_iterations = 1000;

}  // namespace

CurrentSolver::CurrentSolver(Backend& backend, const TetMesh& mesh, const CurrentModel& model,
                             const HeatArrays& heat, const Deposit& deposit,
                             const Terminals& terminals, const SavedState& saved)
    : backend_(backend),
      count_(model.free.size()),
      deposit_(deposit),
      potential_(backend.allocate(count_)),
      solver_(backend, count_),
      wall_rise_(backend, 2),
      budget_(saved.budget),
      conductance_s_(saved.conductance_s),
      wall_rise_k_w_(saved.wall_rise_k_w),
      is_calm_(saved.is_calm),
      is_rising_(saved.is_rising) {
  const Circuit circuit(mesh, model, terminals);
  is_short_ = circuit.is_short();
  backend.write(potential_, saved.potential);
  backend.write(solver_.step(), saved.last_step);
  const Array resistivity = backend.allocate(count_);
  circuit.record(
      backend, solver_, {resistivity, potential_, deposit.body, deposit.wall},
      {kernel::Resistivity{heat.coupled, heat.enthalpy, resistivity}},
      {kernel::Dot{deposit.wall, heat.thermocouple_k_w, wall_rise_[0]},
       kernel::Dot{deposit.body, backend.upload(std::vector<float>(count_, 1)), deposit_.total()}});
}

void CurrentSolver::settle(double error) {
  // The first pass finds the conductance that the second measures its error against.
  solver_.solve(1e-3, 0, max_settling_iterations);
  solver_.solve(0, error * error * backend_.scalar(deposit_.total()), max_settling_iterations);
  read_results();
  backend_.write(solver_.step(), std::vector<float>(count_));
}

void CurrentSolver::read_results() {
  conductance_s_ = backend_.scalar(deposit_.total());
  wall_rise_k_w_ = conductance_s_ > 0 ? backend_.scalar(wall_rise_[0]) / conductance_s_ : 0;
}

void CurrentSolver::enqueue_update() {
  solver_.enqueue_solve(budget_.iterations);
}

void CurrentSolver::collect() {
  const double before_s = conductance_s_;
  read_results();
  is_calm_ = std::abs(conductance_s_ - before_s) < calm_change * before_s;
  is_rising_ = conductance_s_ < (1 - calm_change) * before_s;
  if (conductance_s_ <= 0) return;
  budget_.adapt(std::sqrt(solver_.residual_energy() / conductance_s_), live_error,
                max_live_iterations);
}

CurrentSolver::SavedState CurrentSolver::save() const {
  return {.potential = backend_.read<float>(potential_, count_),
          .last_step = backend_.read<float>(solver_.step(), count_),
          .budget = budget_,
          .conductance_s = conductance_s_,
          .wall_rise_k_w = wall_rise_k_w_,
          .is_calm = is_calm_,
          .is_rising = is_rising_};
}

}  // namespace ablate
