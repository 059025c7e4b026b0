#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/base/description.hpp"

namespace ablate {

struct Debrief;
struct Problem;

/// What a measure found, before it is compared with the mark.
struct Finding {
  double value = 0;
  double at_s = 0;
  std::string what;
  std::string advice;       ///< Shown if the mark is missed.
  double default_mark = 0;  ///< A mark that suits this case, used if the goal has none.
  bool is_moot = false;  ///< Nothing happened that it is about, so it is listed only if required.
};

struct Goal {
  std::optional<double> mark;  ///< If nullopt, the finding's `default_mark` is used.
  double weight = 0;
  bool is_required = false;  ///< If true, the attempt fails unless the mark is met.
};

/// One thing that a procedure is judged by. The files NAME_measures.cpp have the tables.
struct Measure {
  std::string_view name;
  std::string_view title;
  std::string_view goal_title;  ///< Replaces the title beside a mark, if that reads better.
  std::string_view unit;
  bool wants_more = false;  ///< If true, the mark is a minimum; else a maximum.
  double highest_mark = 0;  ///< A measure whose highest mark is 1 is a share.
  Goal default_goal;
  /// Returns nothing if what was done cannot be judged by it. If it is required, it is then not
  /// met.
  std::optional<Finding> (*find)(const Problem&, const Debrief&) = nullptr;
  std::string_view why_unjudged;  ///< Why `find` may return nothing, as a clause.
};

[[nodiscard]] std::span<const Measure> measures();
[[nodiscard]] Names measure_names();
/// These throw `InputError` if there is none of that name.
[[nodiscard]] std::size_t measure_index(std::string_view name);
[[nodiscard]] const Measure& find_measure(std::string_view name);

}  // namespace ablate
