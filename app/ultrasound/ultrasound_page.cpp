#include "app/ultrasound/ultrasound_page.hpp"

#include "app/machine/qt_text.hpp"
#include "app/ultrasound/scanner_knobs.hpp"
#include "app/widgets/wrapping_row.hpp"

namespace ablate::app {

UltrasoundPage::UltrasoundPage(Session& session, Aiming& aiming, const Body& body,
                               const Machine& machine, QMenu* menu)
    : session_(session),
      view_(new UltrasoundView(session, aiming, body, machine)),
      fusion_(new FusionView(session, aiming, body)),
      spectrum_(new SpectrumView(session, body)) {
  auto* controls = new QVBoxLayout;
  controls->setContentsMargins(8, 6, 8, 4);
  controls->setSpacing(4);
  QWidget* switches = make_switches(menu);
  QMenu* moves = menu->addMenu(Tr::tr("Transducer and scanner"));
  add_slides(moves, body);
  controls->addWidget(make_knobs(moves));
  controls->addWidget(switches);  // At the bottom, so that they stay put when a knob appears.
  pictures_->addWidget(view_, 1);
  pictures_->addWidget(fusion_, 1);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addLayout(pictures_, 3);
  column->addWidget(spectrum_, 1);
  column->addLayout(controls);
}

void UltrasoundPage::change(const std::function<void(UltrasoundSettings&)>& edit) {
  UltrasoundSettings settings = session_.ultrasound();
  edit(settings);
  session_.set_ultrasound(settings);
}

QWidget* UltrasoundPage::make_switches(QMenu* menu) {
  using Settings = UltrasoundSettings;
  auto* row = new WrappingRow;
  const auto offer = [&](QAction* action, Aid aid) {
    action->setEnabled(session_.is_live() && session_.scenario().exercise.allows(aid));
    row->add(make_button(action));
    return action;
  };
  const auto add_mode = [&](const ActionText& text, bool Settings::* mode, Aid aid) {
    const auto set = [this, mode](bool on) {
      change([=](Settings& settings) { settings.*mode = on; });
    };
    modes_.emplace_back(mode, offer(add_switch(this, menu, text, false, set), aid));
  };
  add_mode({"freeze", Tr::tr("Freeze"), Qt::Key_Z,
            Tr::tr("Hold the picture still, and scroll back through the last seconds")},
           &Settings::is_frozen, Aid::ultrasound);
  const auto show_guide = [this](bool on) {
    change([&](Settings& settings) {
      settings.guide_mm.reset();
      settings.guide_deg.reset();
      if (on && session_.has_bracket()) settings.guide_deg = GuideLine::angles_deg[1];
      if (on && session_.handling() == Handling::assisted) settings.guide_mm = {0, 70};
    });
  };
  guide_ = offer(add_switch(this, menu,
                            {"guide", Tr::tr("Guide"), Qt::Key_H,
                             Tr::tr("Show the needle guide. At the assisted level a click in the "
                                    "picture aims it, and the needle")},
                            false, show_guide),
                 Aid::guide);
  row->add(make_button(add_switch(
      this, menu,
      {"callipers", Tr::tr("Callipers"), Qt::Key_L, Tr::tr("Drag in the picture to measure")},
      false, [this](bool on) { view_->use_callipers(on); })));
  add_mode(
      {"doppler", Tr::tr("Colour"), Qt::Key_V,
       Tr::tr(
           "Colour Doppler: red towards the transducer, blue away. Drag the box, or its corner")},
      &Settings::has_doppler, Aid::doppler);
  add_mode({"spectrum",
            Tr::tr("Spectral"),
            {"Shift+V"},
            Tr::tr("Pulsed-wave Doppler. Click a vessel to put the gate in it")},
           &Settings::has_spectrum, Aid::doppler);
  add_mode(
      {"fusion",
       Tr::tr("Fusion"),
       {"Shift+F"},
       Tr::tr(
           "Show the planning CT in the transducer's plane. It is true only during a breath-hold")},
      &Settings::has_fusion, Aid::fusion);
  add_mode({"ceus",
            Tr::tr("CEUS"),
            {"Shift+U"},
            Tr::tr("Contrast-enhanced ultrasound, which shows microbubbles and suppresses tissue")},
           &Settings::shows_contrast, Aid::contrast_ultrasound);
  offer(add_action(this, menu,
                   {"bolus",
                    Tr::tr("Bolus"),
                    {"Shift+B"},
                    Tr::tr("Inject microbubbles and start the timer. They arrive after 10 s")},
                   [this] {
                     change([](Settings& settings) { settings.shows_contrast = true; });
                     session_.send_to_all(action::Bolus{});
                   }),
        Aid::contrast_ultrasound);
  return row;
}

void UltrasoundPage::add_slides(QMenu* menu, const Body& body) {
  constexpr double step_mm = 2;
  const auto add = [&](const ActionText& text, double tangent_mm, double up_mm) {
    add_action(this, menu, text, [=, this] {
      change([&](UltrasoundSettings& settings) {
        settings.at_mm = slid_over_skin(body, settings.at_mm, tangent_mm, up_mm);
      });
    });
  };
  const QString tip = Tr::tr("Slide the transducer 2 mm over the skin");
  add({"slide_up", Tr::tr("Slide cranially"), Qt::Key_Up, tip}, 0, step_mm);
  add({"slide_down", Tr::tr("Slide caudally"), Qt::Key_Down, tip}, 0, -step_mm);
  add({"slide_right", Tr::tr("Slide round to the patient's right"), Qt::Key_Left, tip}, step_mm, 0);
  add({"slide_left", Tr::tr("Slide round to the patient's left"), Qt::Key_Right, tip}, -step_mm, 0);
}

QWidget* UltrasoundPage::make_knobs(QMenu* menu) {
  auto* grid = new WrappingRow(true);
  for (const ScannerKnob& each : scanner_) {
    const auto get = [this, member = each.value] { return session_.ultrasound().*member; };
    const auto set = [this, member = each.value](double value) {
      change([&](UltrasoundSettings& settings) { settings.*member = value; });
    };
    grid->add(
        knobs_.emplace_back(new Knob(each.text, each.range.min, each.range.max, menu, get, set)));
    knobs_.back()->setEnabled(session_.is_live());
  }
  const Knob::Text cine{
      .name = "us_cine",
      .caption = Tr::tr("Cine"),
      .tip = Tr::tr("Look back through the pictures before the freeze; or scroll over the picture"),
      .unit = "",
      .step = 1,
      .resolution = 1,
      .keys = {"Alt+Z", "Alt+X"},
      .menu_texts = {Tr::tr("Previous frame"), Tr::tr("Next frame")}};
  cine_ = new Knob(
      cine, 0, 0, menu, [this] { return -view_->steps_back(); },
      [this](double frame) { view_->look_back(-qRound(frame)); });
  grid->add(cine_);
  return grid;
}

void UltrasoundPage::advance() {
  view_->advance();
  fusion_->follow(view_->moment());
  spectrum_->advance();
}

void UltrasoundPage::refresh() {
  const UltrasoundSettings settings = session_.ultrasound();
  for (std::size_t index = 0; index < knobs_.size(); ++index)
    knobs_[index]->refresh(scanner_[index].applies(settings));
  cine_->slider().setMinimum(std::min(1 - view_->cine_length(), 0));
  cine_->refresh(settings.is_frozen);
  for (const auto& [mode, action] : modes_) action->setChecked(settings.*mode);
  guide_->setChecked(GuideLine::of(settings).has_value());
  guide_->setEnabled(session_.is_live() && session_.scenario().exercise.allows(Aid::guide) &&
                     session_.handling() != Handling::freehand);
  fusion_->setVisible(settings.has_fusion);
  spectrum_->setVisible(settings.has_spectrum);
  const glm::dvec2 fan_mm = ImageWindow(settings).size_mm;
  const QSize room = pictures_->geometry().size();
  pictures_->setDirection(room.width() * fan_mm.y > room.height() * fan_mm.x
                              ? QBoxLayout::LeftToRight
                              : QBoxLayout::TopToBottom);
}

}  // namespace ablate::app
