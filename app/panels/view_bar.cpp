#include "app/panels/view_bar.hpp"

#include <utility>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

using CutKind = gpu::CutChoice::Kind;

constexpr int offset_steps = 60;

}  // namespace

ViewBar::ViewBar(Session& session, const Menus& menus)
    : session_(session),
      view_(session.view()),
      measure_(make_choice("measure",
                           Tr::tr("Which measure of stress or deformation, or which other field"))),
      cut_(make_choice("cut", Tr::tr("How the cut plane lies"))),
      offset_(make_slider("offset", -offset_steps, offset_steps, Tr::tr("Slide the cut plane"))),
      turn_(make_slider("turn", -90, 90, Tr::tr("Turn the cut plane round the needle"))) {
  add_field_controls(menus.view);
  addSeparator();
  menus.view->addSeparator();
  add_cut_controls(menus.view);
  addSeparator();
  menus.view->addSeparator();
  add_camera_actions(menus.view);
  menus.view->addSeparator();
  add_layer_switches(menus.view);
}

double ViewBar::step_mm() const {
  const Box subject = session_.scenario().problem.anatomy.subject_bounds();
  return std::min(1.0, smallest(subject.size()) / (2 * offset_steps + 1));
}

void ViewBar::add_field_controls(QMenu* menu) {
  for (const Field* field : all_fields) {
    const Field::Button& button = field->button;
    if (button.text == nullptr || field->is_mechanical()) {
      listed_.push_back(field);
      measure_->addItem(to_qt(field->title));
    }
    if (button.text == nullptr) continue;
    const std::string name(field->name);
    QAction* action =
        add_switch(this, menu, {name.c_str(), button.text, QKeySequence(button.key), button.tip},
                   field == view_.field, [this, field](bool) { press(*field); });
    buttons_.emplace_back(field, action);
    addWidget(make_button(action));
  }
  connect(measure_, qOverload<int>(&QComboBox::activated), this,
          [this](int index) { view_.field = listed_.at(index); });
  addWidget(measure_);
}

/// Selects a field. The stress button stands for all mechanical fields, and cycles through them.
void ViewBar::press(const Field& field) {
  if (!field.is_mechanical()) {
    view_.field = &field;
    return;
  }
  int index = measure_->currentIndex() + (view_.field->is_mechanical() ? 1 : 0);
  while (!listed_.at(index % listed_.size())->is_mechanical()) ++index;
  measure_->setCurrentIndex(index % measure_->count());
  view_.field = listed_.at(measure_->currentIndex());
}

void ViewBar::add_cut_controls(QMenu* menu) {
  cut_->addItems({Tr::tr("Along needle"), Tr::tr("Axial"), Tr::tr("Coronal"), Tr::tr("Sagittal"),
                  Tr::tr("No cut")});
  const auto choose = [this](int index) { view_.cut = {CutKind(index), view_.cut.facing}; };
  connect(cut_, qOverload<int>(&QComboBox::activated), this, choose);
  connect(offset_, &QSlider::valueChanged, this,
          [this](int steps) { view_.cut.offset_mm = steps * step_mm(); });
  connect(turn_, &QSlider::valueChanged, this,
          [this](int degrees) { view_.cut.turn_deg = degrees; });
  addWidget(cut_);
  for (const auto& [caption, slider] :
       {std::pair(Tr::tr("Slide"), offset_), {Tr::tr("Turn"), turn_}}) {
    slider->setMinimumWidth(50);
    addWidget(make_label(caption));
    addWidget(slider);
  }

  add_action(this, menu,
             {"next_cut", Tr::tr("Next cut plane"), Qt::Key_C,
              Tr::tr("Along the needle, axial, coronal, sagittal or none")},
             [this, choose] { choose((static_cast<int>(view_.cut.kind) + 1) % cut_->count()); });
  add_action(this, menu,
             {"cut_nearer", Tr::tr("Slide the cut forward"), Qt::Key_Period, Tr::tr("By one step")},
             [this] { offset_->setValue(offset_->value() + 1); });
  add_action(this, menu,
             {"cut_farther", Tr::tr("Slide the cut back"), Qt::Key_Comma, Tr::tr("By one step")},
             [this] { offset_->setValue(offset_->value() - 1); });
  add_action(this, menu,
             {"cut_to_me", Tr::tr("Turn the cut to me"), Qt::Key_X,
              Tr::tr("Lay the cut along the needle, facing you")},
             [this] { view_.cut = {CutKind::along_probe, view_.camera.backward()}; });
}

gpu::Camera ViewBar::close_up(double radius_mm) const {
  const gpu::Scene& scene = session_.scene();
  gpu::Camera camera = view_.camera;
  camera.target_mm = scene.focus_mm(view_, session_.status());
  camera.radius_mm =
      std::min(radius_mm, 0.8 * scene.first_view(session_.status()).camera.radius_mm);
  if (const auto plane = scene.plane(view_, session_.status()))
    camera.look_from(plane->height(camera.eye_mm()) < 0 ? -plane->normal : plane->normal);
  return camera;
}

