#pragma once

#include <QDialog>

#include "engine/replay/class_results.hpp"

namespace ablate::app {

/// Shows a folder of replays as a table, with each trainee's learning curve. `open` is called with
/// a replay that is double-clicked. The dialog deletes itself when closed.
QDialog* show_class(QWidget* parent, const Path& folder, std::vector<Attempt> attempts,
                    const std::function<void(const Path&)>& open);

}  // namespace ablate::app
