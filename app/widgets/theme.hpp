#pragma once

#include <QColor>

namespace ablate::app {

namespace colour {
inline constexpr QRgb panel = 0x151a21;
inline constexpr QRgb well = 0x0c0f13;
inline constexpr QRgb line = 0x2a323d;
inline constexpr QRgb text = 0xdfe6ee;
inline constexpr QRgb faint_text = 0x8e9bab;
inline constexpr QRgb accent = 0x2fb5b8;
inline constexpr QRgb power = 0xffb84d;
inline constexpr QRgb impedance = 0x6cc4ff;
inline constexpr QRgb temperature = 0xff8577;
inline constexpr QRgb ecg = 0x4fd6a0;
inline constexpr QRgb warning = 0xffd58a;
}  // namespace colour

/// Applies the dark theme, which suits a dimmed room, and sets the application's name and icon.
void apply_theme();

}  // namespace ablate::app
