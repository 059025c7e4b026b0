#pragma once

#include <QMainWindow>

#include "app/window/workspace.hpp"

namespace ablate::app {

/// Creates the empty layouts for a case's panels, and the window's docks and status bar. Stores the
/// widgets and layouts in `shell`, without touching its menus, and returns the page's widget.
[[nodiscard]] QWidget* make_case_page(QMainWindow& window, const Machine& machine, Shell& shell);

}  // namespace ablate::app
