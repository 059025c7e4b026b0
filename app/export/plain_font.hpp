#pragma once

#include <QFont>

namespace ablate::app {

/// Returns the font for text in pictures and reports.
[[nodiscard]] inline QFont plain_font(int pixels) {
  QFont font("Inter");
  font.setPixelSize(pixels);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

}  // namespace ablate::app
