#include "engine/io/patient/survey_scenario.hpp"

#include <algorithm>

namespace ablate {
namespace {

void write_structure(const Survey& survey, const Survey::Entry& each, const Path& folder,
                     Draft& draft) {
  if (survey.labels.empty()) {
    const std::string at = draft.append("anatomy.surface");
    draft.set(at + "file", path_from(folder, each.file));
    draft.set(at + "tissue", each.tissue);
    if (!each.is_whole_file) draft.set(at + "part", each.name);
    return;
  }
  const bool has_own_label = each.label > 0 && std::ranges::count(survey.structures, each.label,
                                                                  &Survey::Entry::label) == 1;
  const std::string key =
      has_own_label || each.name.empty() ? std::to_string(each.label) : each.name;
  draft.set_in("anatomy.tissues", key, each.tissue);
}

}  // namespace

void write_anatomy(const Survey& survey, const Path& folder, Draft& draft) {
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
