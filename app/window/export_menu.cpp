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

/// Asks for a picture's size, and for a video's speed and span if `video` is not null. Returns
/// false if the user cancels.
bool ask_for_size(QWidget* parent, glm::ivec2& size, VideoChoice* video = nullptr) {
  QDialog dialog(parent);
  dialog.setObjectName("size");
  dialog.setWindowTitle(video != nullptr ? Tr::tr("Save video") : Tr::tr("Save picture"));
  auto* form = new QFormLayout(&dialog);
  const auto add = [&](const char* name, const QString& caption, double value, double minimum,
                       double maximum, const QString& unit) {
    QDoubleSpinBox* box = make_number(name, minimum, maximum, unit, caption);
    box->setValue(value);
    form->addRow(caption, box);
    return box;
  };
  const auto* width = add("Width", Tr::tr("Width"), size.x, ReplayRenderer::min_side,
                          ReplayRenderer::max_side, " " + Tr::tr("pixels"));
  const auto* height = add("Height", Tr::tr("Height"), size.y, ReplayRenderer::min_side,
                           ReplayRenderer::max_side, " " + Tr::tr("pixels"));
  if (video != nullptr) {
    const double end_s = std::max(std::ceil(video->to_s), 1.0);
    QDoubleSpinBox* from = add("From", Tr::tr("From"), 0, 0, end_s - 1, " s");
    QDoubleSpinBox* to = add("To", Tr::tr("To"), end_s, 1, end_s, " s");
    QDoubleSpinBox* pace = add("Speed", Tr::tr("Speed"), video->speed, 1, 1e4, " ×");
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
  form->addRow(make_ok_and_cancel(dialog));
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
      QMessageBox::NoIcon, Tr::tr("DICOM SEG"),
      Tr::tr("Is the file to carry the patient's name and ID? A PACS needs them to file it with "
             "the CT. Without them it refers to the CT by its UIDs alone."),
      QMessageBox::NoButton, parent);
  box.setObjectName("whose");
  QPushButton* without = box.addButton(Tr::tr("Leave them out"), QMessageBox::RejectRole);
  box.addButton(Tr::tr("Include them"), QMessageBox::AcceptRole);
  box.setDefaultButton(without);
  box.exec();
  if (box.clickedButton() == without) return {};
  return source.path_of(Draft(source.text).get<std::string>("anatomy.ct", ""));
}

}  // namespace

ExportMenu::ExportMenu(QMainWindow* window, const Machine& machine,
                       std::function<Session*()> session)
    : QMenu(Tr::tr("Export"), window),
      window_(*window),
      machine_(machine),
      session_(std::move(session)) {
  add("save_picture", Tr::tr("Picture…"), "Ctrl+S", Tr::tr("The 3D view as a PNG of any size"),
      [this](Session& open) { save_picture(open); });
  add("save_video", Tr::tr("Video…"), "Ctrl+Shift+V",
      Tr::tr("The run so far as an MP4, from this point of view"),
      [this](Session& open) { save_video(open); });
  add("save_report", Tr::tr("Report…"), "Ctrl+Shift+P", Tr::tr("The debrief as a PDF"),
      [this](Session& open) {
        save(open, ".pdf", Tr::tr("PDF (*.pdf)"),
             [this](const Path& path, Playback& playback, const ProgressFraction&) {
               write_report(path, playback, machine_.device());
             });
      });
  add("save_series", Tr::tr("ParaView series…"), "Ctrl+Shift+F", Tr::tr("The fields over time"),
      [this](Session& open) { save(open, ".pvd", Tr::tr("ParaView (*.pvd)"), write_series); });
  add("save_lesion", Tr::tr("Ablation zone…"), "Ctrl+Shift+L",
      Tr::tr("The ablation zone as a mask on the patient's grid, as DICOM SEG, or as a surface"),
      [this](Session& open) { save_lesion(open); });
  add("save_markups", Tr::tr("Needle paths…"), "Ctrl+Shift+M", Tr::tr("As markups for 3D Slicer"),
      [this](Session& open) {
        save(open, ".mrk.json", Tr::tr("Slicer markups (*.mrk.json)"),
             [](const Path& path, Playback& playback, const ProgressFraction&) {
               write_markups(path, needle_paths(playback));
             });
      });
  add("save_mesh", Tr::tr("Mesh…"), "Ctrl+Shift+T", Tr::tr("The tetrahedra as they are now"),
      [this](Session& open) {
        const SharedMesh mesh = open.snapshot().fields->mesh;
        const Problem& problem = open.scenario().problem;
        const auto path = ask_for_file(parentWidget(), open, Tr::tr("Save mesh"), "-mesh.vtu",
                                       Tr::tr("Mesh (*.vtu *.mtm)"));
        if (!path) return;
        write_mesh(*path, *mesh, problem.anatomy, problem.tissues);
        confirm(*path);
      });
  add("save_replay", Tr::tr("Replay…"), "Ctrl+Shift+S",
      Tr::tr("A copy of the recording, to hand in"), [this](Session& open) { save_replay(open); });
}

void ExportMenu::add(const char* name, const QString& text, const char* key, const QString& tip,
                     const std::function<void(Session&)>& act) {
  add_action(this, this, {name, text, {key}, tip}, [this, act] {
    if (Session* open = session_())
      attempt(parentWidget(), Tr::tr("It cannot be saved"), [&] { act(*open); });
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
  attempt(parentWidget(), Tr::tr("It cannot be saved"), [&] {
    const auto job = std::move(job_);
    if (job->finish()) confirm(writing_);
  });
}

void ExportMenu::confirm(const Path& file) {
  constexpr int shown_ms = 6000;
  window_.statusBar()->showMessage(Tr::tr("Saved %1").arg(name_of(file)), shown_ms);
}

void ExportMenu::save_picture(Session& session) {
  const gpu::View view = session.view();
  const Snapshot moment = session.snapshot();
  glm::ivec2 size(1920, 1080);
  if (!ask_for_size(parentWidget(), size)) return;
  const auto path =
      ask_for_file(parentWidget(), session, Tr::tr("Save picture"), ".png", Tr::tr("PNG (*.png)"));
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
  save(session, ".mp4", Tr::tr("MP4 (*.mp4)"),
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
  const auto path = ask_for_file(
      parentWidget(), session, Tr::tr("Export the ablation zone"), ".seg.nrrd",
      Tr::tr("Mask, DICOM SEG or surface (*.seg.nrrd *.nii *.nii.gz *.dcm *.stl *.glb)"));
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
  const auto path = ask_for_file(parentWidget(), session, Tr::tr("Save replay"), ".replay",
                                 Tr::tr("Replay (*.replay)"));
  if (!path) return;
  write_text(*path, session.replay_bytes());
  confirm(*path);
}

void ExportMenu::save(Session& session, const char* extension, const QString& filter,
                      const Writer& write) {
  const auto path =
      ask_for_file(parentWidget(), session, Tr::tr("Export as %1").arg(filter.section(" (", 0, 0)),
                   extension, filter);
  if (path) write_later(session, *path, write);
}

void ExportMenu::write_later(Session& session, const Path& path, const Writer& write) {
  writing_ = path;
  job_ = std::make_unique<Job>(
      Tr::tr("Exporting"), parentWidget(),
      [write, path, recording = session.recording(), scenario = session.shared_scenario()](
          const Progress&, const ProgressFraction& report) {
        Playback playback(recording, scenario);
        write(path, playback, report);
      });
}

}  // namespace ablate::app
