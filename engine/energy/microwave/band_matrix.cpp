#include "engine/energy/microwave/band_matrix.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// row -= factor pivot_row.
void subtract(double* __restrict real, double* __restrict imaginary, Complex factor,
              const double* __restrict pivot_real, const double* __restrict pivot_imaginary,
              std::size_t count) {
  for (std::size_t at = 0; at < count; ++at) {
    real[at] -= factor.real() * pivot_real[at] - factor.imag() * pivot_imaginary[at];
    imaginary[at] -= factor.real() * pivot_imaginary[at] + factor.imag() * pivot_real[at];
  }
}

}  // namespace

BandMatrix::BandMatrix(std::size_t size, std::size_t reach)
    : size_(size), width_(reach + 1), real_(size * width_), imaginary_(size * width_) {}

void BandMatrix::add(std::size_t row, std::size_t column, Complex value) {
  real_[row * width_ + column - row] += value.real();
  imaginary_[row * width_ + column - row] += value.imag();
}

std::vector<Complex> BandMatrix::solve(std::vector<Complex> b) && {
  for (std::size_t pivot = 0; pivot < size_; ++pivot) {
    const Complex inverse = 1.0 / at(pivot, 0);
    const std::size_t width = std::min(width_, size_ - pivot);
    for (std::size_t offset = 1; offset < width; ++offset) {
      const Complex factor = at(pivot, offset) * inverse;
      if (factor == 0.0) continue;
      const std::size_t row = (pivot + offset) * width_;
      const std::size_t from = pivot * width_ + offset;
      subtract(&real_[row], &imaginary_[row], factor, &real_[from], &imaginary_[from],
               width - offset);
      b[pivot + offset] -= factor * b[pivot];
    }
  }
  for (std::size_t row = size_; row-- > 0;) {
    for (std::size_t offset = 1; offset < std::min(width_, size_ - row); ++offset)
      b[row] -= at(row, offset) * b[row + offset];
    b[row] /= at(row, 0);
  }
  return b;
}

}  // namespace ablate
