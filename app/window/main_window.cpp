#include "app/window/main_window.hpp"

#include <fmt/format.h>

#include <QApplication>
#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QStatusBar>

#include "app/export/missing_letters.hpp"
#include "app/flow/close_up_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/instructor/saving.hpp"
#include "app/machine/exam_lock.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/preferences.hpp"
#include "app/machine/qt_text.hpp"
#include "app/session/guidance.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/widgets/tab_focus.hpp"
#include "app/window/case_page.hpp"
#include "app/window/own_patient.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/platform/interrupt.hpp"

namespace ablate::app {
namespace {

constexpr int beat_ms = 3;
constexpr double refresh_ms = 100;
/// The settings key of the last recording offered for recovery, which is not offered again.
constexpr const char* offered_key = "offered_back";

}  // namespace

MainWindow::MainWindow(const Machine& machine) : machine_(machine), stack_(new QStackedWidget) {
  setWindowTitle("Ablate");
  restore_geometry(*this);
  setCentralWidget(stack_);
  setAcceptDrops(true);
  new TabFocus(*this);
  stack_->addWidget(make_case_page(*this, machine, shell_));
  shell_.link = &link_;
  shell_.controller = &controller_;
  shell_.open = [this](OpenRequest opening) { open(std::move(opening)); };
  shell_.begin_exam = [this] { begin_exam(); };
  shell_.name_trainee = [this](const QString& name) { name_trainee(name); };
  start_ = new StartPage(
      machine, build_file_menu(), [this](const std::string& name) { open(name); },
      [this](const Course::Unit& unit) { open_unit(unit); });
  stack_->addWidget(start_);
  build_other_menus();
  viewport().setFocus();
  connect(&heartbeat_, &QTimer::timeout, this, [this] { beat(); });
  heartbeat_.setTimerType(Qt::PreciseTimer);
  heartbeat_.start(beat_ms);
}

MainWindow::~MainWindow() {
  job_.reset();
  if (workspace_ || stack_->currentWidget() == start_) remember_geometry(*this);
  close_case();
}

bool MainWindow::may_leave_case() {
  return !workspace_ || workspace_->may_close();
}

void MainWindow::close_case() {
  if (workspace_) remember_docks(*this);
  close_plan();
  workspace_.reset();
}

void MainWindow::fail(const std::exception_ptr& error) {
  if (!fatal_error_) fatal_error_ = error;
  heartbeat_.stop();
  QApplication::quit();
}

void MainWindow::rescue_drafts() const {
  for (const QDialog* editor : findChildren<QDialog*>("editor")) {
    if (const auto source = static_cast<const Editor*>(editor)->unsaved()) {
      print_warning("the editor's changes are in " + rescue_scenario(*source).string());
    }
  }
}

void MainWindow::open_guided_case() {
  open(OpenRequest{.named = {std::string(tutorial_case)}});
}

void MainWindow::begin(const CaseChoice& choice) {
  start_->trainee().setText(to_qt(choice.trainee));
  interrupted_ = interrupted_recording(recordings_folder());
  if (interrupted_ && name_of(*interrupted_) == QSettings().value(offered_key))
    interrupted_.reset();
  if (needs_import(choice.name)) return import_patient({choice.name});
  const std::optional<CaseSource> close_up = find_flow_source(choice.name);
  if (!choice.name.empty() && !close_up) return open(OpenRequest{choice});
  show_start_page();
  if (close_up) show_close_up(this, *close_up);
  show();
  if (close_up) return;
  if (!offer_recovery() && is_first_start() && !is_locked_to_exams()) open_guided_case();
}

void MainWindow::open(OpenRequest opening, const std::function<void()>& then) {
  if (!admits(opening) || !may_leave_case()) return;
  opening.is_locked = is_locked_to_exams();
  opening.named.trainee = start_->trainee().text().trimmed().toStdString();
  const auto made = std::make_shared<std::unique_ptr<Session>>();
  start_job(
      Tr::tr("Opening the case"),
      [made, opening, &machine = machine_](const Progress& progress,
                                           const ProgressFraction& report) {
        try {
          *made = std::make_unique<Session>(opening, machine, progress, report);
        } catch (const InputError& error) {
          if (!opening.source) throw;
          throw InputError(without_line_number(error.what()));
        }
      },
      [this, made, opening, then] {
        if (then) then();
        if (std::error_code ignored; std::filesystem::exists(opening.named.name, ignored)) {
          remember_recent(opening.named.name);
        }
        adopt(std::move(*made));
      });
}

void MainWindow::adopt(std::unique_ptr<Session> session) {
  const QString title = to_qt(session->scenario().title);
  setWindowTitle((session->is_live() ? title : Tr::tr("%1, replay").arg(title)) + " – Ablate");
  close_case();
  restore_docks(*this);
  for (QMenu* menu : shell_.menus.all()) menu->menuAction()->setVisible(true);
  stack_->setCurrentIndex(0);
  statusBar()->show();
  workspace_ = std::make_unique<Workspace>(std::move(session), shell_, machine_);
  const Session& open = workspace_->session();
  std::vector<std::string> warnings = open.source().warnings;
  warnings.push_back(missing_letters_warning(open.scenario(), open.trainee()));
  std::erase(warnings, "");
  if (!warnings.empty())
    show_message(this, Tr::tr("Check this case"),
                 to_qt(fmt::format("{}", fmt::join(warnings, "\n"))));
  viewport().setFocus();
}

void MainWindow::show_start_page() {
  close_case();
  setWindowTitle("Ablate");
  for (QMenu* menu : shell_.menus.all()) menu->menuAction()->setVisible(false);
  for (QWidget* part :
       std::array<QWidget*, 3>{statusBar(), shell_.engineering, shell_.instructor}) {
    part->hide();
  }
  stack_->setCurrentWidget(start_);
}

bool MainWindow::offer_recovery() {
  if (!interrupted_) return false;
  const SharedRecording recording = read_replay(*interrupted_);
  QSettings().setValue(offered_key, name_of(*interrupted_));
  interrupted_.reset();
  // A replay that is open may be this exam's, and has then shown what it hides.
  if (recording->label.is_exam && session() != nullptr && !session()->is_live()) return false;
  QMessageBox* box = show_message(
      this, Tr::tr("An exercise was interrupted"),
      Tr::tr("“%1” broke off at %2. It was recorded up to there, and stays among the recordings.")
          .arg(to_qt(recording->header.title), to_qt(clock_text(to_seconds(recording->end())))),
      QMessageBox::Close);
  connect(box->addButton(Tr::tr("Go on with it"), QMessageBox::AcceptRole), &QPushButton::clicked,
          this, [=, this] {
            start_->trainee().setText(to_qt(recording->label.trainee));
            open({.recording = recording, .take_over_at = recording->end(), .resumes = true});
          });
  // To watch an exam first would show what it hides.
  if (recording->label.is_exam) return true;
  connect(box->addButton(Tr::tr("Watch it"), QMessageBox::ActionRole), &QPushButton::clicked, this,
          [=, this] { open(OpenRequest{.recording = recording}); });
  return true;
}

void MainWindow::enable_editors(bool on) {
  for (QDialog* editor : findChildren<QDialog*>("editor")) editor->setEnabled(on);
}

void MainWindow::start_job(const QString& title, Job::Work work, std::function<void()> then) {
  enable_editors(false);  // Otherwise their buttons could start a job that replaces this one.
  job_ = std::make_unique<Job>(title, this, std::move(work));
  after_job_ = std::move(then);
}

void MainWindow::finish_job() {
  enable_editors(true);
  const bool is_first = !isVisible();
  const bool had_keyboard = QApplication::activeWindow() != nullptr || is_first;
  const auto finish = [&] {
    const std::function<void()> then = std::exchange(after_job_, {});
    const bool is_done = std::exchange(job_, nullptr)->finish();
    if (!is_done && is_first) show_start_page();
    show();
    if (had_keyboard && is_done) raise();
    if (had_keyboard) activateWindow();  // With no window manager, the dialog keeps the focus.
    if (is_done) then();
  };
  if (!is_first) return static_cast<void>(attempt(this, Tr::tr("It cannot be done"), finish));
  finish();  // Errors in a case from the command line go to the terminal and the exit status.
  offer_recovery();
}

void MainWindow::beat() {
  if (is_interrupted()) return QApplication::quit();
  try {
    if (job_ && job_->poll()) finish_job();
    if (workspace_) workspace_->advance();
    shell_.viewport->advance();
    if (since_refresh_.milliseconds() < refresh_ms) return;
    since_refresh_ = {};
    if (workspace_) workspace_->refresh();
    if (!job_) start_->poll();
    exports_->poll();
    refresh_file_menu();
  } catch (const std::exception&) {
    fail(std::current_exception());
  }
}

void MainWindow::closeEvent(QCloseEvent* event) {
  for (QDialog* editor :
       findChildren<QDialog*>("editor") + findChildren<QDialog*>("course_editor")) {
    if (!editor->close()) return event->ignore();
  }
  if (!may_leave_case()) return event->ignore();
  QApplication::quit();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  event->setDropAction(Qt::CopyAction);  // After a move, the source may delete the file.
  event->setAccepted(event->mimeData()->hasUrls());
}

void MainWindow::dropEvent(QDropEvent* event) {
  std::vector<Path> paths;
  for (const QUrl& url : event->mimeData()->urls()) {
    if (url.isLocalFile()) paths.push_back(to_path(url.toLocalFile()));
  }
  open_any(paths);
}

void MainWindow::open_any(const std::vector<Path>& paths) {
  if (paths.size() > 1) return import_patient(paths);
  if (!paths.empty()) open(paths[0].string());
}

void MainWindow::open(const std::string& file_or_name) {
  if (needs_import(file_or_name)) return import_patient({file_or_name});
  if (const std::optional<CaseSource> source = find_flow_source(file_or_name)) {
    attempt(this, Tr::tr("It cannot be opened"), [&] { show_close_up(this, *source); });
    return;
  }
  open(OpenRequest{{file_or_name}});
}

}  // namespace ablate::app
