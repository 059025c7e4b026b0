#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "engine/base/geometry.hpp"

namespace ablate {

/// A seeded generator (SplitMix64) that gives the same numbers with any standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  /// Returns a stream of its own for each purpose, so that one draw does not shift another.
  [[nodiscard]] static Random for_purpose(std::uint32_t seed, std::string_view purpose) {
    std::uint64_t state = seed;
    for (const char letter : purpose)
      state = Random(state).bits() + static_cast<unsigned char>(letter);
    return Random(state);
  }

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
  }
  double between(double low, double high) {
    return low + (high - low) * 0x1p-53 * static_cast<double>(bits() >> 11);
  }
  /// Both ends are included.
  int whole(int low, int high) { return low + static_cast<int>(bits() % (high - low + 1)); }
  bool chance(double share) { return between(0, 1) < share; }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[bits() % choices.size()];
  }
  /// Returns a nearly normal deviate with a deviation of 1, which never exceeds 3.
  double deviate() { return between(-1, 1) + between(-1, 1) + between(-1, 1); }
  Vec3 within(const Box& box) {
    return {between(box.low.x, box.high.x), between(box.low.y, box.high.y),
            between(box.low.z, box.high.z)};
  }
  /// Returns an offset of up to `max_offset` either way along each axis.
  Vec3 jitter(double max_offset) { return within({Vec3(-max_offset), Vec3(max_offset)}); }

 private:
  std::uint64_t state_;
};

/// Returns value noise in [-1, 1] that varies smoothly over a distance of about 1.
[[nodiscard]] double smooth_noise(const Vec3& point, std::uint64_t seed);

}  // namespace ablate
