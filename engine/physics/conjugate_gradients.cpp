#include "engine/physics/conjugate_gradients.hpp"

#include <algorithm>

namespace ablate {

ConjugateGradients::ConjugateGradients(Backend& backend, std::size_t words)
    : backend_(backend),
      slots_(backend, scalar_count),
      residual_(backend.allocate(words)),
      step_(backend.allocate(words)),
      direction_(backend.allocate(words)),
      image_(backend.allocate(words)) {}

void ConjugateGradients::record(Phase phase, Kernels prepare, const Operator& matrix,
                                const Operator& preconditioner, Kernels conclude) {
  using kernel::Combine;
  using kernel::Dot;
  // The line search scales the previous step s by (s . r) / (s . A s).
  append(prepare, matrix(step_, image_));
  append(prepare, {Dot{step_, image_, slots_[curvature]}, Dot{step_, residual_, slots_[slope]},
                   Combine{.y = residual_,
                           .a = residual_,
                           .b = image_,
                           .sign = -1,
                           .over = slots_[slope],
                           .under = slots_[curvature]},
                   Combine{.y = step_,
                           .a = step_,
                           .b = step_,
                           .keep = 0,
                           .over = slots_[slope],
                           .under = slots_[curvature]}});
  start_ = backend_.record(phase, std::move(prepare));

  Kernels iterate = preconditioner(residual_, image_);
  append(iterate, {Dot{residual_, image_, slots_[energy]}, Combine{.y = direction_,
                                                                   .a = image_,
                                                                   .b = direction_,
                                                                   .over = slots_[energy],
                                                                   .under = slots_[last_energy]}});
  append(iterate, matrix(direction_, image_));
  append(iterate, {Dot{direction_, image_, slots_[curvature]},
                   Combine{.y = step_,
                           .a = step_,
                           .b = direction_,
                           .over = slots_[energy],
                           .under = slots_[curvature]},
                   Combine{.y = residual_,
                           .a = residual_,
                           .b = image_,
                           .sign = -1,
                           .over = slots_[energy],
                           .under = slots_[curvature]}});
  iterate_ = backend_.record(phase, std::move(iterate));
  conclude_ = backend_.record(phase, std::move(conclude));
}

void ConjugateGradients::enqueue_start() {
  backend_.scalar(slots_[energy]) = 0;  // The first iteration then forgets the old direction.
  backend_.enqueue(*start_);
}

void ConjugateGradients::enqueue_solve(int iterations) {
  enqueue_start();
  backend_.enqueue(*iterate_, iterations);
  backend_.enqueue(*conclude_);
}

double ConjugateGradients::solve(double factor, double tolerance, int max_iterations) {
  constexpr int batch = 4;
  enqueue_start();
  backend_.enqueue(*iterate_);
  backend_.finish();
  const double first = residual_energy();
  const double goal = std::max(first * factor, tolerance);
  for (int done = 1; done < max_iterations && residual_energy() > goal; done += batch) {
    backend_.enqueue(*iterate_, batch);
    backend_.finish();
  }
  backend_.enqueue(*conclude_);
  backend_.finish();
  return first;
}

}  // namespace ablate
