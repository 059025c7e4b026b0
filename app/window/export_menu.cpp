#include "app/window/export_menu.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QStatusBar>

#include "app/export/output_guard.hpp"
#include "app/export/overlay.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/report_file.hpp"
#include "app/export/video_file.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/lesion_file.hpp"
#include "engine/replay/needle_paths.hpp"
#include "engine/replay/series_file.hpp"

namespace ablate::app {
namespace {

constexpr const char* failure = "It cannot be saved";

/// Asks for a picture's size, and for a video's speed and span if `video` is not null. Returns
/// false if the user cancels.
bool ask_for_size(QWidget* parent, glm::ivec2& size, VideoChoice* video = nullptr) {
  QDialog dialog(parent);
  dialog.setObjectName("size");
  dialog.setWindowTitle(video != nullptr ? "Save video" : "Save picture");
  auto* form = new QFormLayout(&dialog);
  const auto add = [&](const char* name, double value, double minimum, double maximum,
                       const char* unit) {
    QDoubleSpinBox* box = make_number(name, minimum, maximum, unit, name);
    box->setValue(value);
    form->addRow(name, box);
    return box;
  };
  const auto* width =
      add("Width", size.x, ReplayRenderer::min_side, ReplayRenderer::max_side, " pixels");
  const auto* height =
      add("Height", size.y, ReplayRenderer::min_side, ReplayRenderer::max_side, " pixels");
  if (video != nullptr) {
    const double end_s = std::max(std::ceil(video->to_s), 1.0);
    QDoubleSpinBox* from = add("From", 0, 0, end_s - 1, " s");
    QDoubleSpinBox* to = add("To", end_s, 1, end_s, " s");
    QDoubleSpinBox* pace = add("Speed", video->speed, 1, 1e4, " ×");
    const auto changed = qOverload<double>(&QDoubleSpinBox::valueChanged);
    const auto follow_span = [=] {
      to->setMinimum(from->value() + 1);
      video->from_s = from->value();
      video->to_s = to->value();
      pace->setValue(default_video_speed(video->to_s - video->from_s));
    };
    for (const QDoubleSpinBox* end : {from, to})
      QObject::connect(end, changed, &dialog, follow_span);
    QObject::connect(pace, changed, &dialog, [=](double speed) { video->speed = speed; });
  }
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  form->addRow(buttons);
  if (dialog.exec() != QDialog::Accepted) return false;
  size = {width->value(), height->value()};
  return true;
}

/// Asks for an output file, and returns nullopt if the user cancels. Throws `InputError` if the
/// file is an input of the open case.
std::optional<Path> ask_for_file(QWidget* parent, const Session& session, const QString& title,
                                 const char* ending, const QString& filter) {
  auto path =
      ask_where_to_save(parent, title, session.source().file.stem().string() + ending, filter);
  if (path) require_not_in_use(*path, session.input_files());
  return path;
}

/// Asks whether a SEG is to name the patient. Returns their CT if so, and otherwise an empty path.
Path ask_whose(QWidget* parent, const Session& session) {
  const CaseSource& source = session.source();
  if (!session.scenario().problem.anatomy.dicom || source.is_sealed) return {};
  QMessageBox box(
      QMessageBox::NoIcon, "DICOM SEG",
      "Is the file to carry the patient's name and ID? A PACS needs them to file it with "
      "the CT. Without them it refers to the CT by its UIDs alone.",
      QMessageBox::NoButton, parent);
  box.setObjectName("whose");
  QPushButton* without = box.addButton("Leave them out", QMessageBox::RejectRole);
  box.addButton("Include them", QMessageBox::AcceptRole);
  box.setDefaultButton(without);
  box.exec();
  if (box.clickedButton() == without) return {};
  return source.path_of(Draft(source.text).get<std::string>("anatomy.ct", ""));
}

}  // namespace

ExportMenu::ExportMenu(QMainWindow* window, const Machine& machine,
                       std::function<Session*()> session)
    : QMenu("Export", window), window_(*window), machine_(machine), session_(std::move(session)) {
  add("save_picture", "Picture…", "Ctrl+S", "The 3D view as a PNG of any size",
      [this](Session& open) { save_picture(open); });
  add("save_video", "Video…", "Ctrl+Shift+V", "The run so far as an MP4, from this point of view",
      [this](Session& open) { save_video(open); });
  add("save_report", "Report…", "Ctrl+Shift+P", "The debrief as a PDF", [this](Session& open) {
    save(open, ".pdf", "PDF (*.pdf)",
         [this](const Path& path, Playback& playback, const ProgressFraction&) {
           write_report(path, playback, machine_.device());
         });
  });
  add("save_series", "ParaView series…", "Ctrl+Shift+F", "The fields over time",
      [this](Session& open) { save(open, ".pvd", "ParaView (*.pvd)", write_series); });
  add("save_lesion", "Ablation zone…", "Ctrl+Shift+L",
      "The ablation zone as a mask on the patient's grid, as DICOM SEG, or as a surface",
      [this](Session& open) { save_lesion(open); });
  add("save_markups", "Needle paths…", "Ctrl+Shift+M", "As markups for 3D Slicer",
      [this](Session& open) {
        save(open, ".mrk.json", "Slicer markups (*.mrk.json)",
             [](const Path& path, Playback& playback, const ProgressFraction&) {
               write_markups(path, needle_paths(playback));
             });
      });
  add("save_mesh", "Mesh…", "Ctrl+Shift+T", "The tetrahedra as they are now",
      [this](Session& open) {
        const SharedMesh mesh = open.snapshot().fields->mesh;
        const Problem& problem = open.scenario().problem;
        const auto path =
            ask_for_file(parentWidget(), open, "Save mesh", "-mesh.vtu", "Mesh (*.vtu *.mtm)");
        if (!path) return;
        write_mesh(*path, *mesh, problem.anatomy, problem.tissues);
        confirm(*path);
      });
  add("save_replay", "Replay…", "Ctrl+Shift+S", "A copy of the recording, to hand in",
      [this](Session& open) { save_replay(open); });
}

void ExportMenu::add(const char* name, const QString& text, const char* key, const QString& tip,
                     const std::function<void(Session&)>& act) {
  add_action(this, this, {name, text, {key}, tip}, [this, act] {
    if (Session* open = session_()) attempt(parentWidget(), failure, [&] { act(*open); });
  });
}

void ExportMenu::poll() {
  const Session* open = session_();
  for (QAction* action : actions()) {
    // Every export except a picture would reveal what an exam hides.
    action->setEnabled(open != nullptr && !job_ &&
                       (!open->is_blind() || action == actions().front()));
  }
  if (!job_ || !job_->poll()) return;
  attempt(parentWidget(), failure, [&] {
    const auto job = std::move(job_);
    if (job->finish()) confirm(writing_);
  });
}

void ExportMenu::confirm(const Path& file) {
  constexpr int shown_ms = 6000;
  window_.statusBar()->showMessage("Saved " + name_of(file), shown_ms);
}

void ExportMenu::save_picture(Session& session) {
  const gpu::View view = session.view();
  const Snapshot moment = session.snapshot();
  glm::ivec2 size(1920, 1080);
  if (!ask_for_size(parentWidget(), size)) return;
  const auto path = ask_for_file(parentWidget(), session, "Save picture", ".png", "PNG (*.png)");
  if (!path) return;
  write_png(*path, machine_.device(),
            compose_with_overlay(session.scene(), view, moment.status, moment.fields, size,
                                 text_scale(size), {moment.live}));
  confirm(*path);
}

void ExportMenu::save_video(Session& session) {
  require_ffmpeg();
  VideoChoice choice{.view = session.view(),
                     .speed = default_video_speed(session.length_s()),
                     .to_s = session.length_s()};
  if (!ask_for_size(parentWidget(), choice.size, &choice)) return;
  save(session, ".mp4", "MP4 (*.mp4)",
       [this, choice](const Path& path, Playback& playback, const ProgressFraction& report) {
         ReplayRenderer renderer(playback, machine_.device());
         VideoChoice filmed = choice;
         // The debrief view shows neither the needle nor the heat, so film the treatment view.
         if (choice.view.mode == gpu::ViewMode::debrief)
           filmed.view = renderer.treatment_view(*choice.view.field);
         write_video(path, renderer, filmed, report);
       });
}

void ExportMenu::save_lesion(Session& session) {
  const auto path =
      ask_for_file(parentWidget(), session, "Export the ablation zone", ".seg.nrrd",
                   "Mask, DICOM SEG or surface (*.seg.nrrd *.nii *.nii.gz *.dcm *.stl *.glb)");
  if (!path) return;
  const Path patient_from =
      matching_extension(*path, {".dcm"}).empty() ? Path() : ask_whose(parentWidget(), session);
  write_later(session, *path,
              [patient_from, at = to_ticks(session.status().time_s)](
                  const Path& file, Playback& playback, const ProgressFraction&) {
                write_lesion(file, *playback.at(at).fields, playback.scenario()->problem.anatomy,
                             patient_from);
              });
}

void ExportMenu::save_replay(Session& session) {
  const auto path =
      ask_for_file(parentWidget(), session, "Save replay", ".replay", "Replay (*.replay)");
  if (!path) return;
  write_text(*path, session.replay_bytes());
  confirm(*path);
}

void ExportMenu::save(Session& session, const char* extension, const QString& filter,
                      const Writer& write) {
  const auto path = ask_for_file(parentWidget(), session, "Export as " + filter.section(" (", 0, 0),
                                 extension, filter);
  if (path) write_later(session, *path, write);
}

void ExportMenu::write_later(Session& session, const Path& path, const Writer& write) {
  writing_ = path;
  job_ = std::make_unique<Job>(
      "Exporting", parentWidget(),
      [write, path, recording = session.recording(), scenario = session.shared_scenario()](
          const Progress&, const ProgressFraction& report) {
        Playback playback(recording, scenario);
        write(path, playback, report);
      });
}

}  // namespace ablate::app
