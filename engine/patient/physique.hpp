#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/base/description.hpp"

namespace ablate {

enum class Build : std::uint8_t { average, slim, muscular, heavy };

constexpr std::array<std::string_view, 4> enum_names(Build /*build*/) {
  return {"average", "slim", "muscular", "heavy"};
}

/// How the patient lies. The arms are raised in both.
enum class Position : std::uint8_t { supine, left_side };

constexpr std::array<std::string_view, 2> enum_names(Position /*position*/) {
  return {"supine", "left-side"};
}

/// The few choices that a patient is generated from.
struct Physique {
  std::uint64_t seed = 1;  ///< Varies the organs' shapes and the vessel trees.
  /// The thickness of the fat under the skin, if it is not the usual one of that build.
  std::optional<double> fat_mm;
  /// Gives a nodular, coarse liver with a shrunken right lobe and an enlarged left lobe.
  bool has_cirrhosis = false;
  Build build = Build::average;
  Position position = Position::supine;
};

/// Cirrhosis has no key: a scenario selects it by the kind of patient that it names.
void describe(auto& visit, Physique& physique) {
  visit("seed", physique.seed, {.range = {0, 1e6}, .caption = "Which one, by number"});
  visit("build", physique.build);
  visit("position", physique.position);
  visit("fat_mm", physique.fat_mm, {.range = {3, 22}, .caption = "Fat under the skin, mm"});
}

}  // namespace ablate
