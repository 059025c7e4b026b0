#pragma once

#include <string>

#include "engine/fields/field.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// Returns the colour map as a 256 x 1 picture. Its alpha is not premultiplied.
[[nodiscard]] const SharedPicture& colours(ColourMap map);

/// Maps a field's values to colours, and holds the legend's title and marks.
struct ColourScale {
  struct Mark {
    double value = 0;
    std::string text;
  };

  std::string title;
  ColourMap map = ColourMap::heat;
  double low = 0;
  double high = 1;
  std::vector<Mark> marks;

  [[nodiscard]] float place(double value) const {
    return static_cast<float>((value - low) / (high - low));
  }
  /// Marks round values between `low` and `high`.
  void mark_evenly();
};

/// Returns the smallest product of a step and a power of ten that is at least `value`.
[[nodiscard]] double round_up(double value, std::initializer_list<double> steps = {1, 2, 5});

}  // namespace ablate::gpu
