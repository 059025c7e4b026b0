#pragma once

#include "engine/devices/antenna.hpp"

namespace ablate {

/// The cells on which an antenna's field is solved: rings between lines of constant r and z, with a
/// line on each edge of a part. Cells are numbered outward first.
struct AntennaGrid {
  /// The antenna must have a port. `fineness` divides the size of every cell.
  explicit AntennaGrid(Antenna design, double fineness = 1);

  [[nodiscard]] std::size_t columns() const { return r_mm.size() - 1; }
  [[nodiscard]] std::size_t rows() const { return z_mm.size() - 1; }
  [[nodiscard]] std::size_t size() const { return columns() * rows(); }
  /// Returns (r, z) at a cell's low corner and at its high one.
  [[nodiscard]] glm::dvec2 low_mm(std::size_t cell) const {
    return {r_mm[cell % columns()], z_mm[cell / columns()]};
  }
  [[nodiscard]] glm::dvec2 high_mm(std::size_t cell) const {
    return {r_mm[cell % columns() + 1], z_mm[cell / columns() + 1]};
  }
  [[nodiscard]] glm::dvec2 centre_mm(std::size_t cell) const {
    return (low_mm(cell) + high_mm(cell)) / 2.0;
  }
  /// Returns null for a cell outside the antenna.
  [[nodiscard]] const Antenna::Part* part_of(std::size_t cell) const {
    return antenna.part_at(centre_mm(cell)[0], centre_mm(cell)[1]);
  }

  Antenna antenna;
  std::vector<double> r_mm, z_mm;  ///< The lines.
};

}  // namespace ablate
