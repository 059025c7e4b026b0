#pragma once

#include <QWidget>

namespace ablate::app {

/// Opens the manual in a window of its own, or raises the one that is open.
void show_manual(QWidget* parent);

}  // namespace ablate::app
