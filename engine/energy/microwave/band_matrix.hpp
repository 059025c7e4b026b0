#pragma once

#include <complex>
#include <vector>

namespace ablate {

using Complex = std::complex<double>;

/// A complex symmetric matrix, which is not Hermitian, with all its entries near the diagonal.
/// Eigen's Cholesky solvers take only Hermitian ones, and its sparse LU does not use the symmetry.
class BandMatrix {
 public:
  /// An entry may lie up to `reach` columns from the diagonal.
  BandMatrix(std::size_t size, std::size_t reach);

  /// Adds to an entry and its mirror image. `column` is at least `row`.
  void add(std::size_t row, std::size_t column, Complex value);
  /// Returns x with A x = b, by L D L^T without pivots, which overwrites the matrix.
  [[nodiscard]] std::vector<Complex> solve(std::vector<Complex> b) &&;

 private:
  [[nodiscard]] Complex at(std::size_t row, std::size_t offset) const {
    return {real_[row * width_ + offset], imaginary_[row * width_ + offset]};
  }

  std::size_t size_;
  std::size_t width_;
  /// Each row from its diagonal on. The two parts are kept apart, so that loops vectorise.
  std::vector<double> real_, imaginary_;
};

}  // namespace ablate
