#include "app/session/guidance.hpp"

#include <QSettings>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr const char* done_key = "has_had_first_case";

}  // namespace

bool is_first_start() {
  return !QSettings().value(done_key, false).toBool();
}

void remember_guided_finish() {
  if (is_first_start()) QSettings().setValue(done_key, true);
}

QString guidance(Session& session, bool shows_sheet) {
  const Exercise& exercise = session.scenario().exercise;
  const AttemptState& attempt = session.status().attempt;
  const bool is_paused = session.snapshot().is_paused;
  if (!session.is_live() || attempt.is_exam_running()) return {};
  if (session.shows_debrief()) return attempt.finished_s ? to_qt(exercise.closing) : QString();
  const std::string step = attempt.steps.text(exercise.steps);
  if (step.empty() || (is_paused && !session.is_briefing())) return {};
  const QString reading =
      exercise.lessons.empty()
          ? Tr::tr("Read the case sheet, then press Begin practice.")
          : Tr::tr("Read the case sheet and its lesson, then press Begin practice.");
  return Tr::tr("Step %1 of %2.  %3")
      .arg(shows_sheet ? 1 : attempt.steps.current() + 2)
      .arg(exercise.steps.size() + 1)
      .arg(shows_sheet ? reading : to_qt(step));
}

}  // namespace ablate::app
