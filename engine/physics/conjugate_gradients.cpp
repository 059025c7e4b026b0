#include "engine/physics/conjugate_gradients.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

/// Returns how many more iterations to run before the next look, which costs a wait for the device.
/// `done` iterations have cut the residual's energy to `reached` of the first, and it must fall to
/// `wanted`. Their mean rate gives the number, unless they are too few to tell.
int next_batch(int done, double reached, double wanted) {
  constexpr int fewest = 3;
  constexpr int first_batch = 6;
  constexpr int max_growth = 4;
  if (done == 1) return first_batch;
  if (reached >= 1 || wanted <= 0) return done;
  const double more = done * (std::log(wanted) / std::log(reached) - 1);
  return static_cast<int>(std::clamp<double>(std::ceil(1.1 * more), fewest, max_growth * done));
}

}  // namespace

ConjugateGradients::ConjugateGradients(Backend& backend, std::size_t words)
    : backend_(backend),
      slots_(backend, scalar_count),
      residual_(backend.allocate(words)),
      step_(backend.allocate(words)),
      direction_(backend.allocate(words)),
      image_(backend.allocate(words)) {}

void ConjugateGradients::record(Phase phase, Kernels prepare, const Operator& matrix,
                                const Operator& preconditioner, Kernels conclude) {
  using kernel::Advance;
  using kernel::Combine;
  using kernel::Dot;
  // The line search scales the previous step s by (s . r) / (s . A s).
  append(prepare, matrix(step_, image_));
  append(prepare,
         {Dot{step_, image_, slots_[curvature]}, Dot{step_, residual_, slots_[slope]},
          Advance{step_, step_, residual_, image_, 0, {slots_[slope], slots_[curvature]}}});
  start_ = backend_.record(phase, std::move(prepare));

  Kernels iterate = preconditioner(residual_, image_);
  append(iterate, {Dot{residual_, image_, slots_[energy]}, Combine{.y = direction_,
                                                                   .a = image_,
                                                                   .b = direction_,
                                                                   .over = slots_[energy],
                                                                   .under = slots_[last_energy]}});
  append(iterate, matrix(direction_, image_));
  append(iterate,
         {Dot{direction_, image_, slots_[curvature]},
          Advance{step_, direction_, residual_, image_, 1, {slots_[energy], slots_[curvature]}}});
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
  enqueue_start();
  backend_.enqueue(*iterate_);
  backend_.finish();
  const double first = residual_energy();
  const double goal = std::max(first * factor, tolerance);
  for (int done = 1; done < max_iterations && residual_energy() > goal;) {
    const int batch =
        std::min(next_batch(done, residual_energy() / first, goal / first), max_iterations - done);
    backend_.enqueue(*iterate_, batch);
    backend_.finish();
    done += batch;
  }
  backend_.enqueue(*conclude_);
  backend_.finish();
  return first;
}

}  // namespace ablate
