#pragma once

#include <QDialogButtonBox>
#include <QMessageBox>
#include <QPushButton>
#include <optional>

#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// Shows a plain-text message box and returns at once. The box deletes itself when closed.
QMessageBox* show_message(QWidget* parent, const QString& title, const QString& text,
                          QMessageBox::StandardButtons buttons = QMessageBox::Ok);

/// Adds a button that Return does not press. Tests find it by its text.
QPushButton* add_button(QDialogButtonBox* buttons, const QString& text,
                        const std::function<void()>& act);

[[nodiscard]] QDialogButtonBox* make_ok_and_cancel(QDialog& dialog);

/// Runs `work`, and shows any exception in a message box. Returns true if nothing was thrown.
bool attempt(QWidget* parent, const QString& title, const std::function<void()>& work);

/// Asks for a file name, and adds the suggestion's extension if the name has no extension. Returns
/// nullopt if the user cancels.
[[nodiscard]] std::optional<Path> ask_where_to_save(QWidget* parent, const QString& title,
                                                    const Path& suggestion, const QString& filter);

/// Asks for files that Ablate can open, or for one folder. Returns an empty list if the user
/// cancels.
[[nodiscard]] std::vector<Path> ask_what_to_open(QWidget* parent, bool is_folder);

}  // namespace ablate::app
