#include "app/ultrasound/scanner_knobs.hpp"

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

using Settings = UltrasoundSettings;

std::vector<ScannerKnob> hand_knobs() {
  return {
      ScannerKnob{
          .text = {.name = "us_tilt",
                   .caption = Tr::tr("Fan"),
                   .tip = Tr::tr(
                       "Sweep the plane through the patient; or drag the picture up and down"),
                   .unit = "°",
                   .step = 1,
                   .resolution = 1,
                   .keys = {"Shift+Down", "Shift+Up"},
                   .menu_texts = {Tr::tr("Fan caudally"), Tr::tr("Fan cranially")}},
          .value = &Settings::tilt_deg,
          .range = Settings::lean_range},
      ScannerKnob{
          .text = {.name = "us_rock",
                   .caption = Tr::tr("Rock"),
                   .tip = Tr::tr(
                       "Lean the transducer within its plane; or drag with the right button"),
                   .unit = "°",
                   .step = 2,
                   .resolution = 1,
                   .keys = {"Shift+Left", "Shift+Right"},
                   .menu_texts = {Tr::tr("Rock left"), Tr::tr("Rock right")}},
          .value = &Settings::rock_deg,
          .range = Settings::lean_range},
      ScannerKnob{
          .text = {.name = "us_turn",
                   .caption = Tr::tr("Rotate"),
                   .tip = Tr::tr("Rotate the transducer on the skin; 0 is transverse"),
                   .unit = "°",
                   .step = 5,
                   .resolution = 1,
                   .keys = {"Ctrl+Left", "Ctrl+Right"},
                   .menu_texts = {Tr::tr("Rotate anticlockwise"), Tr::tr("Rotate clockwise")}},
          .value = &Settings::turn_deg,
          .range = {-180, 180}},
      ScannerKnob{
          .text = {.name = "us_press",
                   .caption = Tr::tr("Press"),
                   .tip = Tr::tr(
                       "Press the transducer into the wall, which brings all beneath it nearer"),
                   .unit = " mm",
                   .step = 2,
                   .resolution = 1,
                   .keys = {"Alt+Shift+U", "Alt+U"},
                   .menu_texts = {Tr::tr("Press less"), Tr::tr("Press harder")}},
          .value = &Settings::press_mm,
          .range = {0, Settings::press_range.max}},
  };
}

std::vector<ScannerKnob> picture_knobs() {
  return {
      ScannerKnob{.text = {.name = "us_depth",
                           .caption = Tr::tr("Depth"),
                           .tip = Tr::tr("How deep the picture reaches"),
                           .unit = " cm",
                           .step = 10,
                           .resolution = 10,
                           .keys = {"-", "="},
                           .menu_texts = {Tr::tr("Shallower"), Tr::tr("Deeper")},
                           .to_unit = 0.1},
                  .value = &Settings::depth_mm,
                  .range = Settings::depth_range},
      ScannerKnob{
          .text = {.name = "us_zoom",
                   .caption = Tr::tr("Zoom"),
                   .tip = Tr::tr(
                       "Or scroll over the picture with Ctrl, and drag it with the middle button"),
                   .unit = "×",
                   .step = 0.5,
                   .resolution = 0.1,
                   .keys = {"Ctrl+-", "Ctrl+="},
                   .menu_texts = {Tr::tr("Zoom the ultrasound out"),
                                  Tr::tr("Zoom the ultrasound in")}},
          .value = &Settings::zoom,
          .range = Settings::zoom_range},
      ScannerKnob{.text = {.name = "us_gain",
                           .caption = Tr::tr("Gain"),
                           .tip = Tr::tr("Amplifies the whole picture"),
                           .unit = " dB",
                           .step = 2,
                           .resolution = 1,
                           .keys = {"Ctrl+Down", "Ctrl+Up"},
                           .menu_texts = {Tr::tr("Less gain"), Tr::tr("More gain")}},
                  .value = &Settings::gain_db,
                  .range = Settings::gain_range},
      ScannerKnob{.text = {.name = "us_near",
                           .caption = Tr::tr("Near"),
                           .tip = Tr::tr("The gain at the top of the picture"),
                           .unit = " dB",
                           .step = 3,
                           .resolution = 1,
                           .keys = {"Alt+Shift+Q", "Alt+Q"},
                           .menu_texts = {Tr::tr("Less near gain"), Tr::tr("More near gain")}},
                  .value = &Settings::near_gain_db,
                  .range = Settings::depth_gain_range},
      ScannerKnob{.text = {.name = "us_mid",
                           .caption = Tr::tr("Mid"),
                           .tip = Tr::tr("The gain in the middle of the picture"),
                           .unit = " dB",
                           .step = 3,
                           .resolution = 1,
                           .keys = {"Alt+Shift+W", "Alt+W"},
                           .menu_texts = {Tr::tr("Less mid gain"), Tr::tr("More mid gain")}},
                  .value = &Settings::mid_gain_db,
                  .range = Settings::depth_gain_range},
      ScannerKnob{.text = {.name = "us_far",
                           .caption = Tr::tr("Far"),
                           .tip = Tr::tr("The gain at the bottom of the picture"),
                           .unit = " dB",
                           .step = 3,
                           .resolution = 1,
                           .keys = {"Alt+Shift+E", "Alt+E"},
                           .menu_texts = {Tr::tr("Less far gain"), Tr::tr("More far gain")}},
                  .value = &Settings::far_gain_db,
                  .range = Settings::depth_gain_range},
  };
}

