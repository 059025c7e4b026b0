#pragma once

#include <QCoreApplication>
#include <QFile>
#include <QString>

#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// `Tr::tr("Text")` gives the window's text in the user's language. All text has one context.
struct Tr {
  Q_DECLARE_TR_FUNCTIONS(Tr)
};

[[nodiscard]] inline QString to_qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<int>(text.size()));
}
/// Makes a sentence of a phrase, such as an error's.
[[nodiscard]] inline QString sentence_of(const std::string& phrase) {
  const QString text = to_qt(phrase);
  return text.left(1).toUpper() + text.mid(1) + ".";
}
/// Shortens a recording's date to the minute.
[[nodiscard]] inline QString date_text(const std::string& iso_date) {
  return to_qt(iso_date).left(16).replace('T', ' ');
}
[[nodiscard]] inline Path to_path(const QString& name) {
  return QFile::encodeName(name).toStdString();
}
[[nodiscard]] inline QString name_of(const Path& path) {
  return QFile::decodeName(path.c_str());
}

}  // namespace ablate::app
