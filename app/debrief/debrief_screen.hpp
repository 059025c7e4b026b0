#pragma once

#include <QBoxLayout>
#include <QTextBrowser>

#include "app/debrief/chance_action.hpp"
#include "app/debrief/margin_panel.hpp"

namespace ablate::app {

/// The debrief. Its parts lie round the 3D view, and take the place of the case's controls while
/// the session shows it.
class DebriefScreen {
 public:
  /// The layouts that its parts go into, and the widgets that they displace.
  struct Frame {
    QLayout* above = nullptr;
    QBoxLayout* beside = nullptr;
    QBoxLayout* under_view = nullptr;
    std::vector<QWidget*> displaced;
  };
  struct Handlers {
    std::function<void(OpenRequest)> open;
    std::function<void()> try_again;
    QAction* report = nullptr;
    QAction* start_page = nullptr;
  };

  DebriefScreen(Session& session, Frame frame, Handlers handlers, const Menus& menus);
  ~DebriefScreen();
  DebriefScreen(const DebriefScreen&) = delete;
  DebriefScreen& operator=(const DebriefScreen&) = delete;

  [[nodiscard]] QAction* chance_action() const { return chances_.action(); }
  void refresh();

 private:
  void build_bar(const Menus& menus);
  void set_shown(bool on);
  void fill();
  /// Shows that moment in the replay.
  void review(double at_s);

  Session& session_;
  Frame frame_;
  Handlers handlers_;
  QWidget bar_;
  QTextBrowser score_;
  QTextBrowser events_;
  MarginPanel margins_;
  ChanceAction chances_;
  QLabel* title_;
  QAction* toggle_ = nullptr;
  QAction* review_ = nullptr;
  QAction* again_ = nullptr;
  QAction* back_ = nullptr;
  bool is_shown_ = false;
  std::vector<QWidget*> hidden_;  ///< Those of the displaced widgets that have to come back.
  /// The time, whether it was finished, and whether the chances were known.
  std::optional<std::tuple<double, bool, bool>> filled_for_;
};

}  // namespace ablate::app
