#pragma once

#include <complex>

#include "engine/flow/triangle_mesh.hpp"

namespace ablate::flow {

/// Returns the developed profile on the nodes of the first column, up to the wall, of a flow that
/// varies as exp(2 pi i f t). Its mean is 1. It is Womersley's, and at 0 Hz Poiseuille's.
[[nodiscard]] std::vector<std::complex<double>> developed_profile(const TriangleMesh& mesh,
                                                                  int wall_row, double hz);

}  // namespace ablate::flow
