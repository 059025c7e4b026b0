#pragma once

#include <memory>
#include <vector>

#include "engine/base/error.hpp"

namespace ablate::flow {

/// The equations have no solution that can be trusted. The message says what to change.
class Unsolvable : public InputError {
 public:
  using InputError::InputError;
};

/// Sparse equations that are assembled and solved many times, and change little from one time to
/// the next. The factors of an earlier matrix serve for as long as they converge quickly.
class LinearSystem {
 public:
  LinearSystem();
  ~LinearSystem();
  LinearSystem(LinearSystem&& other) noexcept;
  LinearSystem& operator=(LinearSystem&& other) noexcept;

  /// Begins a new assembly.
  void reset(int unknowns);
  /// Replaces an unknown's equation. It must come before whatever is added in its row or column.
  void hold(int unknown, double value);
  void add(int row, int column, double value);
  void add_load(int row, double value);

  /// Improves a guess into the solution. Throws `Unsolvable` if the matrix is singular.
  void solve(std::vector<double>& unknowns);

 private:
  struct Content;
  std::unique_ptr<Content> content_;
};

}  // namespace ablate::flow
