#pragma once

#include <QTextDocument>
#include <span>

#include "engine/scenario/exercise.hpp"

namespace ablate::app {

/// Returns the lessons as rich text, and gives their pictures to the document that will show it.
[[nodiscard]] QString lessons_html(std::span<const Lesson> lessons, QTextDocument& document,
                                   double pixel_ratio);

}  // namespace ablate::app
