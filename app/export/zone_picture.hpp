#pragma once

#include <QImage>

#include "engine/procedure/status.hpp"

namespace ablate::app {

/// A square plane through a zone.
struct ZonePlane {
  Vec3 centre_mm{};
  Vec3 right{};
  Vec3 down{};
  double half_width_mm = 0;
};

/// Draws the tissues in that plane at rest, with the ablation zone and the probes' active parts.
/// `scale` is in pixels per point of text.
[[nodiscard]] QImage zone_picture(const Status& status, const FieldSet& fields,
                                  const ZonePlane& plane, const QString& title, int side,
                                  double scale);

/// Returns the meaning of the colours that such planes have, as rich text.
[[nodiscard]] QString zone_legend_html(const Problem& problem, std::span<const ZonePlane> planes);

}  // namespace ablate::app
