#pragma once

#include <QFont>

namespace ablate::app {

/// For text in pictures and on paper.
[[nodiscard]] inline QFont plain_font(int pixels) {
  QFont font("Inter");
  font.setPixelSize(pixels);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

}  // namespace ablate::app
