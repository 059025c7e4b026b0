#pragma once

#include <QFile>
#include <QString>

#include "engine/io/files/text_file.hpp"

namespace ablate::app {

[[nodiscard]] inline QString to_qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<int>(text.size()));
}
[[nodiscard]] inline Path to_path(const QString& name) {
  return QFile::encodeName(name).toStdString();
}
[[nodiscard]] inline QString name_of(const Path& path) {
  return QFile::decodeName(path.c_str());
}

}  // namespace ablate::app
