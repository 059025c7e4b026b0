#include "engine/io/patient/survey_scenario.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// A key is read as a name first, so a label cannot serve if a structure is named like it.
std::string key_of(const Survey& survey, const Survey::Entry& each) {
  const std::string label = std::to_string(each.label);
  const bool has_own_label =
      each.label > 0 &&
      std::ranges::count(survey.structures, each.label, &Survey::Entry::label) == 1 &&
      !find_name(label, names_of(survey.structures));
  return has_own_label || each.name.empty() ? label : each.name;
}

/// A name that is a key stands for every structure that has it.
void require_distinct_keys(const Survey& survey) {
  if (survey.labels.empty()) return;
  for (const Survey::Entry& each : survey.structures) {
    if (key_of(survey, each) != each.name) continue;
    for (const Survey::Entry& other : survey.structures) {
      if (other.name == each.name && other.tissue != each.tissue) {
        throw InputError(fmt::format(
            R"(two structures are called "{}", so they cannot be different tissues; rename one)",
            each.name));
      }
    }
  }
}

void write_structure(const Survey& survey, const Survey::Entry& each, const Path& folder,
                     Draft& draft) {
  if (survey.labels.empty()) {
    const std::string at = draft.append("anatomy.surface");
    draft.set(at + "file", path_from(folder, each.file));
    draft.set(at + "tissue", each.tissue);
    if (!each.is_whole_file) draft.set(at + "part", each.name);
    return;
  }
  draft.set_in("anatomy.tissues", key_of(survey, each), each.tissue);
}

}  // namespace

void write_anatomy(const Survey& survey, const Path& folder, Draft& draft) {
  require_distinct_keys(survey);
  for (const char* key : {"labels", "tissues", "echo", "surface", "ct", "series", "frame", "wall"})
    draft.erase(std::string("anatomy.") + key);
  draft.set("anatomy.complete", true);
  draft.set("anatomy.units", survey.units);
  if (survey.can_set_frame) draft.set("anatomy.frame", survey.frame);
  if (survey.ct) draft.set("anatomy.ct", path_from(folder, survey.ct_path()));
  if (!survey.ct_series().empty()) draft.set("anatomy.series", survey.ct_series());
  Names labels;
  for (const Path& file : survey.labels) labels.push_back(path_from(folder, file));
  if (!labels.empty())
    draft.set("anatomy.labels", labels.size() == 1 ? Draft::Value(labels[0]) : labels);
  for (const Survey::Entry& each : survey.structures) {
    if (!each.tissue.empty()) write_structure(survey, each, folder, draft);
  }
}

std::string patient_scenario(const Survey& survey, const Path& folder, const std::string& title) {
  Draft draft;
  draft.set("title", title);
  write_anatomy(survey, folder, draft);
  return draft.text();
}

}  // namespace ablate
