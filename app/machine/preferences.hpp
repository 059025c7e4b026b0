#pragma once

#include "engine/io/files/text_file.hpp"

class QMainWindow;

namespace ablate::app {

// What the window remembers from one start to the next, in $XDG_CONFIG_HOME/ablate.

/// Where the editor suggests saving, and the start page looks.
[[nodiscard]] Path own_scenarios_folder();

/// Newest first.
[[nodiscard]] std::vector<Path> recent_files();
void remember_recent(const Path& file);

/// Its size and place. The first time, it fits the screen.
void restore_geometry(QMainWindow& window);
void remember_geometry(const QMainWindow& window);
/// Which docks are open, and where.
void restore_docks(QMainWindow& window);
void remember_docks(const QMainWindow& window);

}  // namespace ablate::app
