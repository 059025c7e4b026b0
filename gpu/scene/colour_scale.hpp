#pragma once

#include <string>

#include "engine/fields/field.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// 256 x 1, with opacity that is not premultiplied.
[[nodiscard]] const SharedPicture& colours(ColourMap map);

/// From a field's values to colours, and what its legend says.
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

/// The least of those steps times a power of ten that is at least `value`.
[[nodiscard]] double round_up(double value, std::initializer_list<double> steps = {1, 2, 5});

}  // namespace ablate::gpu
