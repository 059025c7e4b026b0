#include "app/widgets/dialogs.hpp"

#include <QFileDialog>

#include "app/machine/exam_lock.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate::app {
namespace {

/// A file dialog can delete and rename, which would undo the lock to exams or a failed one.
QFileDialog::Options file_options() {
  return is_locked_to_exams() ? QFileDialog::ReadOnly | QFileDialog::DontUseNativeDialog
                              : QFileDialog::Options();
}

bool is_in_data_folder(const Path& path) {
  const Path inside =
      weakly_canonical(path).lexically_relative(weakly_canonical(user_data_folder()));
  return !inside.empty() && *inside.begin() != "..";
}

}  // namespace

QMessageBox* show_message(QWidget* parent, const QString& title, const QString& text,
                          QMessageBox::StandardButtons buttons) {
  auto* box = new QMessageBox(QMessageBox::NoIcon, title, {}, buttons, parent);
  box->setTextFormat(Qt::PlainText);
  box->setText(text);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
  return box;
}

QPushButton* add_button(QDialogButtonBox* buttons, const QString& text,
                        const std::function<void()>& act) {
  QPushButton* button = buttons->addButton(text, QDialogButtonBox::ActionRole);
  button->setObjectName(text);
  button->setAutoDefault(false);
  QObject::connect(button, &QPushButton::clicked, buttons, act);
  return button;
}

QDialogButtonBox* make_ok_and_cancel(QDialog& dialog) {
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  return buttons;
}

bool attempt(QWidget* parent, const QString& title, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::exception&) {
    show_message(parent, title, to_qt(explanation(std::current_exception())))
        ->setIcon(QMessageBox::Warning);
    return false;
  }
}

std::optional<Path> ask_where_to_save(QWidget* parent, const QString& title, const Path& suggestion,
                                      const QString& filter) {
  QFileDialog dialog(parent, title, name_of(suggestion), filter);
  dialog.setOptions(file_options());
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(name_of(suggestion.extension()));
  if (dialog.exec() != QDialog::Accepted) return std::nullopt;
  const Path path = to_path(dialog.selectedFiles().value(0));
  const auto check = [&] {
    if (is_in_data_folder(path)) require_unlocked("saving among the recordings");
  };
  return attempt(parent, Tr::tr("It cannot be saved"), check) ? std::optional(path) : std::nullopt;
}

std::vector<Path> ask_what_to_open(QWidget* parent, bool is_folder) {
  const QString filter = Tr::tr(
      "Scenarios, replays, patients and meshes (*.toml *.replay *.msh *.inp *.mtm *.vtu *.nii "
      "*.nii.gz *.nrrd *.nhdr *.mha *.mhd *.hdr *.dcm DICOMDIR *.zip *.stl *.obj *.ply *.glb "
      "*.gltf *.vtk *.vtp);;All files (*)");
  std::vector<Path> paths;
  for (const QString& name :
       is_folder ? QStringList(QFileDialog::getExistingDirectory(parent, Tr::tr("Open a folder")))
                 : QFileDialog::getOpenFileNames(parent, Tr::tr("Open"), {}, filter, nullptr,
                                                 file_options())) {
    if (!name.isEmpty()) paths.push_back(to_path(name));
  }
  return paths;
}

}  // namespace ablate::app
