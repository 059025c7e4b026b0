#pragma once

#include <QWidget>

#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"

namespace ablate::app {

/// Returns a lesson's title for a list that has other cases too.
[[nodiscard]] QString close_up_title(const BuiltInCase& lesson);

/// Opens a lesson of the vessel close-up, in which the vessel can be changed.
void show_lesson(QWidget* parent, const std::string& name, const LessonVessel& vessel);

/// Opens a lesson, or a scenario with `[flow]` as it is written. Throws `InputError` for a faulty
/// one.
void show_close_up(QWidget* parent, const CaseSource& source);

}  // namespace ablate::app
