#pragma once

#include "engine/physics/heat_model.hpp"

namespace ablate {

/// A heat model with the probes cut into it.
///
/// A node inside metal keeps its edges while its neighbours lose theirs to it. So it follows the
/// tissue around it, which fills the picture and the lesion there, without taking part in the
/// balance of heat.
struct HeatOperator {
  HeatOperator(const Problem& problem, const HeatModel& model, const Applicators& applicators,
               double span_s);

  SparseMatrix weights;
  std::vector<WallLink> links;  ///< In rising order of nodes.
  std::vector<NodeId> in_metal;
  SparseMatrix thermocouples;  ///< A row a probe.
  bool can_freeze = false;
  int steps_per_tick = 1;           ///< Enough to be stable at any temperature that can occur.
  double theta = 0;                 ///< The problem's, or 1 where that would need too many steps.
  std::vector<float> capacity_j_k;  ///< The least of each node.

 private:
  void add_probe(const HeatModel& model, const Applicator& applicator, std::uint32_t index);
  void choose_steps(const Problem& problem, const HeatModel& model, double coldest_c,
                    double span_s);
};

}  // namespace ablate
