#pragma once

#include <QString>
#include <QUrl>
#include <vector>

namespace ablate::app {

/// The manual's pages, as the README's tables list them.
struct ManualPage {
  QString reader;  ///< The heading above its table, such as "For trainees".
  QString title;
  QUrl file;
  QString text;
};

/// Finds the manual beside the program, as it is built or installed. Throws if it is missing.
[[nodiscard]] std::vector<ManualPage> read_manual();

/// Returns the name by which a link refers to a heading.
[[nodiscard]] QString anchor_of(const QString& heading);

}  // namespace ablate::app
