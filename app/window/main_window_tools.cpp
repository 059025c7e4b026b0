// The tools that the window prepares in the background: import, planner, editor, class results.

#include <QFileDialog>
#include <QPointer>

#include "app/instructor/class_dialog.hpp"
#include "app/instructor/editor.hpp"
#include "app/machine/exam_lock.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/compare_dialog.hpp"
#include "app/window/main_window.hpp"
#include "app/window/own_patient.hpp"
#include "app/window/plan_dialog.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "gpu/scene/plan_parts.hpp"

namespace ablate::app {

void MainWindow::import_patient(const std::vector<Path>& paths,
                                const std::optional<ImportedPatient>& earlier,
                                const std::function<void()>& close_earlier) {
  if (!isVisible()) require_unlocked("importing");  // The command line named it.
  if (!attempt(this, Tr::tr("It cannot be opened"), [] { require_unlocked("importing"); })) return;
  const auto read = std::make_shared<ImportedPatient>();
  start_job(
      Tr::tr("Reading the patient"),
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
          if (!survey.ct && std::ranges::count(survey.labels, read->survey.ct_path()) == 0)
            std::erase(more, read->survey.ct_path());
          import_patient(more, ImportedPatient{survey, source}, done);
        };
        const auto choose_scan = [=, this](const std::string& series, const Survey& survey,
                                           const CaseSource& source) {
          import_patient(paths, ImportedPatient{survey, source, nullptr, series}, done);
        };
        *dialog = new Editor(this, read->source, read->preview, rehearse,
                             Editor::Import{read->survey, add_files, choose_scan});
        // Wait until the main window has been positioned, so that the dialog is centred on it.
        QTimer::singleShot(150, dialog->data(), &QWidget::show);
      });
}

void MainWindow::suggest_plan(const PlanChoice& choice) {
  delete plan_dialog_;
  session()->begin_practice();
  const PlanDialog::Handlers handlers{
      .draw =
          [this](const Itinerary& plan) {
            session()->view().planned_needles = plan.needles;
            session()->view().plan = std::make_shared<std::vector<gpu::Draw>>(
                gpu::plan_draws(plan.needles, plan.safe_entries_mm));
          },
      .watch = [this](const CaseSource& source) { open(OpenRequest{.source = source}); },
      .plan_again =
          [this](const PlanChoice& next) {
            QTimer::singleShot(0, this, [this, next] { suggest_plan(next); });
          }};
  plan_dialog_ = new PlanDialog(this, *session(), machine_, choice, handlers);
  plan_dialog_->show();
}

void MainWindow::compare_treatments() {
  session()->begin_practice();
  if (!compare_dialog_) compare_dialog_ = new CompareDialog(this, *session(), machine_);
  compare_dialog_->show();
  compare_dialog_->raise();
}

void MainWindow::close_plan() {
  delete compare_dialog_;
  delete plan_dialog_;
}

void MainWindow::edit(CaseSource source) {
  const auto loaded =
      std::make_shared<std::pair<CaseSource, SharedScenario>>(std::move(source), nullptr);
  start_job(
      Tr::tr("Opening the editor"),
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
  const Path folder = to_path(QFileDialog::getExistingDirectory(
      this, Tr::tr("The folder with the replays"), name_of(recordings_folder())));
  if (folder.empty()) return;
  const auto attempts = std::make_shared<std::vector<Attempt>>();
  start_job(
      Tr::tr("Reading the replays"),
      [=](const Progress&, const ProgressFraction&) { *attempts = read_class(folder); },
      [=, this] {
        show_class(this, machine_, folder, *attempts,
                   [this](const Path& file) { open(file.string()); });
      });
}

}  // namespace ablate::app
