#pragma once

#include <QPainter>

#include "engine/base/progress.hpp"
#include "engine/flow/film.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// Paints one frame of a film: its readings, its picture and three curves. The living layer of an
/// `earlier` run is drawn for comparison.
void paint_vessel_sheet(QPainter& painter, const QRectF& area, const flow::Film& film,
                        std::size_t frame, const std::vector<flow::Reading>& earlier = {});

[[nodiscard]] QImage vessel_sheet(const flow::Film& film, std::size_t frame, const QSize& size);

/// Shows each of the film's frames once, so that a pulse is slowed and heating is quickened.
void write_vessel_video(const Path& path, const flow::Film& film, const QSize& size,
                        const ProgressFraction& report);

}  // namespace ablate::app
