#pragma once

#include "engine/base/description.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate {

/// Drills, cases and exams in order, with what unlocks each.
struct Course {
  struct Unit {
    std::string name;
    std::string title;
    std::string stage;      ///< The units of one stage stand together, and earn a badge.
    std::string to_open;    ///< The name of a built-in or an endless case, or the path of a file.
    std::string case_name;  ///< As recordings have it.
    std::vector<std::size_t> after;  ///< Earlier units, whose mastery unlocks it.
    Names trains;                    ///< Measures, a weakness in which leads to it.
    bool is_exam = false;
    int passes = 2;  ///< In a row, on new seeds.
  };

  std::string title;
  std::vector<Unit> units;
};

[[nodiscard]] std::string built_in_course_text();
/// Returns the folder from which the window offers more courses.
[[nodiscard]] Path own_courses_folder();

/// Returns the built-in cases that have something to pass, and the endless ones.
[[nodiscard]] std::vector<BuiltInCase> cases_for_courses();

/// Paths in the text start from the folder of `file`. Throws `InputError`, with the line, if the
/// course is not sound.
[[nodiscard]] Course parse_course(std::string_view text, const Path& file);
/// An empty path gives the built-in course.
[[nodiscard]] Course read_course(const Path& file);

}  // namespace ablate
