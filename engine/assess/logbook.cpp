#include "engine/assess/logbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/tissue/wording.hpp"

namespace ablate {

std::string incident_text(const Incident& incident, const Tissues& tissues) {
  const Tissue& tissue = tissues[incident.tissue];
  std::string name = in_words(tissue);
  if (tissue.is_of_wall() && is_ablation(incident.injury)) name = "body wall";
  if (incident.injury == Injury::torn) name = "liver's capsule";
  if (incident.width_mm > 0)
    name += fmt::format(" ({:g} mm wide)", std::floor(10 * incident.width_mm + 1e-6) / 10);
  return fmt::format("{} was {} at {}", name, enum_name(incident.injury),
                     clock_text(incident.at_s));
}

std::string alarm_text(const Logbook::Alarm& alarm) {
  std::string answer = alarm.ignored_s > 0 ? "never answered" : "while no probe was running";
  if (alarm.response_s)
    answer = fmt::format("answered in {:.0f} s", std::ceil(*alarm.response_s - 1e-6));
  if (alarm.ignored_s > alarm.response_s.value_or(0) + 1) {
    answer +=
        fmt::format("{} the generator was on for {} while it sounded",
                    alarm.response_s ? " but not cleared;" : ";", clock_text(alarm.ignored_s));
  }
  return fmt::format("{} at {}, {}.", text_of(alarm.kind).title, clock_text(alarm.at_s), answer);
}

void Logbook::note_scan(double now_s, bool is_check, double length_mm, bool shows_needle) {
  constexpr double dose_index_mgy = 12;  // Assumed, for an adult of average build.
  (is_check ? checks_s : scans_s).push_back(now_s);
  dose_mgy_cm += dose_index_mgy * length_mm / 10;
  if (shows_needle) advance_under_ct_mm += std::exchange(unchecked_advance_mm, 0.0);
}

std::string Logbook::handling_text() const {
  return fmt::format("{}{}", enum_name(handling), was_tracked ? ", with a tracked needle" : "");
}

double Logbook::effective_dose_msv() const {
  constexpr double abdomen_msv_per_mgy_cm = 0.015;
  return abdomen_msv_per_mgy_cm * dose_mgy_cm;
}

}  // namespace ablate
