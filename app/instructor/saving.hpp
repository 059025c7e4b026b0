#pragma once

#include <QMessageBox>

#include "engine/io/scenario/case_source.hpp"

namespace ablate::app {

/// A draft loses a file's comments, so such a file is first copied to its name with a tilde.
void back_up_if_commented(const Path& path);

/// Asks for a file name, saves the scenario, and shows any error. Returns whether it was saved. An
/// existing file with comments is backed up with "~" after its name.
bool save_scenario(QWidget* parent, const CaseSource& source);

/// Shows a Save, Discard or Cancel box, and returns without waiting for the answer.
[[nodiscard]] QMessageBox* ask_whether_to_save(QWidget* parent, const QString& title);

/// Saves the scenario under an unused name in the user's scenario folder, for when the user cannot
/// be asked. Returns the path.
Path rescue_scenario(const CaseSource& source);

}  // namespace ablate::app
