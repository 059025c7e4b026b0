#include "engine/energy/microwave/antenna_field.hpp"

#include <numbers>
#include <stdexcept>

#include "engine/tissue/laws.hpp"

namespace ablate {
namespace {

constexpr double angular_frequency = 2 * std::numbers::pi * 2.45e9;
constexpr double vacuum_f_m = 8.8541878e-12;
constexpr double k0_per_mm = angular_frequency / 2.99792458e11;
constexpr Complex j{0, 1};
enum Axis : std::uint8_t { radial, axial };

/// The discrete equation is a network: u is the potential, and each half of a cell a resistor of
/// e times its `path`. Metal is cut out, so that du/dn = 0 on it.
class Network {
 public:
  Network(const AntennaGrid& grid, std::span<const Complex> surroundings)
      : grid_(grid), permittivity_(surroundings.begin(), surroundings.end()) {
    const std::optional<Antenna::Part> port = grid.antenna.port();
    if (!port) throw std::logic_error("an antenna has no port");
    port_r_mm_ = port->r_mm;
    line_index_ = std::sqrt(port->permittivity.value_or(1));
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
      if (const Antenna::Part* part = grid.part_of(cell))
        permittivity_[cell] = part->permittivity.value_or(0);
    }
  }

  /// Returns u for an incoming wave of amplitude 1.
  [[nodiscard]] std::vector<Complex> solve() const {
    BandMatrix matrix(grid_.size(), grid_.columns());
    std::vector<Complex> load(grid_.size());
    for (std::size_t cell = 0; cell < grid_.size(); ++cell) {
      if (is_metal(cell)) {
        matrix.add(cell, cell, 1);
        continue;
      }
      matrix.add(cell, cell,
                 to_outside(cell) - k0_per_mm * k0_per_mm * log_width(cell) * height_mm(cell));
      if (is_port(cell)) load[cell] = 2.0 * absorbing(cell, axial, 1);
    }
    for_each_face([&](std::size_t first, std::size_t second, double near, double far) {
      const Complex conductance = 1.0 / (permittivity_[first] * near + permittivity_[second] * far);
      matrix.add(first, first, conductance);
      matrix.add(second, second, conductance);
      matrix.add(first, second, -conductance);
    });
    return std::move(matrix).solve(std::move(load));
  }

  /// A resistor of e g that carries the flux F takes the power -Im(e) g |F|^2 pi eta_0 / k0.
  [[nodiscard]] std::vector<double> absorbed(std::span<const Complex> u) const {
    const double per_port_power = line_index_ / (k0_per_mm * log_port_width());
    std::vector<double> shares(grid_.size());
    for_each_face([&](std::size_t first, std::size_t second, double near, double far) {
      const double flux_squared =
          std::norm(u[first] - u[second]) /
          std::norm(permittivity_[first] * near + permittivity_[second] * far);
      shares[first] -= permittivity_[first].imag() * near * flux_squared * per_port_power;
      shares[second] -= permittivity_[second].imag() * far * flux_squared * per_port_power;
    });
    return shares;
  }

  /// S11 = 1 - the mean of u over the port, weighted by 1 / r.
  [[nodiscard]] double reflected(std::span<const Complex> u) const {
    Complex sum = 0;
    for (std::size_t cell = grid_.size() - grid_.columns(); cell < grid_.size(); ++cell) {
      if (!is_port(cell)) continue;
      const Complex inflow = absorbing(cell, axial, 1) * (2.0 - u[cell]);
      sum += log_width(cell) * (u[cell] + inflow * permittivity_[cell] * path(cell, axial, 1));
    }
    return std::norm(1.0 - sum / log_port_width());
  }

