#include "app/images/ct_page.hpp"

#include <QGridLayout>

#include "engine/base/assign.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {

CtPage::CtPage(Session& session, Aiming& aiming, QMenu* menu, const std::function<void()>& on_scan)
    : session_(session),
      through_mm_(session.is_exam() ? session.scenario().problem.anatomy.subject_bounds().centre()
                                    : session.scene().focus_mm(session.view(), session.status())),
      series_(make_choice("series", "Which scan to look at")),
      window_(make_choice("ct_window", "Which range of densities the greys cover")),
      facts_(make_label("")) {
  const CtView::Handlers handlers{[this, &aiming](const Vec3& point_mm, bool is_click) {
                                    if (aiming.step() == Aiming::Step::none)
                                      return look_at(point_mm);
                                    if (is_click) aiming.choose(RestPoint(point_mm));
                                  },
                                  [this](const Vec3& step_mm) { look_at(through_mm_ + step_mm); }};
  for (const CtPlane plane : {CtPlane::axial, CtPlane::coronal, CtPlane::sagittal}) {
    views_.push_back(new CtView(plane, handlers));
  }
  series_->addItem("Planning");
  for (const CtWindow& each : ct_windows)
    window_->addItem(QString::fromStdString(std::string(each.name)));

  auto* row = new QHBoxLayout;
  row->setContentsMargins(10, 4, 10, 0);
  row->setSpacing(6);
  menu->addSeparator();
  const auto add_scan = [&](const ActionText& text, bool has_contrast) {
    QAction* scan = add_action(this, menu, text, [=, this] {
      session_.send_to_all(action::Scan{has_contrast});
      on_scan();
    });
    scan->setEnabled(session.scenario().exercise.allows(Aid::ct) && session.is_live());
    row->addWidget(make_button(scan));
  };
  add_scan({"scan", "Scan", Qt::Key_Y, "Take a CT. Scans are counted"}, false);
  add_scan({"contrast_scan",
            "Contrast scan",
            {"Shift+Y"},
            "Take a CT in the portal phase, where a lesion stays dark"},
           true);
  add_action(
      this, menu, {"next_window", "Next CT window", {"Ctrl+Y"}, "Soft tissue, liver, lung or bone"},
      [this] { window_->setCurrentIndex((window_->currentIndex() + 1) % window_->count()); });
  row->addWidget(series_);
  row->addWidget(window_);
  facts_->setContentsMargins(10, 2, 10, 6);

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  grid->setSpacing(2);
  grid->addWidget(views_[0], 0, 0, 1, 2);
  grid->addWidget(views_[1], 1, 0);
  grid->addWidget(views_[2], 1, 1);
  grid->addLayout(row, 2, 0, 1, 2);
  grid->addWidget(facts_, 3, 0, 1, 2);
  grid->setRowStretch(0, 3);
  grid->setRowStretch(1, 2);
}

void CtPage::look_at(const Vec3& point_mm) {
  const Anatomy& anatomy = session_.scenario().problem.anatomy;
  const Box box = anatomy.is_patient() ? anatomy.body.skin->bounds() : anatomy.domain;
  through_mm_ = glm::clamp(point_mm, box.low, box.high);
  refresh();
}

void CtPage::refresh() {
  const Status& status = session_.status();
  if (assign_if_changed(latest_, status.scan)) {
    series_->removeItem(1);
    if (latest_) series_->addItem("At " + QString::fromStdString(clock_text(latest_->at_s)));
    series_->setCurrentIndex(series_->count() - 1);
    if (latest_ && session_.held() != nullptr)
      through_mm_ = session_.scene().focus_mm(session_.view(), status);
  }
  const auto& scan = series_->currentIndex() == 1 ? latest_ : session_.planning_scan();
  for (CtView* view : views_)
    view->show_slice(scan, through_mm_, ct_windows.at(window_->currentIndex()));
  facts_->setText(QString("%1   ·   scans taken: %2   ·   click and scroll to look through")
                      .arg(scan->has_contrast ? "Portal phase" : "No contrast")
                      .arg(status.log.scans_s.size()));
}

}  // namespace ablate::app
