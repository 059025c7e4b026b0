#pragma once

#include <QLineF>
#include <QVector>

#include "engine/anatomy/voxels.hpp"

namespace ablate::app {

/// Returns the line on which a slice has that value, by marching squares. It is in the slice's
/// pixels, from its corner.
[[nodiscard]] QVector<QLineF> isoline(const Voxels<float>& slice, double value);

}  // namespace ablate::app
