#pragma once

#include <QMessageBox>

#include "engine/io/scenario/case_source.hpp"

namespace ablate::app {

/// Asks where, and says what goes wrong. Returns whether it was saved. An earlier file with
/// comments stays beside it, with "~" after its name.
bool save_scenario(QWidget* parent, const CaseSource& source);

/// Save, Discard or Cancel. It does not wait.
[[nodiscard]] QMessageBox* ask_whether_to_save(QWidget* parent, const QString& title);

/// Among the user's own scenarios and over none of them, where there is no time to ask. Returns
/// where.
Path rescue_scenario(const CaseSource& source);

}  // namespace ablate::app
