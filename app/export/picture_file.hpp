#pragma once

#include <QImage>

#include "engine/imaging/ct.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/procedure/status.hpp"
#include "engine/scenario/scenario.hpp"
#include "gpu/core/devices.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::app {

[[nodiscard]] QImage to_image(const gpu::Picture& picture);
[[nodiscard]] QImage to_image(const Voxels<float>& slice, const CtWindow& window);

void write_png(const Path& path, const QImage& image);

void write_png(const Path& path, const gpu::SharedDevice& device, const gpu::Frame& frame);

/// Writes a PNG of the given state from the window's initial view. Needs no display.
void write_first_view(const Path& path, const gpu::SharedDevice& device,
                      const SharedScenario& scenario, const Status& status,
                      const std::shared_ptr<const FieldSet>& fields);

}  // namespace ablate::app
