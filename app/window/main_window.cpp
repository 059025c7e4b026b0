#include "app/window/main_window.hpp"

#include <QApplication>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QScrollArea>
#include <QStatusBar>
#include <QVBoxLayout>

#include "app/export/picture_file.hpp"
#include "engine/io/cases.hpp"

namespace ablate::app {
namespace {

constexpr int beat_ms = 3;
constexpr double refresh_ms = 100;
constexpr int side_width = 328;

constexpr const char* help_text =
    "Drag to turn the view. Drag with the right button or Shift to pan, and scroll to zoom.\n\n"
    "Drag the transducer to slide it, and scroll over it to turn it. Drag the ultrasound picture "
    "to "
    "slide and tilt, or with the right button to rock and turn.\n\n"
    "Press Place and click the target in the ultrasound; or click an entry, then a target. Drag "
    "the "
    "needle's shaft, or scroll over the ultrasound, to push or pull it. The menus list every "
    "key.\n\n"
    "Ablate is for training. It is no medical device, and its lesions in living tissue are larger "
    "than measured ones: do not plan a treatment with it.";

QWidget* column_of(QLayout*& layout) {
  auto* widget = new QWidget;
  layout = new QVBoxLayout(widget);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  return widget;
}

}  // namespace

MainWindow::MainWindow(const Machine& machine) : machine_(machine) {
  setWindowTitle("Ablate");
  resize(1280, 800);
  build_layout();
  build_menus();
  viewport().setFocus();
  connect(&heartbeat_, &QTimer::timeout, this, [this] { beat(); });
  heartbeat_.setTimerType(Qt::PreciseTimer);
  heartbeat_.start(beat_ms);
}

void MainWindow::build_layout() {
  shell_.viewport = new Viewport(machine_);
  shell_.viewport->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  shell_.hint = make_label("Open a case from the File menu.", "hint");
  shell_.hint->setWordWrap(true);
  shell_.hint->setFixedHeight(46);  // Two lines, so that the views keep their size.
  QLayout* view_column = nullptr;
  QWidget* middle = column_of(view_column);
  view_column->addWidget(column_of(shell_.above_view));
  auto* views = new QWidget;
  shell_.beside_view = new QHBoxLayout(views);
  shell_.beside_view->setContentsMargins({});
  shell_.beside_view->setSpacing(0);
  shell_.beside_view->addWidget(shell_.viewport, 10);
  view_column->addWidget(views);
  view_column->addWidget(column_of(shell_.below_view));
  view_column->addWidget(shell_.hint);

  auto* side = new QScrollArea;
  side->setObjectName("side");
  side->setWidget(column_of(shell_.side));
  side->setWidgetResizable(true);
  side->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  side->setFocusPolicy(Qt::NoFocus);
  side->setFixedWidth(side_width);
  shell_.side->setContentsMargins(12, 10, 12, 10);
  shell_.side->setSpacing(14);

  setCentralWidget(new QWidget);
  auto* row = new QHBoxLayout(centralWidget());
  row->setContentsMargins({});
  row->setSpacing(0);
  row->addWidget(middle, 1);
  row->addWidget(side);

  shell_.engineering = new QDockWidget("Details", this);
  addDockWidget(Qt::LeftDockWidgetArea, shell_.engineering);
  shell_.engineering->hide();

  shell_.findings = make_label("", "findings");
  shell_.cursor = make_label("", "cursor");
  shell_.machine = make_label("", "machine");
  for (QLabel* label : {shell_.findings, shell_.cursor, shell_.machine}) label->setMinimumWidth(1);
  statusBar()->setSizeGripEnabled(false);
  statusBar()->addWidget(shell_.findings);
  statusBar()->addWidget(shell_.cursor, 1);
  statusBar()->addPermanentWidget(shell_.machine);
}

void MainWindow::build_menus() {
  QMenu* file = menuBar()->addMenu("&File");
  add_action(this, file,
             {"open", "Open…", QKeySequence::Open, "Open a scenario or a patient's label map"},
             [this] { choose_file(); });
  QMenu* cases = file->addMenu("Built-in cases");
  QMenu* solutions = file->addMenu("Watch a solution");
  for (const BuiltInCase& each : built_in_cases()) {
    (each.is_solution ? solutions : cases)
        ->addAction(QString::fromStdString(each.title), this,
                    [this, name = each.name] { open(name); });
  }
  add_action(this, file,
             {"save_picture", "Save picture…", QKeySequence::Save, "Save the 3D view as a PNG"},
             [this] { save_picture(); });
  file->addSeparator();
  add_action(this, file, {"quit", "Quit", {"Ctrl+Q"}, "Close Ablate"}, [this] { close(); });

  shell_.menus = {menuBar()->addMenu("&Needle"),     menuBar()->addMenu("&Generator"),
                  menuBar()->addMenu("&Patient"),    menuBar()->addMenu("&Imaging"),
                  menuBar()->addMenu("&Simulation"), menuBar()->addMenu("&View")};
  QMenu* more = menuBar()->addMenu("&Help");
  add_action(this, more,
             {"guided", "Guided first case", Qt::Key_F2, "Go through an easy case step by step"},
             [this] { open(std::string(first_case), true); });
  add_action(this, more, {"help", "How to use it", Qt::Key_F1, "The mouse, and what Ablate is for"},
             [this] { QMessageBox::about(this, "Ablate", help_text); });
}

void MainWindow::open(const std::string& file_or_name, bool is_guided) {
  is_guided_ = is_guided;
  ++cases_asked_for_;
  loader_ = std::make_unique<Loader>(file_or_name, machine_, this);
}

void MainWindow::beat() {
  try {
    if (loader_ && loader_->poll()) finish_loading();
    if (workspace_) workspace_->advance();
    shell_.viewport->advance();
    if (workspace_ && since_refresh_.milliseconds() > refresh_ms) {
      since_refresh_ = {};
      workspace_->refresh();
    }
  } catch (const std::exception&) {
    fatal_error_ = std::current_exception();
    heartbeat_.stop();
    QApplication::quit();
  }
}

void MainWindow::finish_loading() {
  const bool had_keyboard = QApplication::activeWindow() != nullptr || cases_asked_for_ == 1;
  std::unique_ptr<Session> session;
  try {
    session = std::exchange(loader_, nullptr)->take();
  } catch (const std::exception& error) {
    if (cases_asked_for_ == 1) throw;  // The command line's, which gets the message and the status.
    show_error("The case cannot be opened", error);
    return;
  }
  show();
  if (had_keyboard) activateWindow();  // Without a window manager, the dialog would keep it.
  if (!session) return;
  setWindowTitle(QString::fromStdString(session->scenario().title + " – Ablate"));
  workspace_.reset();
  workspace_ = std::make_unique<Workspace>(std::move(session), shell_, machine_, is_guided_);
}

void MainWindow::choose_file() {
  const QString path = QFileDialog::getOpenFileName(
      this, "Open a case", {},
      "Scenarios and label maps (*.toml *.nii *.nii.gz *.nrrd *.nhdr);;All files (*)");
  if (!path.isEmpty()) open(QFile::encodeName(path).toStdString());
}

void MainWindow::save_picture() {
  const double scale = 2 * devicePixelRatioF();
  const gpu::Frame frame =
      viewport().compose(scale * glm::dvec2(viewport().width(), viewport().height()), scale);
  const QString path =
      QFileDialog::getSaveFileName(this, "Save picture", "ablate.png", "PNG (*.png)");
  try {
    if (!path.isEmpty()) write_png(QFile::encodeName(path).toStdString(), machine_.device(), frame);
  } catch (const std::exception& error) {
    show_error("The picture cannot be saved", error);
  }
}

void MainWindow::show_error(const QString& title, const std::exception& error) {
  auto* box = new QMessageBox(QMessageBox::Warning, title, error.what(), QMessageBox::Ok, this);
  box->setTextFormat(Qt::PlainText);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
}

}  // namespace ablate::app
