#pragma once

#include <QMessageBox>
#include <optional>

#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// Its text is never taken for markup. It does not wait, and goes when it is closed.
QMessageBox* show_message(QWidget* parent, const QString& title, const QString& text,
                          QMessageBox::StandardButtons buttons = QMessageBox::Ok);

/// Shows what `work` throws. Returns whether it threw nothing.
bool attempt(QWidget* parent, const QString& title, const std::function<void()>& work);

/// A name without an extension gets the suggestion's.
[[nodiscard]] std::optional<Path> ask_where_to_save(QWidget* parent, const QString& title,
                                                    const Path& suggestion, const QString& filter);

/// Any files that Ablate opens, or one folder; none if the user cancels.
[[nodiscard]] std::vector<Path> ask_what_to_open(QWidget* parent, bool is_folder);

}  // namespace ablate::app
