#include "engine/course/course.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/assess/measures.hpp"
#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/course/endless.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate {
namespace {

constexpr int latest_format = 1;
constexpr std::size_t max_units = 200;

/// A text that is empty counts as left out.
std::string text_or(const Table& table, std::string_view key, const std::string& usual) {
  return table.has(key) && !table.text(key).empty() ? table.text(key) : usual;
}

/// Sets what the unit opens, and the title of that.
void find_case_of(const Table& table, const Path& folder, const std::vector<BuiltInCase>& built_in,
                  Course::Unit& unit) {
  const std::string named = table.text("case");
  if (Path(named).has_extension()) {
    const Path file = (folder / named).lexically_normal();
    const Table top =
        table.at("case", [&] { return Table::parse(read_text(file), file.string()); });
    if (top.has("seed") && unit.passes > 1)
      table.fail("case",
                 "this scenario fixes its seed, so it can be passed only once on a new one; remove "
                 "its seed, or write passes = 1");
    unit.to_open = file.string();
    unit.case_name = file.filename().string();
    unit.title = text_or(top, "title", file.stem().string());
    return;
  }
  const BuiltInCase& found = built_in[table.choice("case", names_of(built_in))];
  unit.to_open = unit.case_name = found.name;
  unit.title = found.title;
}

Course::Unit read_unit(const Table& table, const Path& folder,
                       const std::vector<BuiltInCase>& built_in,
                       const std::vector<Course::Unit>& earlier) {
  table.allow({"case", "name", "title", "stage", "after", "trains", "exam", "passes"});
  Course::Unit unit{.is_exam = table.flag("exam", false)};
  if (table.has("passes")) unit.passes = table.whole("passes", {1, 20});
  find_case_of(table, folder, built_in, unit);
  unit.name = text_or(table, "name", Path(unit.case_name).stem().string());
  if (find_name(unit.name, names_of(earlier)))
    table.fail("case", fmt::format("an earlier unit is called \"{}\" too; give this one a name",
                                   unit.name));
  unit.title = text_or(table, "title", unit.title);
  unit.stage = text_or(table, "stage", earlier.empty() ? "" : earlier.back().stage);
  for (const std::string& name : table.texts("after")) {
    const std::optional<std::size_t> index = find_name(name, names_of(earlier));
    if (!index) {
      table.fail("after",
                 fmt::format("\"{}\" waits for an {}", unit.name,
                             unknown_name_message("earlier unit", name, names_of(earlier))));
    }
    unit.after.push_back(*index);
  }
  for (const std::string& name : table.texts("trains"))
    unit.trains.emplace_back(table.at("trains", [&] { return find_measure(name).name; }));
  return unit;
}

}  // namespace

std::string built_in_course_text() {
  return std::string(embedded_assets().at("course.toml"));
}

Path own_courses_folder() {
  return user_data_folder() / "courses";
}

std::vector<BuiltInCase> cases_for_courses() {
  std::vector<BuiltInCase> cases = built_in_cases();
  std::erase_if(cases, [](const BuiltInCase& each) {
    return each.is_solution || !(each.name == tutorial_case || each.name.starts_with("case-") ||
                                 each.name.starts_with("drill-"));
  });
  for (const Difficulty difficulty : difficulties)
    cases.push_back({endless_name(difficulty), endless_title(difficulty)});
  return cases;
}

Course parse_course(std::string_view text, const Path& file) {
  const Table top = Table::parse(text, file.string());
  if (top.whole("format", {1, 1e6}) > latest_format && top.has("unit"))
    top.fail("format",
             fmt::format("this Ablate reads courses up to format {}; update it", latest_format));
  if (!top.has("unit")) top.fail({}, "this is no course, since it has no [[unit]]; add one");
  top.allow({"format", "title", "unit"});
  Course course{text_or(top, "title", file.stem().string())};
  const std::vector<BuiltInCase> built_in = cases_for_courses();
  for (const Table& table : top.tables("unit", max_units))
    course.units.push_back(read_unit(table, file.parent_path(), built_in, course.units));
  if (course.units.empty()) top.fail("unit", "the course has no unit; add one");
  return course;
}

Course read_course(const Path& file) {
  return file.empty() ? parse_course(built_in_course_text(), "course.toml")
                      : parse_course(read_text(file), file);
}

}  // namespace ablate
