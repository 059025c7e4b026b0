#pragma once

#include <QDialog>

#include "app/machine/machine.hpp"
#include "engine/replay/class_results.hpp"

namespace ablate::app {

/// Shows a class's results as a grid, a list and learning curves, and simulates its exams again
/// meanwhile. `open` is called with a replay that the user wants to watch.
QDialog* show_class(QWidget* parent, const Machine& machine, const Path& folder,
                    std::vector<Attempt> attempts, const std::function<void(const Path&)>& open);

}  // namespace ablate::app
