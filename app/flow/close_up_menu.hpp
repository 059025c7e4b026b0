#pragma once

#include <QWidget>

#include "app/session/session.hpp"

namespace ablate::app {

/// If the 3D view shows a vessel along that line, pops up a menu of the lessons on a vessel of its
/// width and speed.
void offer_close_up(QWidget& view, const QPoint& on_screen, Session& session, const Ray& on_table);

}  // namespace ablate::app
