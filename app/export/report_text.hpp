#pragma once

#include <QString>

#include "engine/assess/debrief.hpp"
#include "engine/scenario/scenario.hpp"

// The case sheet and the debrief as rich text. All user-supplied text is escaped.

namespace ablate::app {

struct TextColours {
  const char* faint;
  const char* good;
  const char* poor;
  const char* bad;
};

inline constexpr TextColours screen_colours{"#8e9bab", "#4fd6a0", "#ffc35c", "#ff7a6e"};
inline constexpr TextColours paper_colours{"#5a6572", "#14794f", "#9a6200", "#b3261e"};

inline constexpr const char* training_notice =
    "Ablate is for training. It is not a medical device: do not plan or judge a treatment with it.";

[[nodiscard]] QString escaped(const std::string& text);
[[nodiscard]] QString sheet_html(const Scenario& scenario, const std::vector<Tumour>& tumours,
                                 const TextColours& text_colours);
/// Returns the pass or fail verdict, the total score, and each tumour's figures.
[[nodiscard]] QString verdict_html(const Debrief& debrief, const TextColours& text_colours);
[[nodiscard]] QString score_html(const Score& score, const TextColours& text_colours);

}  // namespace ablate::app
