#include "app/window/screens.hpp"

#include <QEvent>
#include <QGuiApplication>
#include <QScreen>
#include <QTabBar>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

/// Shares of the width. The pages have 9, so that an exam's images are larger than its bedside.
constexpr int view_stretch = 10;
constexpr int exam_view_stretch = 4;
constexpr int page_stretch = 9;

}  // namespace

Screens::Screens(Session& session, Pages& pages, const Frame& frame, QMenu* menu)
    : session_(session),
      pages_(pages),
      frame_(frame),
      choice_(make_choice("layout", Tr::tr("Where this page stands"))),
      // A tool window leaves the main window's keys working.
      monitor_(new QWidget(&pages, Qt::Tool)) {
  const std::array<ActionText, 4> texts{
      {{"layout_3d",
        Tr::tr("Beside 3D"),
        {"Shift+F9"},
        Tr::tr("The 3D view, and a page beside it")},
       {"layout_images",
        Tr::tr("Beside ultrasound"),
        {"Shift+F6"},
        Tr::tr("Ultrasound and CT side by side")},
       {"layout_alone",
        Tr::tr("Alone"),
        {"Shift+F5"},
        Tr::tr("Give all the room to the present page")},
       {"layout_monitor",
        Tr::tr("On a second screen"),
        {"Shift+F7"},
        Tr::tr("Move the present page to another screen, or to a window of its own")}}};
  QMenu* layouts = menu->addMenu(Tr::tr("Layout"));
  for (const ActionText& text : texts) {
    const auto layout = static_cast<Layout>(actions_.size());
    actions_.push_back(
        add_switch(choice_, layouts, text, false, [this, layout](bool) { arrange(layout); }));
    choice_->addItem(text.text);
  }
  connect(choice_, qOverload<int>(&QComboBox::activated), this,
          [this](int index) { arrange(static_cast<Layout>(index)); });
  pages.setCornerWidget(choice_);
  pages.tabBar()->setMinimumHeight(choice_->sizeHint().height());
  choice_->show();
  for (QWidget* place : {&left_, monitor_}) (new QVBoxLayout(place))->setContentsMargins({});
  left_.layout()->setContentsMargins(0, 0, 2, 0);
  left_.setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  frame.row->addWidget(&left_, page_stretch);
  frame.row->addWidget(&pages, page_stretch);
  monitor_->setObjectName("monitor");
  monitor_->installEventFilter(this);
}

Screens::~Screens() {
  frame_.viewport->show();
  frame_.row->setStretchFactor(frame_.view_column, view_stretch);
}

bool Screens::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Close) arrange(Layout::beside_3d);
  return false;
}

void Screens::lend(QWidget* page, QWidget& place) {
  pages_.lend(lent_ = page);
  place.layout()->addWidget(page);
  page->show();
}

void Screens::arrange(Layout layout) {
  if (!actions_.at(static_cast<std::size_t>(layout))->isEnabled()) return;
  if (QWidget* page = std::exchange(lent_, nullptr)) {
    pages_.take_back(page);
    if (layout_ == Layout::second_screen) pages_.setCurrentWidget(page);
  }
  layout_ = layout;
  pages_.open(layout == Layout::beside_ultrasound ? pages_.ct() : pages_.currentWidget());
  if (layout == Layout::beside_ultrasound) lend(pages_.ultrasound(), left_);
  if (layout == Layout::second_screen) {
    lend(pages_.currentWidget() == pages_.ultrasound() ? pages_.ultrasound() : pages_.ct(),
         *monitor_);
    QList<QScreen*> others = QGuiApplication::screens();
    others.removeAll(pages_.screen());
    const QRect own = pages_.screen()->availableGeometry();
    monitor_->setGeometry(others.empty() ? QRect(own.topLeft() + QPoint(20, 80), 0.5 * own.size())
                                         : others.front()->availableGeometry());
    monitor_->setWindowTitle(lent_->windowTitle() + " – Ablate");
  }
  refresh();
}

void Screens::refresh() {
  const bool is_debrief = session_.shows_debrief();
  const bool has_pages = !pages_.isHidden();
  const bool has_lesson = session_.is_briefing() && !session_.scenario().exercise.lessons.empty();
  const bool is_at_lesson = has_lesson && session_.scenario().exercise.is_drill();
  const bool shows_3d =
      !has_pages ||
      (!is_at_lesson && (layout_ == Layout::beside_3d || layout_ == Layout::second_screen));
  frame_.viewport->setVisible(shows_3d);
  if (!is_debrief) frame_.view_bar->setVisible(shows_3d);
  left_.setVisible(has_pages && layout_ == Layout::beside_ultrasound);
  monitor_->setVisible(!is_debrief && layout_ == Layout::second_screen);
  const int stretch = (session_.is_blind() && !session_.awaits_exam()) || has_lesson
                          ? exam_view_stretch
                          : view_stretch;
  frame_.row->setStretchFactor(frame_.view_column, shows_3d ? stretch : 0);
  choice_->setCurrentIndex(static_cast<int>(layout_));
  choice_->setEnabled(!session_.awaits_exam());
  for (int index = 0; index < std::ssize(actions_); ++index) {
    const bool lacks_page =
        static_cast<Layout>(index) == Layout::beside_ultrasound && pages_.ultrasound() == nullptr;
    actions_[index]->setChecked(index == choice_->currentIndex());
    actions_[index]->setEnabled(choice_->isEnabled() && !lacks_page);
  }
}

}  // namespace ablate::app
