#pragma once

#include <QTabWidget>
#include <QTextBrowser>

#include "app/images/ct_page.hpp"
#include "app/images/ultrasound_page.hpp"

namespace ablate::app {

/// The tabs beside the 3D view: case sheet, ultrasound, CT and debrief. They follow the stages of
/// an exercise, so this class also begins one and opens the debrief when it finishes.
class Pages final : public QTabWidget {
 public:
  Pages(Session& session, Aiming& aiming, const Machine& machine, const Menus& menus);

  /// Adds the bench's pages, and shows them if the case is a bench.
  void add_bench(QWidget* views, QWidget* setup, QMenu* menu);
  /// Call every few milliseconds.
  void advance();
  void refresh();
  [[nodiscard]] bool shows_sheet() const { return isVisible() && currentWidget() == sheet_; }

 private:
  [[nodiscard]] QWidget* make_sheet(QMenu* menu);
  void add_page(QWidget* page, QMenu* menu, const ActionText& text);
  void open(QWidget* page);
  void begin(bool is_exam);
  void follow_debrief();

  Session& session_;
  int times_finished_ = session_.status().attempt.times_finished;
  QWidget* sheet_ = nullptr;
  UltrasoundPage* ultrasound_ = nullptr;
  CtPage* ct_ = nullptr;
  QTextBrowser* debrief_;
  QAction* practice_ = nullptr;
  std::optional<double> debriefed_s_;
  std::optional<gpu::Camera> camera_before_;  ///< The camera to restore after the debrief.
};

}  // namespace ablate::app
