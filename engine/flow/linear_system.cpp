#include "engine/flow/linear_system.hpp"

#include <Eigen/SparseLU>
#include <limits>
#include <optional>

namespace ablate::flow {

struct LinearSystem::Content {
  using Matrix = Eigen::SparseMatrix<double>;

  void factorise() {
    constexpr double pivot_threshold = 0.01;
    scale = matrix.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
    factors.setPivotThreshold(pivot_threshold);
    factors.compute(scale.asDiagonal() * matrix * scale.asDiagonal());
    if (factors.info() != Eigen::Success) scale.resize(0);
  }

  /// Corrects x by the factors' answer to its residual, until that no longer matters. Returns false
  /// if the corrections shrink too slowly.
  bool refine(Eigen::Ref<Eigen::VectorXd> x) const {
    constexpr double tolerance = 1e-8;
    constexpr double slowest_rate = 0.2;
    if (scale.size() != x.size()) return false;
    for (double last = std::numeric_limits<double>::max();;) {
      const Eigen::VectorXd residual = scale.cwiseProduct(load - matrix * x);
      const Eigen::VectorXd correction = factors.solve(residual);
      const double size = correction.norm();
      if (!std::isfinite(size) || size > slowest_rate * last) return false;
      x += scale.cwiseProduct(correction);
      if (size <= tolerance * x.cwiseQuotient(scale).norm()) return true;
      last = size;
    }
  }

  std::vector<Eigen::Triplet<double>> entries;
  std::vector<std::optional<double>> held;
  Eigen::VectorXd load;
  Matrix matrix;
  /// It gave the factorised matrix a unit diagonal, so that pascals and metres weigh alike.
  Eigen::VectorXd scale;
  Eigen::SparseLU<Matrix> factors;
};

LinearSystem::LinearSystem() : content_(std::make_unique<Content>()) {}
LinearSystem::~LinearSystem() = default;
LinearSystem::LinearSystem(LinearSystem&&) noexcept = default;
LinearSystem& LinearSystem::operator=(LinearSystem&&) noexcept = default;

void LinearSystem::reset(int unknowns) {
  content_->entries.clear();
  content_->held.assign(unknowns, std::nullopt);
  content_->load.setZero(unknowns);
}

void LinearSystem::hold(int unknown, double value) {
  content_->held[unknown] = value;
}

void LinearSystem::add(int row, int column, double value) {
  if (content_->held[row]) return;
  if (const std::optional<double>& known = content_->held[column]) {
    content_->load[row] -= value * *known;
  } else {
    content_->entries.emplace_back(row, column, value);
  }
}

void LinearSystem::add_load(int row, double value) {
  if (!content_->held[row]) content_->load[row] += value;
}

void LinearSystem::solve(std::vector<double>& unknowns) {
  Content& own = *content_;
  const auto size = static_cast<int>(own.held.size());
  // Held unknowns are solved for as zeros, so that their units do not upset the tolerance.
  for (int row = 0; row < size; ++row) {
    if (!own.held[row]) continue;
    own.entries.emplace_back(row, row, 1);
    unknowns[row] = 0;
  }
  own.matrix.resize(size, size);
  own.matrix.setFromTriplets(own.entries.begin(), own.entries.end());
  Eigen::Map<Eigen::VectorXd> x(unknowns.data(), size);
  if (!own.refine(x)) {
    own.factorise();
    x.setZero();
    if (!own.refine(x)) throw Unsolvable("its equations are singular; use milder figures");
  }
  for (int row = 0; row < size; ++row) unknowns[row] = own.held[row].value_or(unknowns[row]);
}

}  // namespace ablate::flow
