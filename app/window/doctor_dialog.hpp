#pragma once

#include <QWidget>

namespace ablate::app {

/// Runs `program doctor`, and shows its report as it arrives. A driver that crashes in that process
/// leaves the window standing.
void show_doctor(QWidget* parent, const QString& program);

}  // namespace ablate::app
