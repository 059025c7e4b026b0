#pragma once

#include "engine/io/files/text_file.hpp"

class QMainWindow;

namespace ablate::app {

// Settings that persist between launches, stored in $XDG_CONFIG_HOME/ablate.

/// Returns the folder that the editor saves to by default and the start page lists.
[[nodiscard]] Path own_scenarios_folder();

/// Returns the recent files that still exist, newest first.
[[nodiscard]] std::vector<Path> recent_files();
void remember_recent(const Path& file);

/// Restores the window's size and position. On first launch, sizes it to fit the screen.
void restore_geometry(QMainWindow& window);
void remember_geometry(const QMainWindow& window);
/// Restores which docks are open, and where.
void restore_docks(QMainWindow& window);
void remember_docks(const QMainWindow& window);

}  // namespace ablate::app
