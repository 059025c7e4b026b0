#pragma once

#include "engine/flow/linear_system.hpp"
#include "engine/flow/momentum.hpp"

namespace ablate::flow {

inline constexpr const char* wall_too_soft =
    "the wall moves further than its mesh and its law allow; stiffen it, or press it less";

/// What acts on the mesh's border. Wherever nothing does, it is free of traction.
struct Conditions {
  struct Held {
    int node = 0;
    int axis = 0;
    double m_s = 0;  ///< At the step's end.
  };
  /// The pressure on the blood at the first or the last column.
  struct Opening {
    int column = 0;
    double pressure_pa = 0;
  };

  void hold(int node, const Vec2& m_s) {
    held.insert(held.end(), {{node, 0, m_s.x}, {node, 1, m_s.y}});
  }

  std::vector<Held> held;         ///< A later entry overrides an earlier one.
  std::vector<Opening> openings;  ///< With none, the pressure at node 0 is taken as zero.
};

/// The shear moduli of the solids.
struct Solids {
  double wall_pa = 0;
  double tissue_pa = 0;
};

/// Blood and the solids round it, as one incompressible body on one mesh. The mesh moves with the
/// solids. The blood fills its first rows.
class Continuum {
 public:
  explicit Continuum(TriangleMesh mesh, Solids solids = {});

  /// Takes a step, or finds the steady flow between rigid solids. Throws `Unsolvable` if the
  /// iteration does not converge or a cell turns inside out; the mesh and the velocity are then
  /// unchanged.
  void advance(const TimeStep& step, const Conditions& conditions);

  [[nodiscard]] const TriangleMesh& mesh() const { return mesh_; }
  /// Returns the row at which the blood ends.
  [[nodiscard]] int wall_row() const { return wall_row_; }
  /// These two are at the step's end.
  [[nodiscard]] const std::vector<Vec2>& velocity_m_s() const { return velocity_; }
  [[nodiscard]] double volume_m3(Matter matter) const;
  /// These three are at the moment within the step at which its equations hold.
  [[nodiscard]] const std::vector<Vec2>& mean_velocity_m_s() const { return mean_velocity_; }
  [[nodiscard]] const std::vector<Vec2>& mesh_velocity_m_s() const { return mesh_velocity_; }
  [[nodiscard]] double pressure_pa(int node) const { return unknowns_[3 * node + 2]; }
  /// Returns the least share of its area at rest that any cell has kept.
  [[nodiscard]] double least_area_share() const;

 private:
  [[nodiscard]] bool has_solid() const { return wall_row_ + 1 < mesh_.rows; }
  [[nodiscard]] double shear_modulus_pa(std::size_t cell) const;
  [[nodiscard]] std::array<int, 9> unknowns_of(std::size_t cell) const;
  void impose(const TimeStep& step, const Conditions& conditions);
  void assemble(const TimeStep& step, const TriangleMesh& moved, const std::vector<double>& before);
  void press(const TriangleMesh& moved, const Conditions::Opening& opening);
  /// Takes the velocities from the unknowns, and returns the greatest change over the greatest
  /// speed.
  double take_velocities();
  void follow_solids();
  void conclude(const TimeStep& step, const TriangleMesh& moved);

  TriangleMesh mesh_;
  std::vector<Vec2> rest_m_;
  Solids solids_;
  int wall_row_ = 0;
  /// (u, v, p) of each node. The solid's pressure at the wall follows, for each column, since it
  /// jumps there.
  std::vector<double> unknowns_;
  std::vector<Vec2> velocity_, mean_velocity_, mesh_velocity_;
  std::vector<Tensor> stress_pa_;
  LinearSystem system_;
  std::array<LinearSystem, 2> smoothing_;
};

}  // namespace ablate::flow
