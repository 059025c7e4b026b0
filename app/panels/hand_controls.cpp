#include "app/panels/hand_controls.hpp"

#include <QBoxLayout>

#include "app/machine/qt_text.hpp"
#include "app/session/aim_readout.hpp"

namespace ablate::app {
namespace {

constexpr double lever_step_deg = 1;

QBoxLayout* row_in(QWidget* widget) {
  auto* row = new QHBoxLayout(widget);
  row->setContentsMargins({});
  row->setSpacing(4);
  return row;
}

}  // namespace

HandControls::HandControls(Session& session, QMenu* menu)
    : session_(session),
      level_(make_choice("handling", Tr::tr("How much of placing the needle is left to you"))),
      aim_(make_label("", "aim")) {
  menu->addSeparator();
  add_levels(menu->addMenu(Tr::tr("Handling")));
  add_guide(menu);
  add_levers(menu);
  shows_aim_ = add_switch(
      this, menu,
      {"show_aim",
       Tr::tr("Distance and electrode"),
       {"Ctrl+D"},
       Tr::tr("In practice, show how far the target is, and mark the electrode on the ultrasound")},
      session.view().shows_aim, [this](bool on) { session_.view().shows_aim = on; });
  QBoxLayout* row = row_in(this);
  row->addWidget(guide_row_);
  row->addWidget(lever_row_);
}

void HandControls::add_levels(QMenu* menu) {
  const std::array texts{
      ActionText{"assisted",
                 Tr::tr("Assisted"),
                 {"Alt+7"},
                 Tr::tr("The needle goes exactly where you click")},
      ActionText{"guided_level",
                 Tr::tr("Guided"),
                 {"Alt+8"},
                 Tr::tr("A bracket with fixed angles gives the line, and the depth is yours")},
      ActionText{"freehand",
                 Tr::tr("Freehand"),
                 {"Alt+9"},
                 Tr::tr("Entry, direction and depth are yours, and your hand errs")}};
  const auto choose = [this](int index) { session_.choose_handling(static_cast<Handling>(index)); };
  for (const ActionText& text : texts) {
    const int index = level_->count();
    levels_.push_back(add_switch(this, menu, text, false, [=](bool) { choose(index); }));
    level_->addItem(text.text);
    level_->setItemData(index, text.tip, Qt::ToolTipRole);
  }
  connect(level_, qOverload<int>(&QComboBox::activated), this, choose);
}

bool HandControls::may_guide() const {
  return session_.is_live() && session_.has_bracket();
}

void HandControls::add_guide(QMenu* menu) {
  angle_ = add_action(this, menu,
                      {"guide_angle",
                       Tr::tr("Guide's angle"),
                       {"Shift+H"},
                       Tr::tr("Set the bracket to its next angle")},
                      [this] {
                        if (!may_guide()) return;
                        UltrasoundSettings settings = session_.ultrasound();
                        const auto& angles = GuideLine::angles_deg;
                        const auto* next = std::ranges::upper_bound(
                            angles, settings.guide_deg.value_or(angles.front()));
                        settings.guide_deg = next != angles.end() ? *next : angles.front();
                        session_.set_ultrasound(settings);
                      });
  side_ = add_action(this, menu,
                     {"guide_side",
                      Tr::tr("Guide's side"),
                      {"Ctrl+Shift+H"},
                      Tr::tr("Move the bracket to the other end of the transducer")},
                     [this] {
                       if (!may_guide()) return;
                       UltrasoundSettings settings = session_.ultrasound();
                       settings.is_guide_on_left = !settings.is_guide_on_left;
                       session_.set_ultrasound(settings);
                     });
  QBoxLayout* row = row_in(guide_row_);
  row->addWidget(make_button(angle_));
  row->addWidget(make_button(side_));
}

void HandControls::add_levers(QMenu* menu) {
  QBoxLayout* row = row_in(lever_row_);
  const auto add = [&](const ActionText& text, const char* symbol, double rightward,
                       double fanward) {
    QAction* action = levers_.emplace_back(
        add_action(this, menu, text, [=, this] { lever(rightward, fanward); }));
    action->setIconText(symbol);
    QToolButton* button = make_button(action);
    button->setAutoRepeat(true);
    button->setMinimumWidth(24);
    row->addWidget(button);
  };
  add({"lever_left",
       Tr::tr("Turn the tip left"),
       {"Ctrl+Shift+Left"},
       Tr::tr("Lever the hub by 1°, so that the tip turns to the picture's left")},
      "←", -1, 0);
  add({"lever_right",
       Tr::tr("Turn the tip right"),
       {"Ctrl+Shift+Right"},
       Tr::tr("Lever the hub by 1°, so that the tip turns to the picture's right")},
      "→", 1, 0);
  add({"lever_up",
       Tr::tr("Turn the tip cranially"),
       {"Ctrl+Shift+Up"},
       Tr::tr("Lever the hub by 1° across the plane, the way that Fan cranially goes")},
      "↑", 0, 1);
  add({"lever_down",
       Tr::tr("Turn the tip caudally"),
       {"Ctrl+Shift+Down"},
       Tr::tr("Lever the hub by 1° across the plane, the way that Fan caudally goes")},
      "↓", 0, -1);
  levers_.push_back(add_action(this, menu,
                               {"twist",
                                Tr::tr("Twist a quarter turn"),
                                {"Ctrl+Shift+W"},
                                Tr::tr("Spin the needle, so that its bevel drifts another way")},
                               [this] { session_.send_to_held(action::Twist{90}); }));
}

/// Without ultrasound, the picture is the axial CT.
void HandControls::lever(double rightward, double fanward) {
  const ProbeStatus* held = session_.held();
  const Scenario& scenario = session_.scenario();
  if (held == nullptr || !scenario.problem.anatomy.is_patient()) return;
  const Beam beam(scenario.problem.anatomy.body, session_.ultrasound());
  const Vec3 normal = scenario.exercise.allows(Aid::ultrasound) ? beam.normal() : Vec3(0, 0, 1);
  session_.send_to_held(action::Lever{
      rightward * glm::cross(held->probe.axis(), normal) + fanward * normal, lever_step_deg});
}

void HandControls::refresh() {
  const Scenario& scenario = session_.scenario();
  const Logbook& log = session_.status().log;
  const ProbeStatus* held = session_.held();
  const bool has_body = scenario.problem.anatomy.is_patient();
  const bool may_choose =
      has_body && session_.is_live() && !scenario.exercise.handling && log.touched.empty();
  const auto level = static_cast<std::size_t>(log.handling);
  level_->setVisible(has_body);
  level_->setEnabled(may_choose);
  level_->setCurrentIndex(static_cast<int>(level));
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    levels_[index]->setChecked(index == level);
    levels_[index]->setEnabled(may_choose);
  }

  const UltrasoundSettings settings = session_.ultrasound();
  const bool is_free = held != nullptr && (!held->is_in_guide || held->probe.depth_mm() > 0);
  angle_->setIconText(settings.guide_deg ? Tr::tr("Guide %1°").arg(*settings.guide_deg)
                                         : Tr::tr("Guide off"));
  side_->setIconText(settings.is_guide_on_left ? Tr::tr("On left") : Tr::tr("On right"));
  for (QAction* action : {angle_, side_}) action->setEnabled(may_guide());
  for (QAction* action : levers_)
    action->setEnabled(has_body && session_.is_live() && held != nullptr &&
                       !held->probe.has_tines_out());
  guide_row_->setVisible(session_.has_bracket() && !is_free);
  lever_row_->setVisible(guide_row_->isHidden());

  shows_aim_->setEnabled(has_body && !session_.is_blind());
  const std::optional<AimReadout> aim = aim_readout_of(session_);
  aim_->setText(aim ? aim->text() : "");
  aim_->setVisible(aim.has_value());
}

}  // namespace ablate::app
