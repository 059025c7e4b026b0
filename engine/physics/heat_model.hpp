#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/blood_flow.hpp"
#include "engine/physics/edge_cuts.hpp"
#include "engine/tissue/law_tables.hpp"

namespace ablate {

/// A bath is the fluid behind a wall. Baths are numbered in this order: each probe's coolant, the
/// blood of all vessels given as regions, each boundary's surroundings, each stretch of tube.
namespace bath {
inline constexpr std::uint32_t region_blood = max_probes;
inline constexpr std::uint32_t first_ambient = region_blood + 1;
inline constexpr std::uint32_t first_stretch = first_ambient + Boundary::max_count;
}  // namespace bath

/// The thermal path from a node to a bath: the tissue and the wall's film, in series.
struct WallLink {
  NodeId node = 0;
  std::uint32_t bath = 0;
  float tissue_w_k = 0;  ///< At 37 °C.
  float film_w_k = 0;    ///< For a link to surroundings, this is the area in m2 instead.
  float deposit_share = 0;
  bool in_lumen = false;  ///< If true, the node is in the blood and there is no wall.

  [[nodiscard]] double series_w_k(double conductivity_factor) const {
    const double tissue = tissue_w_k * conductivity_factor;
    return tissue * film_w_k / (tissue + film_w_k);
  }
  /// Returns the surroundings that the link leads to, or null for any other bath.
  [[nodiscard]] const Ambient* ambient(const Problem& problem) const {
    if (bath < bath::first_ambient || bath >= bath::first_stretch) return nullptr;
    const std::optional<Ambient>& own = problem.boundaries[bath - bath::first_ambient].ambient;
    return own ? &*own : nullptr;
  }
};

/// The discrete heat equation for one mesh and one circulation, without probes. It is host data,
/// which any thread may build.
struct HeatModel {
  /// A node with a fixed temperature.
  struct FixedTemperature {
    NodeId node = 0;
    double temperature_c = 0;
  };

  /// The part of `source_w` that comes on gradually.
  struct Ramp {
    double span_s = 0;
    std::vector<double> watts;
  };

  /// Conduction is not smoothed near `metal`, where probes may cut it later.
  HeatModel(const Problem& problem, SharedMesh on_mesh, const NodeCorners& corners,
            const BloodFlow& blood, std::vector<Rod> metal);

  /// Returns the link that replaces a cut edge, or nullopt unless the edge's weight is positive.
  [[nodiscard]] std::optional<WallLink> link_for(const Cut& cut, std::uint32_t to_bath,
                                                 double film_w_m2_k) const;

  [[nodiscard]] std::vector<float> source_w_at(double time_s) const;

  SharedMesh mesh;
  Circulation circulation;
  LawTables laws;
  SparseMatrix weights;  ///< W/K at 37 °C; zero where a vessel's wall cuts.
  std::vector<WallLink> links;
  std::vector<FixedTemperature> fixed;

  std::vector<TissueId> tissue;              ///< The tissue whose laws each node follows.
  std::vector<bool> is_fluid;                ///< As in a `FieldSet`.
  std::vector<std::uint8_t> touches_tumour;  ///< 1 at each node of a tumour's tetrahedra.
  std::vector<float> unit_j;                 ///< The heat in one unit of each node's enthalpy.
  std::vector<float> perfusion_w_k;
  std::vector<float> metabolism_w;
  std::vector<float> source_w;
  std::vector<Ramp> ramps;

 private:
  void lump(const Problem& problem, const NodeCorners& corners);
  void add_boundaries(const Problem& problem);
  void add_source(const Source& source, const Anatomy& anatomy);
  void cut_air(const Problem& problem);
  void cut_region_vessels(const Problem& problem, const BloodFlow& blood);
  void cut_tubes(const Problem& problem, const BloodFlow& blood);
  void isolate(NodeId node);

  std::vector<double> conductivity_w_mm_k_;  ///< Per tissue, at 37 °C.
};

}  // namespace ablate
