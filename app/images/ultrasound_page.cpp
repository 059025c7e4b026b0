#include "app/images/ultrasound_page.hpp"

#include <QGridLayout>

namespace ablate::app {
namespace {

struct KnobText {
  const char* name;
  const char* caption;
  const char* tip;
  double UltrasoundSettings::* value;
  double least, most, step;
  std::array<const char*, 2> keys;
  std::array<const char*, 2> entries;
};

constexpr double lean = UltrasoundSettings::max_lean_deg;
constexpr std::array<KnobText, 5> knob_texts{{
    {"us_tilt",
     "Tilt",
     "Sweep the plane through the patient; or drag the picture up and down",
     &UltrasoundSettings::tilt_deg,
     -lean,
     lean,
     1,
     {"Shift+Down", "Shift+Up"},
     {"Tilt back", "Tilt on"}},
    {"us_rock",
     "Rock",
     "Lean the transducer within its plane; or drag with the right button",
     &UltrasoundSettings::rock_deg,
     -lean,
     lean,
     2,
     {"Shift+Left", "Shift+Right"},
     {"Rock left", "Rock right"}},
    {"us_turn",
     "Turn",
     "Turn the transducer on the skin; 0 is transverse",
     &UltrasoundSettings::turn_deg,
     -180,
     180,
     5,
     {"Ctrl+Left", "Ctrl+Right"},
     {"Turn back", "Turn on"}},
    {"us_depth",
     "Depth",
     "How deep the picture reaches",
     &UltrasoundSettings::depth_mm,
     UltrasoundSettings::min_depth_mm,
     UltrasoundSettings::max_depth_mm,
     10,
     {"-", "="},
     {"Shallower", "Deeper"}},
    {"us_gain",
     "Gain",
     "How bright the picture is",
     &UltrasoundSettings::gain_db,
     -UltrasoundSettings::max_gain_db,
     UltrasoundSettings::max_gain_db,
     2,
     {"Ctrl+Down", "Ctrl+Up"},
     {"Less gain", "More gain"}},
}};

}  // namespace

UltrasoundPage::UltrasoundPage(Session& session, Aiming& aiming, const Body& body,
                               const Machine& machine, QMenu* menu)
    : session_(session), view_(new UltrasoundView(session, aiming, body, machine)) {
  auto* controls = new QVBoxLayout;
  controls->setContentsMargins(10, 0, 10, 6);
  controls->addLayout(make_switches(menu));
  QMenu* moves = menu->addMenu("Transducer and scanner");
  add_slides(moves, body);
  controls->addLayout(make_knobs(moves));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(view_, 1);
  column->addLayout(controls);
}

void UltrasoundPage::change(const std::function<void(UltrasoundSettings&)>& edit) {
  UltrasoundSettings held = session_.ultrasound();
  edit(held);
  session_.set_ultrasound(held);
}

QLayout* UltrasoundPage::make_switches(QMenu* menu) {
  freeze_ = add_switch(
      this, menu, {"freeze", "Freeze", Qt::Key_Z, "Hold the ultrasound picture still"}, false,
      [this](bool on) { change([on](UltrasoundSettings& held) { held.is_frozen = on; }); });
  doppler_ = add_switch(
      this, menu,
      {"doppler", "Doppler", Qt::Key_V, "Colour the flow: red towards the transducer, blue away"},
      false,
      [this](bool on) { change([on](UltrasoundSettings& held) { held.has_doppler = on; }); });
  guide_ = add_switch(this, menu,
                      {"guide", "Guide", Qt::Key_H,
                       "Show the needle guide; a click in the picture aims it, and the needle"},
                      false, [this](bool on) {
                        change([on](UltrasoundSettings& held) {
                          held.guide_mm = on ? std::optional(glm::dvec2(0, 70)) : std::nullopt;
                        });
                      });
  QAction* callipers = add_switch(
      this, menu, {"callipers", "Callipers", Qt::Key_L, "Drag in the picture to measure"}, false,
      [this](bool on) { view_->use_callipers(on); });
  doppler_->setEnabled(session_.scenario().exercise.allows(Aid::doppler) && session_.is_live());
  guide_->setEnabled(session_.scenario().exercise.allows(Aid::guide) && session_.is_live());
  freeze_->setEnabled(session_.is_live());
  auto* row = new QHBoxLayout;
  for (QAction* action : {freeze_, doppler_, guide_, callipers})
    row->addWidget(make_button(action));
  return row;
}

void UltrasoundPage::add_slides(QMenu* menu, const Body& body) {
  constexpr double step_mm = 2;
  const auto add = [&](const ActionText& text, double round_mm, double up_mm) {
    add_action(this, menu, text, [=, this] {
      change([&](UltrasoundSettings& held) {
        const Vec3 skin_mm = body.skin_level_with(held.at_mm);
        const Vec3 round = glm::normalize(glm::cross(body.skin->normal(skin_mm, 4), Vec3(0, 0, 1)));
        held.at_mm = body.skin_level_with(skin_mm + round_mm * round + Vec3(0, 0, up_mm));
      });
    });
  };
  const QString tip = "Slide the transducer 2 mm over the skin";
  add({"slide_up", "Slide to the head", Qt::Key_Up, tip}, 0, step_mm);
  add({"slide_down", "Slide to the feet", Qt::Key_Down, tip}, 0, -step_mm);
  add({"slide_right", "Slide round to the patient's right", Qt::Key_Left, tip}, step_mm, 0);
  add({"slide_left", "Slide round to the patient's left", Qt::Key_Right, tip}, -step_mm, 0);
}

QLayout* UltrasoundPage::make_knobs(QMenu* menu) {
  auto* grid = new QGridLayout;
  grid->setVerticalSpacing(0);
  grid->setHorizontalSpacing(12);
  for (const KnobText& text : knob_texts) {
    QSlider* slider =
        make_slider(text.name, static_cast<int>(text.least), static_cast<int>(text.most), text.tip);
    slider->setEnabled(session_.is_live());
    connect(slider, &QSlider::valueChanged, this, [this, &text](int value) {
      change([&](UltrasoundSettings& held) { held.*text.value = value; });
    });
    for (const std::size_t way : {0, 1}) {
      add_action(this, menu,
                 {text.entries.at(way), text.entries.at(way), {text.keys.at(way)}, text.tip},
                 [this, &text, way] {
                   change([&](UltrasoundSettings& held) {
                     held.*text.value += way == 0 ? -text.step : text.step;
                   });
                 });
    }
    const auto column = static_cast<int>(knobs_.size());
    grid->addWidget(make_label(text.caption), 0, column);
    grid->addWidget(slider, 1, column);
    knobs_.push_back({text.value, slider});
  }
  return grid;
}

void UltrasoundPage::refresh() {
  const UltrasoundSettings held = session_.ultrasound();
  for (const Knob& knob : knobs_)
    follow(knob.slider, static_cast<int>(std::lround(held.*knob.value)));
  freeze_->setChecked(held.is_frozen);
  doppler_->setChecked(held.has_doppler);
  guide_->setChecked(held.guide_mm.has_value());
}

}  // namespace ablate::app
