#include "app/widgets/dialogs.hpp"

#include <QFileDialog>

#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {

QMessageBox* show_message(QWidget* parent, const QString& title, const QString& text,
                          QMessageBox::StandardButtons buttons) {
  auto* box = new QMessageBox(QMessageBox::NoIcon, title, {}, buttons, parent);
  box->setTextFormat(Qt::PlainText);
  box->setText(text);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
  return box;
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
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(name_of(suggestion.extension()));
  if (dialog.exec() != QDialog::Accepted) return std::nullopt;
  return to_path(dialog.selectedFiles().value(0));
}

std::vector<Path> ask_what_to_open(QWidget* parent, bool is_folder) {
  const char* filter =
      "Scenarios, replays, patients and meshes (*.toml *.replay *.msh *.inp *.mtm *.vtu *.nii "
      "*.nii.gz *.nrrd *.nhdr *.mha *.mhd "
      "*.dcm *.stl *.obj *.ply *.glb *.gltf *.vtk *.vtp);;All files (*)";
  std::vector<Path> paths;
  for (const QString& name :
       is_folder ? QStringList(QFileDialog::getExistingDirectory(parent, "Open a folder"))
                 : QFileDialog::getOpenFileNames(parent, "Open", {}, filter)) {
    if (!name.isEmpty()) paths.push_back(to_path(name));
  }
  return paths;
}

}  // namespace ablate::app
