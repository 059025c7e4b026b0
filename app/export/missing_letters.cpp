#include "app/export/missing_letters.hpp"

#include <fmt/format.h>

#include <QFontMetrics>
#include <set>

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

std::string all_text(const Scenario& scenario) {
  std::string text = scenario.title + scenario.exercise.diagnosis + scenario.exercise.briefing;
  const auto add_hint = [&](const Event& event) {
    if (const auto* hint = std::get_if<action::Hint>(&event.command.action)) text += hint->text;
  };
  for (const Sensor& sensor : scenario.sensors) text += sensor.name;
  for (const Event& event : scenario.events) add_hint(event);
  for (const Trigger& trigger : scenario.triggers) add_hint(trigger.event);
  return text;
}

}  // namespace

std::string missing_letters_warning(const Scenario& scenario, const std::string& trainee) {
  constexpr int max_named = 6;
  const QFontMetrics fonts(plain_font(12));  // This searches the fallback fonts too.
  std::set<uint> tried;
  QStringList missing;
  for (const uint letter : to_qt(trainee + all_text(scenario)).toUcs4()) {
    if (!QChar::isPrint(letter) || !tried.insert(letter).second || fonts.inFontUcs4(letter))
      continue;
    missing << QString::fromUcs4(&letter, 1) + QString::asprintf(" (U+%04X)", letter);
    if (missing.size() == max_named) break;
  }
  if (missing.empty()) return {};
  return fmt::format(
      "no installed font has {}, so such letters are drawn as boxes; install one that has them, "
      "such as fonts-noto-core, fonts-noto-cjk or fonts-noto-color-emoji",
      missing.join(", ").toStdString());
}

}  // namespace ablate::app
