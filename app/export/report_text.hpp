#pragma once

#include <QString>

#include "app/machine/qt_text.hpp"
#include "engine/assess/debrief.hpp"
#include "engine/replay/marks.hpp"
#include "engine/scenario/scenario.hpp"

// The case sheet and the debrief as rich text. All user-supplied text is escaped.

namespace ablate::app {

struct TextColours {
  const char* faint;
  const char* good;
  const char* poor;
  const char* bad;
  const char* plain;
  bool has_links = false;  ///< If true, each item links to its time in seconds.
};

inline constexpr TextColours screen_colours{"#8e9bab", "#4fd6a0", "#ffc35c",
                                            "#ff7a6e", "#dfe6ee", true};
inline constexpr TextColours paper_colours{"#5a6572", "#14794f", "#9a6200", "#b3261e", "#000000"};

[[nodiscard]] QString training_notice();

/// Stands in for the verdict of an exam that was interrupted.
[[nodiscard]] QString no_verdict_html();

[[nodiscard]] QString escaped(std::string_view text);
/// Rounds down, so that a score is never shown as reached before it is.
[[nodiscard]] QString points_text(double points);
[[nodiscard]] QString extent_text(const Extent& extent);

/// Captions and their texts.
using Facts = std::vector<std::pair<QString, QString>>;
[[nodiscard]] QString facts_html(const Facts& facts, int caption_width);
/// Only a practice `shows_advice`, since that gives the solution away.
[[nodiscard]] QString sheet_html(const Scenario& scenario, const std::vector<Tumour>& tumours,
                                 bool shows_advice, const TextColours& text_colours);
/// Returns the verdict with its reasons, the total score, and the figures of tumours and zones.
[[nodiscard]] QString verdict_html(const Debrief& debrief, const TextColours& text_colours);
/// Lists the measures, with those that were missed first.
[[nodiscard]] QString score_html(const Score& score, const TextColours& text_colours);
[[nodiscard]] QString events_html(std::span<const Mark> events, const TextColours& text_colours);

}  // namespace ablate::app
