#pragma once

#include "engine/assess/measures.hpp"
#include "engine/base/ticks.hpp"

namespace ablate {

/// A kind of harm that fails an attempt whatever its points. critical_errors.cpp has the table.
struct CriticalError {
  std::string_view name;
  std::string_view title;
  std::string_view limit_caption;       ///< The words after its limit; empty if it has none.
  std::optional<double> default_limit;  ///< If nullopt, the rule takes one that suits the case.
  /// Returns what happened if the error was made.
  std::optional<Finding> (*find)(const Problem&, const Debrief&,
                                 std::optional<double> limit) = nullptr;
};

[[nodiscard]] std::span<const CriticalError> critical_errors();
[[nodiscard]] Names critical_error_names();
/// Throws `InputError` if there is none of that name.
[[nodiscard]] std::size_t critical_error_index(std::string_view name);

/// What an exercise makes of one critical error.
struct CriticalRule {
  std::string error = "skin-burn";
  std::optional<double> limit;
  bool fails = true;
};

void describe(auto& visit, CriticalRule& rule) {
  visit("error", rule.error, {.choices = critical_error_names, .is_required = true});
  const bool has_limit = !critical_errors()[critical_error_index(rule.error)].limit_caption.empty();
  visit("limit", rule.limit,
        {.range = {0, max_scenario_s},
         .refusal = has_limit ? "" : "this error has no limit; remove it, or write fails = false"});
  visit("fails", rule.fails);
}

}  // namespace ablate
