#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/blood_flow.hpp"
#include "engine/physics/edge_cuts.hpp"
#include "engine/tissue/law_tables.hpp"

namespace ablate {

/// What lies behind a wall: each probe's coolant, then the blood of all vessels known as regions,
/// then each stretch of tube.
namespace bath {
inline constexpr std::uint32_t region_blood = Applicator::most;
inline constexpr std::uint32_t first_stretch = region_blood + 1;
}  // namespace bath

/// A node's way to a bath: through tissue, then through the film on the wall.
struct WallLink {
  NodeId node = 0;
  std::uint32_t bath = 0;
  float tissue_w_k = 0;  ///< At 37 °C.
  float film_w_k = 0;
  float rf_share = 0;
  bool in_lumen = false;  ///< No wall at all: the node lies in the blood.

  [[nodiscard]] double series_w_k(double conductivity_factor) const {
    const double tissue = tissue_w_k * conductivity_factor;
    return tissue * film_w_k / (tissue + film_w_k);
  }
};

/// The heat equation on one mesh with one circulation, before any probe is in it. Host data; any
/// thread may build it.
struct HeatModel {
  struct Held {
    NodeId node = 0;
    double temperature_c = 0;
  };

  HeatModel(const Problem& problem, SharedMesh on_mesh, const NodeCorners& corners,
            const BloodFlow& blood);

  /// The link that takes the place of a cut edge, if the edge conducts.
  [[nodiscard]] std::optional<WallLink> link_for(const Cut& cut, std::uint32_t to_bath,
                                                 double film_w_m2_k) const;

  SharedMesh mesh;
  Circulation circulation;
  LawTables laws;
  SparseMatrix weights;  ///< W/K at 37 °C; zero where a vessel's wall cuts.
  std::vector<WallLink> links;
  std::vector<Held> held;

  std::vector<TissueId> tissue;  ///< Whose laws each node follows.
  std::vector<float> unit_j;     ///< The heat in one unit of its enthalpy.
  std::vector<float> perfusion_w_k;
  std::vector<float> metabolism_w;
  std::vector<float> source_w;

 private:
  void lump(const Problem& problem, const NodeCorners& corners);
  void add_source(const Source& source);
  void cut_region_vessels(const Problem& problem);
  void cut_tubes(const Problem& problem, const BloodFlow& blood);
  void isolate(NodeId node);

  std::vector<double> conductivity_w_mm_k_;  ///< Of each tissue at 37 °C.
};

}  // namespace ablate
