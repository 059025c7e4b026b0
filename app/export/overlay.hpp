#pragma once

#include <QStringList>

#include "gpu/scene/scene.hpp"

namespace ablate::app {

/// The scene's frame with legend, compass, scale bar and notices over it. `scale` is the size of a
/// point of text in pixels. A Qt application must exist.
[[nodiscard]] gpu::Frame compose_with_overlay(gpu::Scene& scene, const gpu::View& view,
                                              const Status& status,
                                              const std::shared_ptr<const FieldSet>& fields,
                                              const glm::ivec2& size, double scale);

/// What the viewer must know so as not to misread the picture.
[[nodiscard]] QStringList notices(const gpu::View& view, const Status& status,
                                  const FieldSet& fields);

}  // namespace ablate::app
