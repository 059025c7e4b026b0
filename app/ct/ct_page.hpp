#pragma once

#include "app/ct/ct_panes.hpp"
#include "app/ct/ct_study.hpp"
#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// The CT workstation: its panes, its tools and the scanner's controls. ct_page_controls.cpp builds
/// the controls.
class CtPage final : public QWidget {
 public:
  /// `bring_up` is called when the user does something that needs the page in view.
  CtPage(Session& session, Aiming& aiming, QMenu* menu, std::function<void()> bring_up);

  /// Takes up any new scan. Call every few milliseconds.
  void advance();
  void refresh();

 private:
  /// What the left button does.
  enum class Tool : std::uint8_t { locate, ruler, angle, path, call_short };
  enum class Comparison : std::uint8_t { none, side_by_side, fused };
  /// The list of planes has the standard ones and then the needle's: each time all three, and then
  /// each alone.
  static constexpr int choices_per_set = 4;

  [[nodiscard]] QWidget* make_choices(QMenu* menu);
  void add_navigation(QMenu* menu);
  [[nodiscard]] QWidget* make_tools(QMenu* menu);
  [[nodiscard]] QWidget* make_scanner(QMenu* menu);
  [[nodiscard]] QWidget* make_margin_calls(QMenu* menu);
  QAction* add_tool(QMenu* menu, const ActionText& text, Tool tool);

  void look(CtLook wanted);
  void centre_on(const Vec3& point_mm);
  void pick(const CtView& view, const Vec3& point_mm, CtView::Stroke stroke);
  void maximise(const CtView& view);
  void choose_series();
  void choose_comparison();
  void clear_marks();
  void show_outlines(bool on);
  void scan(ContrastPhase phase, bool is_check = false);
  void call_margin(const std::optional<Vec3>& short_at_mm);

  [[nodiscard]] const SharedSeries& series() { return study_.series(series_->currentIndex()); }
  /// Returns the needle in hand as the series shows it, from its entry to its tip, or else the
  /// planned path.
  [[nodiscard]] std::optional<Rod> needle();
  [[nodiscard]] std::vector<CtView::Content> contents();
  [[nodiscard]] QString path_facts(const Rod& path) const;
  [[nodiscard]] QString facts();
  /// Whether the latest scan was taken after a burn had begun.
  [[nodiscard]] bool has_result() const;
  void refresh_controls();

  Session& session_;
  Aiming& aiming_;
  std::function<void()> bring_up_;
  CtStudy study_;
  CtLook look_;
  CtMarks marks_;
  Tool tool_ = Tool::locate;
  std::optional<Rod> plane_line_;  ///< What the needle's planes follow. It stays put during a drag.
  double time_s_ = 0;              ///< It goes back when the case is reset.
  bool is_dragging_ = false;
  bool is_called_ = false;  ///< The margin has been called on the latest scan.

  CtPanes* panes_;
  QComboBox* series_ = make_choice("series", Tr::tr("Which series to look at"));
  QComboBox* window_ = make_choice(
      "ct_window",
      Tr::tr("Which range of densities the greys cover; or drag with the right button"));
  QComboBox* planes_ =
      make_choice("ct_planes", Tr::tr("Which planes to show; or double-click a pane. The needle's "
                                      "follow it, or else the path"));
  QComboBox* comparison_ =
      make_choice("ct_comparison", Tr::tr("Compare this scan with the planning CT"));
  QDoubleSpinBox* tilt_ = nullptr;
  QLabel* facts_ = make_label("", "ct_facts");
  std::vector<std::pair<Tool, QAction*>> tools_;
  QAction* outlines_ = nullptr;
  QAction* aim_ = nullptr;
  QAction* clear_ = nullptr;
  std::vector<QAction*> margin_calls_;
  QWidget* margin_row_ = nullptr;
};

}  // namespace ablate::app
