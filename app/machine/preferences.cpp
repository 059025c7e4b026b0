#include "app/machine/preferences.hpp"

#include <QFile>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>

#include "app/machine/qt_text.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate::app {
namespace {

constexpr int max_recent = 12;

}  // namespace

Path own_scenarios_folder() {
  return user_data_folder() / "scenarios";
}

std::vector<Path> recent_files() {
  std::vector<Path> files;
  for (const QString& name : QSettings().value("recent").toStringList()) {
    if (QFile::exists(name)) files.push_back(to_path(name));
  }
  return files;
}

void remember_recent(const Path& file) {
  QStringList names = QSettings().value("recent").toStringList();
  names.prepend(name_of(std::filesystem::absolute(file)));
  names.removeDuplicates();
  QSettings().setValue("recent", QStringList(names.mid(0, max_recent)));
}

void restore_geometry(QMainWindow& window) {
  if (window.restoreGeometry(QSettings().value("geometry").toByteArray())) return;
  window.resize(QSize(1340, 800).boundedTo(window.screen()->availableSize()));
}

void remember_geometry(const QMainWindow& window) {
  QSettings().setValue("geometry", window.saveGeometry());
}

void restore_docks(QMainWindow& window) {
  window.restoreState(QSettings().value("docks").toByteArray());
}

void remember_docks(const QMainWindow& window) {
  QSettings().setValue("docks", window.saveState());
}

}  // namespace ablate::app
