#include "app/machine/bundle.hpp"

#include <QDir>
#include <QFontDatabase>

#include "app/machine/qt_text.hpp"
#include "engine/platform/process.hpp"

namespace ablate::app {

Path bundled(const Path& name) {
  const Path folder = program_file().parent_path();
  for (const Path& prefix : {folder, folder.parent_path()}) {
    Path path = prefix / "share/ablate" / name;
    if (std::error_code ignored; exists(path, ignored)) return path;
  }
  return {};
}

void use_bundled_data() {
  if (const Path dictionary = bundled("dicom.dic"); !dictionary.empty())
    set_environment_default("DCMDICTPATH", dictionary.string());
}

void load_bundled_fonts() {
  const Path folder = bundled("fonts");
  if (folder.empty()) return;
  for (const QFileInfo& file : QDir(name_of(folder)).entryInfoList(QDir::Files))
    QFontDatabase::addApplicationFont(file.filePath());
}

}  // namespace ablate::app
