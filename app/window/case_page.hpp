#pragma once

#include <QMainWindow>

#include "app/window/workspace.hpp"

namespace ablate::app {

/// Lays out the empty places that a case's panels go into, and gives the window its docks and
/// status bar. Fills in all of the shell but its menus, and returns the widget that holds them.
[[nodiscard]] QWidget* make_case_page(QMainWindow& window, const Machine& machine, Shell& shell);

}  // namespace ablate::app
