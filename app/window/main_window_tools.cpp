// The tools that the window prepares in the background: import, planner, editor, class results.

#include <QFileDialog>
#include <QPointer>

#include "app/instructor/class_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/machine/exam_lock.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/main_window.hpp"
#include "app/window/own_patient.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "gpu/scene/plan_parts.hpp"

namespace ablate::app {

void MainWindow::import_patient(const std::vector<Path>& paths,
                                const std::optional<ImportedPatient>& earlier,
                                const std::function<void()>& close_earlier) {
  if (!isVisible()) require_unlocked("importing");  // The command line named it.
  if (!attempt(this, "It cannot be opened", [] { require_unlocked("importing"); })) return;
  const auto read = std::make_shared<ImportedPatient>();
  start_job(
      "Reading the patient",
      [=](const Progress& progress, const ProgressFraction&) {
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
          open(OpenRequest{.source = std::move(source)}, done);
        };
        const auto add_files = [=, this](bool is_folder, const Survey& survey,
                                         const CaseSource& source) {
          std::vector<Path> more = ask_what_to_open(*dialog, is_folder);
          if (more.empty()) return;
          more.insert(more.begin(), paths.begin(), paths.end());
          const bool is_ct_left_out =
              survey.ct.empty() && std::ranges::count(survey.labels, read->survey.ct) == 0;
          if (is_ct_left_out) std::erase(more, read->survey.ct);
          import_patient(more, ImportedPatient{survey, source}, done);
        };
        *dialog = new Editor(this, read->source, read->preview, rehearse,
                             Editor::Import{read->survey, add_files});
        // Wait until the main window has been positioned, so that the dialog is centred on it.
        QTimer::singleShot(150, dialog->data(), &QWidget::show);
      });
}

void MainWindow::suggest_plan() {
  const auto plan = std::make_shared<Plan>();
  start_job(
      "Planning",
      [plan, source = session()->source(), &machine = machine_](const Progress& progress,
                                                                const ProgressFraction& report) {
        *plan = make_plan(source, *machine.make_backend(), progress, report);
      },
      [this, plan, planned = session()->shared_scenario()] {
        if (session() == nullptr || session()->shared_scenario() != planned || session()->is_exam())
          return;
        session()->view().plan = std::make_shared<std::vector<gpu::Draw>>(
            gpu::plan_draws(plan->needles, plan->safe_entries_mm));
        show_plan(this, *plan, [this, plan] { open(OpenRequest{.source = plan->source}); });
      });
}

void MainWindow::edit(CaseSource source) {
  const auto loaded =
      std::make_shared<std::pair<CaseSource, SharedScenario>>(std::move(source), nullptr);
  start_job(
      "Opening the editor",
      [loaded](const Progress& progress, const ProgressFraction&) {
        loaded->second = load_scenario(loaded->first, progress);
      },
      [this, loaded] {
        const auto try_out = [this](CaseSource edited) {
          open(OpenRequest{.source = std::move(edited)});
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
      [=](const Progress&, const ProgressFraction&) { *attempts = read_class(folder); },
      [=, this] {
        show_class(this, machine_, folder, *attempts,
                   [this](const Path& file) { open(file.string()); });
      });
}

}  // namespace ablate::app
