// The CT workstation's controls, with their menu entries and keys.

#include "app/ct/ct_page.hpp"
#include "app/widgets/wrapping_row.hpp"

namespace ablate::app {

QWidget* CtPage::make_choices(QMenu* menu) {
  series_->addItems(study_.titles());
  for (const auto& [name, window] : ct_windows) window_->addItem(name);
  window_->setPlaceholderText("Custom");
  planes_->addItems({"Three planes", "Axial", "Coronal", "Sagittal", "Needle's planes",
                     "Oblique axial", "Oblique upright", "Needle's-eye"});
  comparison_->addItems({"Single", "Side by side", "Fused"});

  auto* row = new WrappingRow;
  const auto add = [&](QComboBox* list, int width, const ActionText& next,
                       const std::function<void()>& on_choice) {
    list->setMinimumWidth(width);
    row->add(list);
    connect(list, qOverload<int>(&QComboBox::activated), this, on_choice);
    add_action(this, menu, next, [=, this] {
      bring_up_();
      if (!list->isEnabled()) return;
      list->setCurrentIndex((list->currentIndex() + 1) % list->count());
      on_choice();
    });
  };
  add(series_, 136,
      {"next_series", "Next series", {"Shift+T"}, "The planning CT's phases, and the latest scans"},
      [this] { choose_series(); });
  add(window_, 92,
      {"next_window", "Next CT window", {"Ctrl+Y"}, "Soft tissue, liver, lung or bone"}, [this] {
        look_.window = ct_windows.at(window_->currentIndex()).second;
        refresh();
      });
  add(planes_, 122,
      {"next_planes",
       "Next CT planes",
       {"Shift+X"},
       "The standard planes or the needle's, together or one alone"},
      [this] { refresh(); });
  add(comparison_, 104,
      {"next_comparison",
       "Next comparison",
       {"Shift+C"},
       "This scan alone, beside the planning CT, or fused with it"},
      [this] { choose_comparison(); });
  return row;
}

void CtPage::add_navigation(QMenu* menu) {
  menu->addSeparator();
  const auto scroll = [this](int slices) {
    return [this, slices] {
      bring_up_();
      refresh();
      if (isVisible()) look(panes_->first().scrolled(slices));
    };
  };
  const auto zoom = [this](double factor) {
    return [this, factor] {
      look_.zoom = std::clamp(look_.zoom * factor, 1.0, CtLook::max_zoom);
      centre_on(look_.through_mm);
    };
  };
  add_action(this, menu, {"slice_up", "Slice up", {"Shift+PgUp"}, "Or scroll over a pane"},
             scroll(1));
  add_action(this, menu, {"slice_down", "Slice down", {"Shift+PgDown"}, "Or scroll over a pane"},
             scroll(-1));
  add_action(this, menu,
             {"ct_zoom_in",
              "Zoom the CT in",
              {"Shift+Z"},
              "On the crosshair; or scroll over a pane with Ctrl"},
             zoom(1.5));
  add_action(this, menu,
             {"ct_zoom_out", "Zoom the CT out", {"Alt+Shift+Z"}, "Or scroll over a pane with Ctrl"},
             zoom(1 / 1.5));
  add_action(this, menu,
             {"ct_whole", "Show the whole CT", {"Shift+Home"}, "Undo the zoom and the pan"},
             zoom(0));
  menu->addSeparator();
}

QAction* CtPage::add_tool(QMenu* menu, const ActionText& text, Tool tool) {
  QAction* action = add_switch(this, menu, text, false, [this, tool](bool on) {
    aiming_.cancel();
    tool_ = on ? tool : Tool::locate;
    bring_up_();
    refresh();
  });
  tools_.emplace_back(tool, action);
  return action;
}

QWidget* CtPage::make_tools(QMenu* menu) {
  const Anatomy& anatomy = session_.scenario().problem.anatomy;
  auto* row = new WrappingRow;
  const auto offer = [&](QAction* action) {
    row->add(make_button(action));
    return action;
  };
  offer(add_tool(menu, {"ruler", "Ruler", {"Shift+R"}, "Drag on a slice to measure"}, Tool::ruler));
  offer(add_tool(menu,
                 {"angle",
                  "Angle",
                  {"Shift+A"},
                  "Click the end of one arm, the vertex, and the end of the other"},
                 Tool::angle));
  offer(add_tool(menu,
                 {"path",
                  "Path",
                  {"Shift+N"},
                  "Drag from the entry to the target. Drag either end to adjust it, or click in "
                  "another slice to move it there"},
                 Tool::path));
  aim_ = offer(add_action(
      this, menu,
      {"aim_needle",
       "Aim needle",
       {"Shift+G"},
       "Hold the needle at the skin along the path, or turn one that is in towards its target"},
      [this] {
        if (const std::optional<Rod> path = marks_.path.line()) aiming_.follow_path(*path);
        tool_ = Tool::locate;
      }));
  offer(
      add_switch(this, menu,
                 {"skin_grid", "Grid", {"Shift+K"}, "Lay numbered wires on the skin, 10 mm apart"},
                 false,
                 [this, &anatomy](bool on) {
                   marks_.grid =
                       on && anatomy.is_patient() ? std::optional<SkinGrid>(anatomy) : std::nullopt;
                   panes_->update_marks();
                 }))
      ->setEnabled(anatomy.is_patient());
  outlines_ = offer(add_switch(
      this, menu,
      {"tumour_outline",
       "Outline",
       {"Shift+O"},
       "Carry the tumour and its margin over from the planning CT, as the tissue has shrunk"},
      false, [this](bool on) { show_outlines(on); }));
  clear_ = offer(add_action(
      this, menu, {"clear_marks", "Clear", {"Shift+Del"}, "Remove the path and the measurements"},
      [this] { clear_marks(); }));
  return row;
}

QWidget* CtPage::make_scanner(QMenu* menu) {
  using enum ContrastPhase;
  const bool can_scan = session_.scenario().exercise.allows(Aid::ct) && session_.is_live();
  const auto add_scan = [&](const ActionText& text, ContrastPhase phase, bool is_check = false) {
    QAction* action = add_action(this, menu, text, [=, this] { scan(phase, is_check); });
    action->setEnabled(can_scan);
    action->setAutoRepeat(false);
    return action;
  };
  auto* row = new WrappingRow;
  row->add(make_button(add_scan(
      {"scan", "Scan", Qt::Key_Y, "Take a plain CT of the liver. Scans are counted"}, plain)));
  row->add(
      make_button(add_scan({"quick_check", "Check", Qt::Key_R,
                            "Take three slices through the crosshair, at a small part of the dose"},
                           plain, true)));
  row->add(make_button(
      add_scan({"arterial_scan",
                "Arterial",
                {"Alt+Y"},
                "Take a CT in the arterial phase, in which residual carcinoma enhances"},
               arterial)));
  row->add(
      make_button(add_scan({"contrast_scan",
                            "Portal",
                            {"Shift+Y"},
                            "Take a CT in the portal phase, which shows the ablation zone best"},
                           portal)));
  row->add(
      make_button(add_scan({"delayed_scan",
                            "Delayed",
                            {"Alt+Shift+Y"},
                            "Take a CT in the delayed phase, which shows washout and a capsule"},
                           delayed)));
  tilt_ = make_number("gantry", action::Scan::tilt_range.min, action::Scan::tilt_range.max, "°",
                      "The gantry's tilt for the next scan; positive if its top leans cranially");
  tilt_->setPrefix("Gantry ");
  tilt_->setEnabled(can_scan);
  row->add(tilt_);
  return row;
}

QWidget* CtPage::make_margin_calls(QMenu* menu) {
  auto* row = new WrappingRow;
  margin_calls_ = {add_action(this, menu,
                              {"margin_adequate",
                               "Margin is adequate",
                               {"Alt+M"},
                               "State that this scan shows the margin that is asked for. The "
                               "debrief says whether it does"},
                              [this] { call_margin(std::nullopt); }),
                   add_tool(menu,
                            {"margin_short",
                             "Margin is short",
                             {"Alt+Shift+M"},
                             "Then click where it is short. The debrief says whether it is"},
                            Tool::call_short)};
  for (QAction* call : margin_calls_) row->add(make_button(call));
  return row;
}

}  // namespace ablate::app
