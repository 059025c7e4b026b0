#pragma once

#include <QTableWidget>
#include <QTreeWidget>

#include "app/export/chart.hpp"
#include "engine/replay/class_results.hpp"

// The views of a class's attempts. Each takes those that the filters have let through.
namespace ablate::app {

using Attempts = std::vector<const Attempt*>;

[[nodiscard]] QString trainee_of(const Attempt& attempt);

/// Fills in a row for each trainee and a column for each case. A cell has the latest attempt of
/// each kind.
void fill_grid(QTableWidget& grid, const Attempts& attempts);

/// Fills in a row for each attempt, in their order.
void fill_attempts(QTreeWidget& table, const Attempts& attempts);

/// Plots a measure, or the score if that is null, over the attempts at one case. Each trainee has a
/// colour, and each kind of attempt a curve of its own.
[[nodiscard]] Chart learning_curves(const Attempts& attempts, const std::string& case_name,
                                    const Measure* measure);

}  // namespace ablate::app
