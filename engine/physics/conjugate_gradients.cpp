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
  append(prepare, matrix(step_, image_));
  append(prepare, {Dot{step_, image_, slots_[curvature]}, Dot{step_, residual_, slots_[slope]},
                   Combine{residual_, residual_, image_, 1, -1, slots_[slope], slots_[curvature]},
                   Combine{step_, step_, step_, 0, 1, slots_[slope], slots_[curvature]}});
  start_ = backend_.record(phase, std::move(prepare));

  Kernels iterate = preconditioner(residual_, image_);
  append(iterate,
         {Dot{residual_, image_, slots_[energy]},
          Combine{direction_, image_, direction_, 1, 1, slots_[energy], slots_[last_energy]}});
  append(iterate, matrix(direction_, image_));
  append(iterate,
         {Dot{direction_, image_, slots_[curvature]},
          Combine{step_, step_, direction_, 1, 1, slots_[energy], slots_[curvature]},
          Combine{residual_, residual_, image_, 1, -1, slots_[energy], slots_[curvature]}});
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

double ConjugateGradients::solve(double factor, double enough, int max_iterations) {
  constexpr int batch = 4;
  enqueue_start();
  backend_.enqueue(*iterate_);
  backend_.finish();
  const double first = residual_energy();
  const double goal = std::max(first * factor, enough);
  for (int done = 1; done < max_iterations && residual_energy() > goal; done += batch) {
    backend_.enqueue(*iterate_, batch);
    backend_.finish();
  }
  backend_.enqueue(*conclude_);
  backend_.finish();
  return first;
}

}  // namespace ablate
