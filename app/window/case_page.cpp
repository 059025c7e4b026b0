#include "app/window/case_page.hpp"

#include <QBoxLayout>
#include <QDockWidget>
#include <QScrollArea>
#include <QStatusBar>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int side_width = 328;

QWidget* column_of(QLayout*& layout) {
  auto* widget = new QWidget;
  layout = new QVBoxLayout(widget);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  return widget;
}

QDockWidget* add_dock(QMainWindow& window, const char* name, const QString& title) {
  auto* dock = new QDockWidget(title, &window);
  dock->setObjectName(name);
  window.addDockWidget(Qt::LeftDockWidgetArea, dock);
  dock->hide();
  return dock;
}

}  // namespace

QWidget* make_case_page(QMainWindow& window, const Machine& machine, Shell& shell) {
  shell.viewport = new Viewport(machine);
  shell.viewport->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  shell.hint = make_note("", "hint");
  shell.hint->setFixedHeight(46);  // Two lines, so that the views keep their size.
  QLayout* view_column = nullptr;
  QWidget* middle = column_of(view_column);
  view_column->addWidget(column_of(shell.above_view));
  auto* views = new QWidget;
  shell.beside_view = new QHBoxLayout(views);
  shell.beside_view->setContentsMargins({});
  shell.beside_view->setSpacing(0);
  shell.under_view = new QVBoxLayout;
  shell.under_view->addWidget(shell.viewport, 3);
  shell.beside_view->addLayout(shell.under_view, 10);
  view_column->addWidget(views);
  view_column->addWidget(column_of(shell.below_view));
  view_column->addWidget(shell.hint);

  auto* side = new QScrollArea;
  shell.side_area = side;
  side->setObjectName("side");
  side->setWidget(column_of(shell.side));
  side->setWidgetResizable(true);
  side->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  side->setFocusPolicy(Qt::NoFocus);
  side->setFixedWidth(side_width);
  shell.side->setContentsMargins(12, 10, 12, 10);
  shell.side->setSpacing(14);

  auto* page = new QWidget;
  auto* row = new QHBoxLayout(page);
  row->setContentsMargins({});
  row->setSpacing(0);
  row->addWidget(middle, 1);
  row->addWidget(side);

  shell.engineering = add_dock(window, "Details", Tr::tr("Details"));
  shell.instructor = add_dock(window, "Instructor", Tr::tr("Instructor"));

  shell.findings = make_label("", "findings");
  shell.cursor = make_label("", "cursor");
  shell.machine = make_label("", "machine");
  for (QLabel* label : {shell.findings, shell.cursor, shell.machine}) label->setMinimumWidth(1);
  window.statusBar()->setSizeGripEnabled(false);
  window.statusBar()->addWidget(shell.findings);
  window.statusBar()->addWidget(shell.cursor, 1);
  window.statusBar()->addPermanentWidget(shell.machine);
  return page;
}

}  // namespace ablate::app
