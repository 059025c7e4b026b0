#include "engine/physics/device_matrix.hpp"

#include <gmock/gmock.h>

#include "engine/base/random.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr std::uint32_t size = 1003;

/// The first half has the same three bands in each row, and the rest has rows of any shape.
SparseMatrix half_regular(Random& random) {
  SparseMatrix matrix;
  for (std::uint32_t row = 0; row < size; ++row) {
    if (row < size / 2) {
      matrix.entries.insert(matrix.entries.end(), {{row + 1, 2}, {row + 40, -1}, {row + 300, 3}});
    } else {
      for (auto column = random.bits() % size; column < size; column += 1 + random.bits() % 200)
        matrix.entries.push_back(
            {static_cast<std::uint32_t>(column), static_cast<float>(random.bits() % 5)});
    }
    matrix.end_row();
  }
  return matrix;
}

TEST(SlicedMatrix, MultipliesAsItsRowsDo) {
  Random random(1);
  const SparseMatrix matrix = half_regular(random);
  std::vector<float> x(size);
  for (float& value : x) value = static_cast<float>(random.bits() % 100);
  std::vector<float> expected(size);
  for (std::size_t row = 0; row < size; ++row) {
    for (const Entry& entry : matrix[row]) expected[row] += entry.value * x[entry.column];
  }
  for (const char* name : {"cpu", "vulkan"}) {
    const auto backend = make_backend(name);
    const Array y = backend->allocate(size);
    const auto program = backend->record(
        Phase::heat,
        {kernel::Multiply{
            .matrix = upload_sliced(*backend, matrix), .x = backend->upload(x), .y = y}});
    backend->enqueue(*program);
    backend->finish();
    EXPECT_EQ(backend->read<float>(y, size), expected) << name;
  }
}

TEST(SlicedMatrix, StoresRegularRowsAsRunsThatShareTheirValues) {
  Random random(1);
  const auto backend = make_backend("cpu");
  const SlicedMatrix sliced = upload_sliced(*backend, half_regular(random));
  const auto slices = backend->read<SlicedMatrix::Slice>(sliced.slices, sliced.count);
  const auto runs = backend->read<std::int32_t>(sliced.runs, slices.back().end_slot);
  EXPECT_THAT(std::span(runs).subspan(slices[2].first_slot, 3), testing::ElementsAre(33, 72, 332));
  EXPECT_EQ(slices[2].first_value_slot, slices[20].first_value_slot);
  EXPECT_EQ(runs.back(), -1);
}

}  // namespace
}  // namespace ablate::test
