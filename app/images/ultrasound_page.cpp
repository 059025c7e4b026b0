#include "app/images/ultrasound_page.hpp"

#include <QGridLayout>

namespace ablate::app {
namespace {

struct KnobText {
  const char* name;
  const char* caption;
  const char* tip;
  double UltrasoundSettings::* value;
  double minimum, maximum, step;
  std::array<const char*, 2> keys;
  std::array<const char*, 2> menu_texts;
};

constexpr double max_lean_deg = UltrasoundSettings::max_lean_deg;
constexpr std::array<KnobText, 5> knob_texts{{
    {.name = "us_tilt",
     .caption = "Tilt",
     .tip = "Sweep the plane through the patient; or drag the picture up and down",
     .value = &UltrasoundSettings::tilt_deg,
     .minimum = -max_lean_deg,
     .maximum = max_lean_deg,
     .step = 1,
     .keys = {"Shift+Down", "Shift+Up"},
     .menu_texts = {"Tilt back", "Tilt on"}},
    {.name = "us_rock",
     .caption = "Rock",
     .tip = "Lean the transducer within its plane; or drag with the right button",
     .value = &UltrasoundSettings::rock_deg,
     .minimum = -max_lean_deg,
     .maximum = max_lean_deg,
     .step = 2,
     .keys = {"Shift+Left", "Shift+Right"},
     .menu_texts = {"Rock left", "Rock right"}},
    {.name = "us_turn",
     .caption = "Turn",
     .tip = "Turn the transducer on the skin; 0 is transverse",
     .value = &UltrasoundSettings::turn_deg,
     .minimum = -180,
     .maximum = 180,
     .step = 5,
     .keys = {"Ctrl+Left", "Ctrl+Right"},
     .menu_texts = {"Turn back", "Turn on"}},
    {.name = "us_depth",
     .caption = "Depth",
     .tip = "How deep the picture reaches",
     .value = &UltrasoundSettings::depth_mm,
     .minimum = UltrasoundSettings::min_depth_mm,
     .maximum = UltrasoundSettings::max_depth_mm,
     .step = 10,
     .keys = {"-", "="},
     .menu_texts = {"Shallower", "Deeper"}},
    {.name = "us_gain",
     .caption = "Gain",
     .tip = "How bright the picture is",
     .value = &UltrasoundSettings::gain_db,
     .minimum = -UltrasoundSettings::max_gain_db,
     .maximum = UltrasoundSettings::max_gain_db,
     .step = 2,
     .keys = {"Ctrl+Down", "Ctrl+Up"},
     .menu_texts = {"Less gain", "More gain"}},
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
  UltrasoundSettings settings = session_.ultrasound();
  edit(settings);
  session_.set_ultrasound(settings);
}

QLayout* UltrasoundPage::make_switches(QMenu* menu) {
  freeze_ = add_switch(
      this, menu, {"freeze", "Freeze", Qt::Key_Z, "Hold the ultrasound picture still"}, false,
      [this](bool on) { change([on](UltrasoundSettings& settings) { settings.is_frozen = on; }); });
  doppler_ = add_switch(
      this, menu,
      {"doppler", "Doppler", Qt::Key_V, "Colour the flow: red towards the transducer, blue away"},
      false, [this](bool on) {
        change([on](UltrasoundSettings& settings) { settings.has_doppler = on; });
      });
  guide_ = add_switch(this, menu,
                      {"guide", "Guide", Qt::Key_H,
                       "Show the needle guide; a click in the picture aims it, and the needle"},
                      false, [this](bool on) {
                        change([on](UltrasoundSettings& settings) {
                          settings.guide_mm = on ? std::optional(glm::dvec2(0, 70)) : std::nullopt;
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
  const auto add = [&](const ActionText& text, double tangent_mm, double up_mm) {
    add_action(this, menu, text, [=, this] {
      change([&](UltrasoundSettings& settings) {
        const Vec3 skin_mm = body.project_to_skin(settings.at_mm);
        const Vec3 tangent =
            glm::normalize(glm::cross(body.skin->normal(skin_mm, 4), Vec3(0, 0, 1)));
        settings.at_mm = body.project_to_skin(skin_mm + tangent_mm * tangent + Vec3(0, 0, up_mm));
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
    QSlider* slider = make_slider(text.name, static_cast<int>(text.minimum),
                                  static_cast<int>(text.maximum), text.tip);
    slider->setEnabled(session_.is_live());
    connect(slider, &QSlider::valueChanged, this, [this, &text](int value) {
      change([&](UltrasoundSettings& settings) { settings.*text.value = value; });
    });
    for (const std::size_t direction : {0, 1}) {
      add_action(this, menu,
                 {text.menu_texts.at(direction),
                  text.menu_texts.at(direction),
                  {text.keys.at(direction)},
                  text.tip},
                 [this, &text, direction] {
                   change([&](UltrasoundSettings& settings) {
                     settings.*text.value += direction == 0 ? -text.step : text.step;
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
  const UltrasoundSettings settings = session_.ultrasound();
  for (const Knob& knob : knobs_)
    follow(knob.slider, static_cast<int>(std::lround(settings.*knob.value)));
  freeze_->setChecked(settings.is_frozen);
  doppler_->setChecked(settings.has_doppler);
  guide_->setChecked(settings.guide_mm.has_value());
}

}  // namespace ablate::app
