// The CT workstation's controls, with their menu entries and keys.

#include "app/ct/ct_page.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/wrapping_row.hpp"

namespace ablate::app {

QWidget* CtPage::make_choices(QMenu* menu) {
  series_->addItems(study_.titles());
  for (const auto& [name, window] : ct_windows) window_->addItem(name);
  window_->setPlaceholderText(Tr::tr("Custom"));
  planes_->addItems({Tr::tr("Three planes"), Tr::tr("Axial"), Tr::tr("Coronal"), Tr::tr("Sagittal"),
                     Tr::tr("Needle's planes"), Tr::tr("Oblique axial"), Tr::tr("Oblique upright"),
                     Tr::tr("Needle's-eye")});
  comparison_->addItems({Tr::tr("Single"), Tr::tr("Side by side"), Tr::tr("Fused")});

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
      {"next_series",
       Tr::tr("Next series"),
       {"Shift+T"},
       Tr::tr("The planning CT's phases, and the latest scans")},
      [this] { choose_series(); });
  add(window_, 92,
      {"next_window",
       Tr::tr("Next CT window"),
       {"Ctrl+Y"},
       Tr::tr("Soft tissue, liver, lung or bone")},
      [this] {
        look_.window = ct_windows.at(window_->currentIndex()).second;
        refresh();
      });
  add(planes_, 122,
      {"next_planes",
       Tr::tr("Next CT planes"),
       {"Shift+X"},
       Tr::tr("The standard planes or the needle's, together or one alone")},
      [this] { refresh(); });
  add(comparison_, 104,
      {"next_comparison",
       Tr::tr("Next comparison"),
       {"Shift+C"},
       Tr::tr("This scan alone, beside the planning CT, or fused with it")},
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
  add_action(this, menu,
             {"slice_up", Tr::tr("Slice up"), {"Shift+PgUp"}, Tr::tr("Or scroll over a pane")},
             scroll(1));
  add_action(
      this, menu,
      {"slice_down", Tr::tr("Slice down"), {"Shift+PgDown"}, Tr::tr("Or scroll over a pane")},
      scroll(-1));
  add_action(this, menu,
             {"ct_zoom_in",
              Tr::tr("Zoom the CT in"),
              {"Shift+Z"},
              Tr::tr("On the crosshair; or scroll over a pane with Ctrl")},
             zoom(1.5));
  add_action(this, menu,
             {"ct_zoom_out",
              Tr::tr("Zoom the CT out"),
              {"Alt+Shift+Z"},
              Tr::tr("Or scroll over a pane with Ctrl")},
             zoom(1 / 1.5));
  add_action(this, menu,
             {"ct_whole",
              Tr::tr("Show the whole CT"),
              {"Shift+Home"},
              Tr::tr("Undo the zoom and the pan")},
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
  offer(add_tool(menu,
                 {"ruler", Tr::tr("Ruler"), {"Shift+R"}, Tr::tr("Drag on a slice to measure")},
                 Tool::ruler));
  offer(add_tool(menu,
                 {"angle",
                  Tr::tr("Angle"),
                  {"Shift+A"},
                  Tr::tr("Click the end of one arm, the vertex, and the end of the other")},
                 Tool::angle));
  offer(add_tool(menu,
                 {"path",
                  Tr::tr("Path"),
                  {"Shift+N"},
                  Tr::tr("Drag from the entry to the target. Drag either end to adjust it, or "
                         "click in another slice to move it there")},
                 Tool::path));
  aim_ = offer(add_action(this, menu,
                          {"aim_needle",
                           Tr::tr("Aim needle"),
                           {"Shift+G"},
                           Tr::tr("Hold the needle at the skin along the path, or turn one that is "
                                  "in towards its target")},
                          [this] {
                            if (const std::optional<Rod> path = marks_.path.line())
                              aiming_.follow_path(*path);
                            tool_ = Tool::locate;
                          }));
  offer(add_switch(this, menu,
                   {"skin_grid",
                    Tr::tr("Grid"),
                    {"Shift+K"},
                    Tr::tr("Lay numbered wires on the skin, 10 mm apart")},
                   false,
                   [this, &anatomy](bool on) {
                     marks_.grid = on && anatomy.is_patient() ? std::optional<SkinGrid>(anatomy)
                                                              : std::nullopt;
                     panes_->update_marks();
                   }))
      ->setEnabled(anatomy.is_patient());
  outlines_ = offer(add_switch(
      this, menu,
      {"tumour_outline",
       Tr::tr("Outline"),
       {"Shift+O"},
       Tr::tr(
           "Carry the tumour and its margin over from the planning CT, as the tissue has shrunk")},
      false, [this](bool on) { show_outlines(on); }));
  clear_ = offer(add_action(this, menu,
                            {"clear_marks",
                             Tr::tr("Clear"),
                             {"Shift+Del"},
                             Tr::tr("Remove the path and the measurements")},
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
  row->add(make_button(add_scan({"scan", Tr::tr("Scan"), Qt::Key_Y,
                                 Tr::tr("Take a plain CT of the liver. Scans are counted")},
                                plain)));
  row->add(make_button(
      add_scan({"quick_check", Tr::tr("Check"), Qt::Key_R,
                Tr::tr("Take three slices through the crosshair, at a small part of the dose")},
               plain, true)));
  row->add(make_button(
      add_scan({"arterial_scan",
                Tr::tr("Arterial"),
                {"Alt+Y"},
                Tr::tr("Take a CT in the arterial phase, in which residual carcinoma enhances")},
               arterial)));
  row->add(make_button(
      add_scan({"contrast_scan",
                Tr::tr("Portal"),
                {"Shift+Y"},
                Tr::tr("Take a CT in the portal phase, which shows the ablation zone best")},
               portal)));
  row->add(make_button(
      add_scan({"delayed_scan",
                Tr::tr("Delayed"),
                {"Alt+Shift+Y"},
                Tr::tr("Take a CT in the delayed phase, which shows washout and a capsule")},
               delayed)));
  tilt_ = make_number(
      "gantry", action::Scan::tilt_range.min, action::Scan::tilt_range.max, "°",
      Tr::tr("The gantry's tilt for the next scan; positive if its top leans cranially"));
  tilt_->setPrefix(Tr::tr("Gantry") + " ");
  tilt_->setEnabled(can_scan);
  row->add(tilt_);
  return row;
}

QWidget* CtPage::make_margin_calls(QMenu* menu) {
  auto* row = new WrappingRow;
  margin_calls_ = {
      add_action(this, menu,
                 {"margin_adequate",
                  Tr::tr("Margin is adequate"),
                  {"Alt+M"},
                  Tr::tr("State that this scan shows the margin that is asked for. The debrief "
                         "says whether it does")},
                 [this] { call_margin(std::nullopt); }),
      add_tool(menu,
               {"margin_short",
                Tr::tr("Margin is short"),
                {"Alt+Shift+M"},
                Tr::tr("Then click where it is short. The debrief says whether it is")},
               Tool::call_short)};
  for (QAction* call : margin_calls_) row->add(make_button(call));
  return row;
}

}  // namespace ablate::app
