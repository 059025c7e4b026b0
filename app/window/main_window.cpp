#include "app/window/main_window.hpp"

#include <fmt/format.h>

#include <QApplication>
#include <QCloseEvent>
#include <QDockWidget>
#include <QFileDialog>
#include <QInputDialog>
#include <QMenuBar>
#include <QPushButton>
#include <QStatusBar>

#include <QMimeData>
#include <QPointer>
#include <QSettings>
#include "app/bench/block_dialog.hpp"
#include "app/export/qt_text.hpp"
#include "app/instructor/class_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/window/case_page.hpp"
#include "app/window/dialogs.hpp"
#include "app/window/own_patient.hpp"
#include "app/window/tutorial.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario_file.hpp"
#include "gpu/scene/plan_parts.hpp"

namespace ablate::app {
namespace {

constexpr int beat_ms = 3;
constexpr double refresh_ms = 100;
/// The interrupted recording that was last offered back, and is not offered again.
constexpr const char* offered_key = "offered_back";

constexpr const char* help_text =
    "Drag to turn the view. Drag with the right button or Shift to pan, and scroll to zoom.\n\n"
    "Drag the transducer to slide it, and scroll over it to turn it. Drag the ultrasound picture "
    "to slide and tilt, or with the right button to rock and turn.\n\n"
    "Press Place and click the target in the ultrasound; or click an entry, then a target. Drag "
    "the needle's shaft, or scroll over the ultrasound, to push or pull it. The menus list every "
    "key.\n\n"
    "Ablate is for training. It is no medical device, and its lesions in living tissue are larger "
    "than measured ones: do not plan a treatment with it.";

Opening guided_case() {
  return {.named = {std::string(first_case)}, .is_guided = true};
}

}  // namespace

MainWindow::MainWindow(const Machine& machine) : machine_(machine), stack_(new QStackedWidget) {
  setWindowTitle("Ablate");
  resize(1340, 800);
  setCentralWidget(stack_);
  setAcceptDrops(true);
  stack_->addWidget(make_case_page(*this, machine, shell_));
  shell_.open = [this](Opening opening) { open(std::move(opening)); };
  start_ =
      new StartPage(machine, build_file_menu(), [this](const std::string& name) { open(name); });
  stack_->addWidget(start_);
  build_other_menus();
  viewport().setFocus();
  connect(&heartbeat_, &QTimer::timeout, this, [this] { beat(); });
  heartbeat_.setTimerType(Qt::PreciseTimer);
  heartbeat_.start(beat_ms);
}

MainWindow::~MainWindow() {
  job_.reset();
}

QList<QAction*> MainWindow::build_file_menu() {
  QMenu* file = menuBar()->addMenu("&File");
  add_action(this, file,
             {"start_page", "Start page", {"Ctrl+W"}, "Close this case, and choose another"},
             [this] { show_start_page(); });
  QAction* choose = add_action(this, file,
                               {"open", "Open…", QKeySequence::Open,
                                "Open a scenario, a replay, a patient's file or a mesh"},
                               [this] { open_any(ask_what_to_open(this, false)); });
  add_action(this, file,
             {"open_folder",
              "Open a patient's folder…",
              {"Ctrl+Shift+O"},
              "Masks, surfaces or a DICOM CT"},
             [this] { open_any(ask_what_to_open(this, true)); });
  QMenu* cases = file->addMenu("Built-in cases");
  QMenu* solutions = file->addMenu("Watch a solution");
  for (const BuiltInCase& each : built_in_cases()) {
    (each.is_solution ? solutions : cases)
        ->addAction(to_qt(each.title), this, [this, name = each.name] { open(name); });
  }
  file->addSeparator();
  QAction* create = add_action(
      this, file, {"new_scenario", "New scenario…", {"Ctrl+N"}, "Write an exercise in the editor"},
      [this] { edit(new_scenario()); });
  add_action(this, file,
             {"new_block", "New block mesh…", {"Ctrl+Shift+B"}, "A block of tissue for the bench"},
             [this] {
               if (auto source = ask_for_block(this)) open(Opening{.source = std::move(source)});
             });
  edit_ = add_action(
      this, file,
      {"edit_scenario", "Edit this scenario…", {"Ctrl+Shift+N"}, "Open it in the editor"},
      [this] { edit(session()->source()); });
  plan_ = add_action(this, file,
                     {"plan",
                      "Plan",
                      {"Ctrl+G"},
                      "Search for a treatment of this case, and show it as ghost needles"},
                     [this] { suggest_plan(); });
  shell_.plan = plan_;
  QAction* results = add_action(this, file,
                                {"class",
                                 "Class results…",
                                 {"Ctrl+L"},
                                 "Scores and learning curves from a folder of replays"},
                                [this] { choose_class(); });
  file->addSeparator();
  add_action(this, file, {"name", "Trainee's name…", {"Ctrl+U"}, "Whose name the recordings carry"},
             [this] {
               bool is_given = false;
               const QString name = QInputDialog::getText(
                   this, "Trainee", "Record under the name:", QLineEdit::Normal,
                   start_->trainee().text(), &is_given);
               if (!is_given) return;
               start_->trainee().setText(name);
               if (session() != nullptr) session()->set_trainee(name.trimmed().toStdString());
             });
  exports_ = new ExportMenu(this, machine_, [this] { return job_ ? nullptr : session(); });
  file->addMenu(exports_);
  file->addSeparator();
  add_action(this, file, {"quit", "Quit", {"Ctrl+Q"}, "Close Ablate"}, [this] { close(); });
  return {choose, create, results};
}

void MainWindow::build_other_menus() {
  const auto add = [&](const char* title) { return menuBar()->addMenu(title); };
  shell_.menus = {add("&Needle"),     add("&Generator"), add("&Patient"),    add("&Imaging"),
                  add("&Simulation"), add("&View"),      add("Ins&tructor"), add("&Bench")};
  QMenu* help = add("&Help");
  add_action(this, help,
             {"guided", "Guided first case", Qt::Key_F2, "Go through an easy case step by step"},
             [this] { open(guided_case()); });
  add_action(this, help, {"help", "How to use it", Qt::Key_F1, "The mouse, and what Ablate is for"},
             [this] { show_message(this, "Ablate", help_text); });
}

void MainWindow::begin(const CaseChoice& choice) {
  start_->trainee().setText(to_qt(choice.trainee));
  interrupted_ = interrupted_recording(recordings_folder());
  if (interrupted_ && name_of(*interrupted_) == QSettings().value(offered_key))
    interrupted_.reset();
  if (needs_import(choice.name)) return import_patient({choice.name});
  if (!choice.name.empty()) return open(Opening{choice});
  show_start_page();
  show();
  if (!offer_recovery() && is_first_start()) open(guided_case());
}

void MainWindow::open(Opening opening, const std::function<void()>& then) {
  opening.named.trainee = start_->trainee().text().trimmed().toStdString();
  const auto made = std::make_shared<std::unique_ptr<Session>>();
  start_job(
      "Opening the case",
      [made, opening, &machine = machine_](const Progress& progress, const ShareDone& report) {
        *made = std::make_unique<Session>(opening, machine, progress, report);
      },
      [this, made, opening, then] {
        if (then) then();
        if (std::error_code ignored; std::filesystem::exists(opening.named.name, ignored)) {
          remember_recent(opening.named.name);
        }
        adopt(std::move(*made), opening.is_guided);
      });
}

void MainWindow::adopt(std::unique_ptr<Session> session, bool is_guided) {
  setWindowTitle(
      to_qt(session->scenario().title + (session->is_live() ? "" : ", replay") + " – Ablate"));
  workspace_.reset();
  for (QMenu* menu : shell_.menus.all()) menu->menuAction()->setVisible(true);
  stack_->setCurrentIndex(0);
  statusBar()->show();
  workspace_ = std::make_unique<Workspace>(std::move(session), shell_, machine_, is_guided);
  const std::vector<std::string>& warnings = workspace_->session().source().warnings;
  if (!warnings.empty())
    show_message(this, "Check this case", to_qt(fmt::format("{}", fmt::join(warnings, "\n"))));
  viewport().setFocus();
}

void MainWindow::show_start_page() {
  workspace_.reset();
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
  QMessageBox* box = show_message(
      this, "An exercise was interrupted",
      to_qt(fmt::format(
          "“{}” broke off at {}. It was recorded up to there, and stays among the recordings.",
          recording->heading.title, clock_text(to_seconds(recording->end())))),
      QMessageBox::Close);
  connect(box->addButton("Go on with it", QMessageBox::AcceptRole), &QPushButton::clicked, this,
          [=, this] {
            start_->trainee().setText(to_qt(recording->byline.trainee));
            open({.recording = recording, .take_over_at = recording->end(), .resumes = true});
          });
  connect(box->addButton("Watch it", QMessageBox::ActionRole), &QPushButton::clicked, this,
          [=, this] { open(Opening{.recording = recording}); });
  return true;
}

void MainWindow::start_job(const QString& title, Job::Work work, std::function<void()> then) {
  job_ = std::make_unique<Job>(title, this, std::move(work));
  after_job_ = std::move(then);
}

void MainWindow::finish_job() {
  const bool is_first = !isVisible();
  const bool had_keyboard = QApplication::activeWindow() != nullptr || is_first;
  const auto finish = [&] {
    const std::function<void()> then = std::exchange(after_job_, {});
    const bool is_done = std::exchange(job_, nullptr)->finish();
    if (!is_done && is_first) show_start_page();
    show();
    if (had_keyboard) activateWindow();  // Without a window manager, the dialog would keep it.
    if (is_done) then();
  };
  if (!is_first) return static_cast<void>(attempt(this, "It cannot be done", finish));
  finish();  // What the command line named gives its message and status there.
  offer_recovery();
}

void MainWindow::beat() {
  try {
    if (job_ && job_->poll()) finish_job();
    if (workspace_) workspace_->advance();
    shell_.viewport->advance();
    if (since_refresh_.milliseconds() < refresh_ms) return;
    since_refresh_ = {};
    if (workspace_) workspace_->refresh();
    if (!job_) start_->poll();
    exports_->poll();
    for (QAction* action : {edit_, plan_}) action->setEnabled(workspace_ && !session()->is_exam());
  } catch (const std::exception&) {
    fatal_error_ = std::current_exception();
    heartbeat_.stop();
    QApplication::quit();
  }
}

void MainWindow::closeEvent(QCloseEvent* event) {
  for (QDialog* editor : findChildren<QDialog*>("editor")) {
    if (!editor->close()) return event->ignore();
  }
  QApplication::quit();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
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
  needs_import(file_or_name) ? import_patient({file_or_name}) : open(Opening{{file_or_name}});
}

void MainWindow::import_patient(const std::vector<Path>& paths,
                                const std::optional<ImportedPatient>& earlier,
                                const std::function<void()>& close_earlier) {
  const auto read = std::make_shared<ImportedPatient>();
  start_job(
      "Reading the patient",
      [=](const Progress& progress, const ShareDone&) {
        *read = read_patient(paths, earlier, progress);
      },
      [=, this] {
        if (!workspace_) show_start_page();
        if (close_earlier) close_earlier();
        const auto dialog = std::make_shared<QPointer<QDialog>>();
        const auto done = [dialog] {
          if (*dialog) (*dialog)->accept();
        };
        const auto rehearse = [=, this](CaseSource source) {
          open(Opening{.source = std::move(source)}, done);
        };
        const auto add_files = [=, this](bool is_folder, const Survey& survey,
                                         const CaseSource& source) {
          std::vector<Path> more = ask_what_to_open(*dialog, is_folder);
          if (more.empty()) return;
          more.insert(more.begin(), paths.begin(), paths.end());
          import_patient(more, ImportedPatient{survey, source}, done);
        };
        *dialog = new Editor(this, read->source, read->preview, rehearse,
                             Editor::Import{read->survey, add_files});
        // Once the main window has its place, to be centred on it.
        QTimer::singleShot(150, dialog->data(), &QWidget::show);
      });
}

void MainWindow::suggest_plan() {
  const auto plan = std::make_shared<Plan>();
  start_job(
      "Planning",
      [plan, source = session()->source(), &machine = machine_](const Progress& progress,
                                                                const ShareDone& report) {
        *plan = make_plan(source, *machine.make_backend(), progress, report);
      },
      [this, plan, planned = session()->shared_scenario()] {
        if (session() == nullptr || session()->shared_scenario() != planned || session()->is_exam())
          return;
        session()->view().plan = std::make_shared<std::vector<gpu::Draw>>(
            gpu::plan_draws(plan->needles, plan->safe_entries_mm));
        show_plan(this, *plan, [this, plan] { open(Opening{.source = plan->source}); });
      });
}

void MainWindow::edit(CaseSource source) {
  const auto loaded =
      std::make_shared<std::pair<CaseSource, SharedScenario>>(std::move(source), nullptr);
  start_job(
      "Opening the editor",
      [loaded](const Progress& progress, const ShareDone&) {
        loaded->second = load_scenario(loaded->first, progress);
      },
      [this, loaded] {
        const auto try_out = [this](CaseSource edited) {
          open(Opening{.source = std::move(edited)});
        };
        (new Editor(this, loaded->first, loaded->second, try_out))->show();
      });
}

void MainWindow::choose_class() {
  const Path folder = to_path(QFileDialog::getExistingDirectory(this, "The folder with the replays",
                                                                name_of(recordings_folder())));
  if (folder.empty()) return;
  const auto attempts = std::make_shared<std::vector<Attempt>>();
  start_job(
      "Reading the replays",
      [=](const Progress&, const ShareDone&) { *attempts = read_class(folder); },
      [=, this] {
        show_class(this, folder, *attempts, [this](const Path& file) { open(file.string()); });
      });
}

}  // namespace ablate::app
