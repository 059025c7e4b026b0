#pragma once

#include "engine/physics/heat_model.hpp"

namespace ablate {

/// A heat model with the probes cut into it.
///
/// A node inside metal keeps its edges, while its neighbours lose their edges to it. It therefore
/// follows the surrounding tissue, which leaves no hole in pictures or the lesion, but takes no
/// part in the heat balance.
struct HeatOperator {
  HeatOperator(const Problem& problem, const HeatModel& model, const Applicators& applicators,
               double span_s);

  SparseMatrix weights;
  std::vector<WallLink> links;  ///< Sorted by node.
  std::vector<NodeId> in_metal;
  SparseMatrix thermocouples;  ///< One row per probe, whose weights give the tip's temperature.
  bool can_freeze = false;
  int steps_per_tick = 1;           ///< Enough for stability at any temperature that can occur.
  double theta = 0;                 ///< The problem's theta, or 1 if that needs too many steps.
  std::vector<float> capacity_j_k;  ///< Each node's minimum heat capacity.

 private:
  void add_probe(const HeatModel& model, const Applicator& applicator, std::uint32_t index);
  void choose_steps(const Problem& problem, const HeatModel& model, double coldest_c,
                    double span_s);
};

}  // namespace ablate