 private:
  [[nodiscard]] bool is_metal(std::size_t cell) const { return permittivity_[cell] == 0.0; }
  [[nodiscard]] bool is_port(std::size_t cell) const {
    const double r_mm = grid_.centre_mm(cell)[radial];
    return cell + grid_.columns() >= grid_.size() && r_mm > port_r_mm_[0] && r_mm < port_r_mm_[1];
  }
  [[nodiscard]] double log_port_width() const { return std::log(port_r_mm_[1] / port_r_mm_[0]); }
  [[nodiscard]] double height_mm(std::size_t cell) const {
    return (grid_.high_mm(cell) - grid_.low_mm(cell))[axial];
  }
  /// Returns the integral of dr / r over the cell. On the axis u grows as r^2, which keeps it
  /// finite.
  [[nodiscard]] double log_width(std::size_t cell) const {
    const double inner_mm = grid_.low_mm(cell)[radial];
    return inner_mm > 0 ? std::log(grid_.high_mm(cell)[radial] / inner_mm) : 2;
  }
  /// Returns the resistance at e = 1 from a cell's centre to its low (0) or its high (1) face.
  [[nodiscard]] double path(std::size_t cell, Axis axis, int side) const {
    if (axis == axial) return height_mm(cell) / 2 / log_width(cell);
    const double face_mm = (side == 0 ? grid_.low_mm(cell) : grid_.high_mm(cell))[radial];
    const double centre_mm = grid_.centre_mm(cell)[radial];
    return std::abs(face_mm * face_mm - centre_mm * centre_mm) / 2 / height_mm(cell);
  }
  /// Returns the conductance through a face on which du/dn + j k0 sqrt(e) u = 0.
  [[nodiscard]] Complex absorbing(std::size_t cell, Axis axis, int side) const {
    const Complex e = permittivity_[cell];
    const double face = axis == axial ? log_width(cell) : height_mm(cell) / grid_.r_mm.back();
    return 1.0 / (e * path(cell, axis, side) + std::sqrt(e) / (j * k0_per_mm * face));
  }
  /// Returns a cell's conductance to the axis, where u = 0, and through the grid's outer faces.
  [[nodiscard]] Complex to_outside(std::size_t cell) const {
    const std::size_t column = cell % grid_.columns();
    Complex sum = 0;
    if (column == 0) sum += 1.0 / (permittivity_[cell] * path(cell, radial, 0));
    if (column + 1 == grid_.columns()) sum += absorbing(cell, radial, 1);
    if (cell < grid_.columns()) sum += absorbing(cell, axial, 0);
    if (cell + grid_.columns() >= grid_.size()) sum += absorbing(cell, axial, 1);
    return sum;
  }
  /// Calls `visit(first, second, first's path, second's path)` for each face outside the metal.
  template <class Visit>
  void for_each_face(const Visit& visit) const {
    for (std::size_t cell = 0; cell < grid_.size(); ++cell) {
      if (is_metal(cell)) continue;
      if (const std::size_t next = cell + 1; next % grid_.columns() != 0 && !is_metal(next))
        visit(cell, next, path(cell, radial, 1), path(next, radial, 0));
      if (const std::size_t next = cell + grid_.columns(); next < grid_.size() && !is_metal(next))
        visit(cell, next, path(cell, axial, 1), path(next, axial, 0));
    }
  }

  const AntennaGrid& grid_;
  std::vector<Complex> permittivity_;  ///< 0 in metal.
  glm::dvec2 port_r_mm_{};
  double line_index_ = 1;  ///< The feed line's index of refraction.
};

}  // namespace

Complex tissue_permittivity(double hottest_c) {
  const double temperature_c = std::clamp(hottest_c, body_c, 1000.0);
  const double relative = 1 + 48.391 / (1 + std::exp(0.0764 * (temperature_c - 82.271)));
  const double sigma_s_m = 2.173 / (1 + std::exp(0.0697 * (temperature_c - 85.375)));
  return {relative, -sigma_s_m / (angular_frequency * vacuum_f_m)};
}

AntennaField solve_field(const AntennaGrid& grid, std::span<const Complex> surroundings) {
  const Network network(grid, surroundings);
  const std::vector<Complex> u = network.solve();
  return {network.absorbed(u), network.reflected(u)};
}

}  // namespace ablate