std::vector<ScannerKnob> beam_knobs() {
  return {
      ScannerKnob{.text = {.name = "us_focus",
                           .caption = Tr::tr("Focus"),
                           .tip = Tr::tr("Where the beam is narrowest; or click the depth scale"),
                           .unit = " cm",
                           .step = 10,
                           .resolution = 5,
                           .keys = {"Alt+-", "Alt+="},
                           .menu_texts = {Tr::tr("Focus shallower"), Tr::tr("Focus deeper")},
                           .to_unit = 0.1},
                  .value = &Settings::focus_mm,
                  .range = Settings::down_range},
      ScannerKnob{
          .text = {.name = "us_frequency",
                   .caption = Tr::tr("Freq."),
                   .tip = Tr::tr("A higher frequency shows finer detail, and reaches less deep"),
                   .unit = " MHz",
                   .step = 0.5,
                   .resolution = 0.5,
                   .keys = {"Shift+Q", "Q"},
                   .menu_texts = {Tr::tr("Lower frequency"), Tr::tr("Higher frequency")}},
          .value = &Settings::megahertz,
          .range = Settings::megahertz_range},
      ScannerKnob{.text = {.name = "us_smoothing",
                           .caption = Tr::tr("Smooth"),
                           .tip = Tr::tr("Speckle reduction"),
                           .unit = " %",
                           .step = 0.1,
                           .resolution = 0.1,
                           .keys = {"Alt+Shift+R", "Alt+R"},
                           .menu_texts = {Tr::tr("More speckle"), Tr::tr("Less speckle")},
                           .to_unit = 100},
                  .value = &Settings::smoothing,
                  .range = Settings::smoothing_range},
      ScannerKnob{
          .text = {.name = "us_scale",
                   .caption = Tr::tr("Scale"),
                   .tip = Tr::tr("Faster flow than this aliases, and much slower flow is lost"),
                   .unit = " cm/s",
                   .step = 4,
                   .resolution = 2,
                   .keys = {"Alt+Shift+D", "Alt+D"},
                   .menu_texts = {Tr::tr("Lower Doppler scale"), Tr::tr("Higher Doppler scale")}},
          .value = &Settings::scale_cm_s,
          .range = Settings::scale_range,
          .applies =
              [](const Settings& settings) {
                return settings.has_doppler || settings.has_spectrum;
              }},
      ScannerKnob{.text = {.name = "us_correction",
                           .caption = Tr::tr("Corr. angle"),
                           .tip = Tr::tr("Lay the green line along the vessel, so that the "
                                         "spectrum gives its true speed"),
                           .unit = "°",
                           .step = 5,
                           .resolution = 1,
                           .keys = {"Alt+Shift+A", "Alt+A"},
                           .menu_texts = {Tr::tr("Correct the angle clockwise"),
                                          Tr::tr("Correct the angle anticlockwise")}},
                  .value = &Settings::correction_deg,
                  .range = Settings::correction_range,
                  .applies = [](const Settings& settings) { return settings.has_spectrum; }},
  };
}

}  // namespace

std::vector<ScannerKnob> scanner_knobs() {
  std::vector<ScannerKnob> all = hand_knobs();
  for (const auto& more : {picture_knobs(), beam_knobs()})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

}  // namespace ablate::app
