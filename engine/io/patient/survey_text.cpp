#include "engine/io/patient/survey_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/base/text.hpp"

namespace ablate {
namespace {

const char* kind_of(const Survey& survey) {
  if (survey.structures.empty()) return "scan";
  return survey.labels.empty() ? "surfaces" : "labels";
}

}  // namespace

std::string survey_text(const Survey& survey) {
  std::string text = fmt::format(
      "kind: {}; units: {}; frame: {}\n", kind_of(survey), survey.units,
      survey.can_set_frame && !survey.structures.empty() ? survey.frame : "as the file states");
  if (const auto& grid = survey.grid) {
    const Vec3 spacing = grid->spacing_mm();
    text += fmt::format("grid: {} x {} x {} voxels of {:.3g} x {:.3g} x {:.3g} mm\n", grid->size.x,
                        grid->size.y, grid->size.z, spacing.x, spacing.y, spacing.z);
  }
  if (!survey.ct.empty()) text += fmt::format("CT: {}\n", survey.ct.string());
  if (!survey.structures.empty())
    text += fmt::format("\n{:>5}  {:>9}  {:<13} {:<20} name\n", "label", "ml", "read as",
                        "centre, RAS mm");
  for (const Survey::Entry& each : survey.structures) {
    text += fmt::format("{:>5}  {:>9.2f}  {:<13} {:<20} {}\n",
                        each.label > 0 ? std::to_string(each.label) : "", each.volume_ml,
                        each.tissue.empty() ? "-" : each.tissue,
                        to_text(glm::round(each.centre_mm)), each.name);
  }
  text += '\n';
  for (const std::string& line : survey.guesses()) text += fmt::format("Guessed: {}\n", line);
  for (const std::string& line : survey.to_ask()) text += fmt::format("Question: {}\n", line);
  return printable(text);
}

std::string survey_json(const Survey& survey) {
  using Json = nlohmann::ordered_json;
  const auto to_json = [](const auto& v) { return Json{v.x, v.y, v.z}; };
  Json structures = Json::array();
  for (const Survey::Entry& each : survey.structures) {
    structures.push_back({{"name", each.name},
                          {"label", each.label > 0 ? Json(each.label) : Json()},
                          {"volume_ml", each.volume_ml},
                          {"centre_mm", to_json(each.centre_mm)},
                          {"tissue", each.tissue.empty() ? Json() : Json(each.tissue)}});
  }
  Json json{
      {"format", 1}, {"kind", kind_of(survey)}, {"units", survey.units}, {"frame", survey.frame}};
  if (const auto& grid = survey.grid)
    json["grid"] = {{"size", to_json(grid->size)}, {"spacing_mm", to_json(grid->spacing_mm())}};
  json["has_ct"] = !survey.ct.empty();
  json["liver_ml"] = survey.liver_ml;
  json["structures"] = structures;
  json["guessed"] = survey.guesses();
  json["questions"] = survey.to_ask();
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ablate