/// In a patient, the first burn switches the cut on, and each but a track's brings the camera to
/// it.
void ViewBar::go_to_new_burn() {
  constexpr double burn_radius_mm = 62;
  const Status& status = session_.status();
  const std::size_t before = std::exchange(burns_, status.log.burns.size());
  if (burns_ <= before || !session_.scenario().problem.anatomy.is_patient()) return;
  if (before == 0 && view_.cut.kind == CutKind::none)
    view_.cut = {CutKind::along_probe, view_.camera.backward()};
  if (view_.mode == gpu::ViewMode::practice && status.is_running())
    glide_.emplace(view_.camera, close_up(burn_radius_mm));
}

void ViewBar::advance() {
  if (glide_ && (view_.mode != gpu::ViewMode::practice || !glide_->advance(view_.camera)))
    glide_.reset();
}

void ViewBar::add_camera_actions(QMenu* menu) {
  QAction* closer = add_action(this, menu,
                               {"close_up", Tr::tr("Close-up"), Qt::Key_F,
                                Tr::tr("Face the cut, close to the needle's tip")},
                               [this] {
                                 // In an exam, the close-up would reveal the tumour.
                                 if (view_.mode != gpu::ViewMode::exam) view_.camera = close_up(45);
                               });
  add_to_bar(*this, closer);
  QAction* overview = add_action(
      this, menu, {"overview", Tr::tr("Overview"), Qt::Key_Home, Tr::tr("See the whole liver")},
      [this] { view_.camera = session_.overview(); });
  add_to_bar(*this, overview);
}

void ViewBar::add_layer_switches(QMenu* menu) {
  add_switch(this, menu, {"liver", Tr::tr("Liver"), Qt::Key_1, Tr::tr("Show the liver's surface")},
             true, [this](bool on) { view_.shows_liver = on; });
  add_switch(this, menu, {"vessels", Tr::tr("Vessels"), Qt::Key_2, Tr::tr("Show the vessels")},
             true, [this](bool on) { view_.shows_vessels = on; });
  add_switch(this, menu,
             {"lesion", Tr::tr("Ablation zone and ice"), Qt::Key_3, Tr::tr("Show their surfaces")},
             true, [this](bool on) { view_.shows_lesion = on; });
  add_switch(this, menu,
             {"wall", Tr::tr("Ribs and skin"), Qt::Key_4, Tr::tr("Show the body's wall")}, true,
             [this](bool on) { view_.shows_wall = on; });
  add_switch(
      this, menu,
      {"neighbours", Tr::tr("Other organs"), Qt::Key_5, Tr::tr("Show the liver's neighbours")},
      true, [this](bool on) { view_.shows_neighbours = on; });
  add_switch(this, menu,
             {"shells", Tr::tr("Margin shells"), Qt::Key_6,
              Tr::tr("Show where 5 and 10 mm from the tumour are")},
             true, [this](bool on) { view_.shows_shells = on; });
  add_switch(this, menu,
             {"show_plan", Tr::tr("Planned needles"), Qt::Key_7,
              Tr::tr("Show the ghost needles and safe entries of a plan")},
             true, [this](bool on) { view_.shows_plan = on; });
  const Anatomy& anatomy = session_.scenario().problem.anatomy;
  add_switch(this, menu,
             {"segments",
              Tr::tr("Liver segments"),
              {"Shift+S"},
              Tr::tr("Colour and number Couinaud's segments")},
             false, [this](bool on) { view_.shows_segments = on; })
      ->setEnabled(static_cast<bool>(anatomy.segment_at));
  QAction* palpate = add_switch(this, menu,
                                {"palpate",
                                 Tr::tr("Palpate"),
                                 {"Shift+P"},
                                 Tr::tr("Feel for the ribs, and number the intercostal spaces")},
                                false, [this](bool on) { view_.shows_landmarks = on; });
  palpate->setEnabled(!anatomy.body.ribs.empty());
  if (anatomy.is_patient()) add_to_bar(*this, palpate);
}

void ViewBar::refresh() {
  const bool sees_inside = view_.mode == gpu::ViewMode::practice;
  for (const auto& [field, action] : buttons_) {
    action->setChecked(field == view_.field ||
                       (field->is_mechanical() && view_.field->is_mechanical()));
    action->setEnabled(sees_inside);
  }
  go_to_new_burn();
  const auto listed = std::ranges::find(listed_, view_.field);
  if (listed != listed_.end())
    measure_->setCurrentIndex(static_cast<int>(listed - listed_.begin()));
  measure_->setEnabled(sees_inside);
  cut_->setEnabled(sees_inside);
  cut_->setCurrentIndex(static_cast<int>(view_.cut.kind));
  offset_->setEnabled(sees_inside && view_.cut.kind != CutKind::none);
  turn_->setEnabled(sees_inside && view_.cut.kind == CutKind::along_probe);
  follow(offset_, static_cast<int>(std::lround(view_.cut.offset_mm / step_mm())));
  follow(turn_, static_cast<int>(view_.cut.turn_deg));
}

}  // namespace ablate::app
