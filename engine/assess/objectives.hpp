#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ablate {

/// What a procedure is judged by.
enum class Measure : std::uint8_t {
  coverage,
  margin,
  organs,
  vessels,
  healthy_liver,
  track,
  tip_in_view,
  skin_punctures,
  bone,
  tip_path,
  swept_area,
  needle_time,
  scans
};

struct Objective {
  std::optional<double> mark;  ///< Without one, it follows from the case.
  double weight = 0;
  bool is_required = false;  ///< To pass.
};

struct MeasureInfo {
  std::string_view name;
  std::string_view title;
  std::string_view unit;
  bool wants_more;  ///< The mark is a least value; else a greatest.
  double highest_mark;
  Objective usual;
};

/// In the order of `Measure`. The first three make the rule for passing; the other marks and all
/// the weights are assumed.
inline constexpr std::array<MeasureInfo, 13> measures{{
    {"coverage", "Coverage", "", true, 1, {0.999, 30, true}},
    {"margin", "Margin", "mm", true, 30, {5, 20, true}},
    {"organs", "Organs at risk", "", false, 20, {0, 20, true}},
    {"vessels", "Vessels", "", false, 20, {0, 5}},
    {"healthy-liver", "Healthy liver", "ml", false, 2000, {std::nullopt, 4}},
    {"track", "Track ablation", "", true, 1, {0.75, 6}},
    {"tip-in-view", "Tip in view", "", true, 1, {0.7, 4}},
    {"skin-punctures", "Skin punctures", "", false, 100, {std::nullopt, 3}},
    {"bone", "Bone contact", "", false, 100, {0, 1}},
    {"tip-path", "Tip path", "mm", false, 1e4, {std::nullopt, 2}},
    {"swept-area", "Swept area", "mm²", false, 1e5, {300, 2}},
    {"needle-time", "Needle time", "s", false, 86400, {180, 2}},
    {"scans", "CT scans", "", false, 100, {4, 1}},
}};

[[nodiscard]] inline const MeasureInfo& info(Measure measure) {
  return measures.at(static_cast<std::size_t>(measure));
}

/// One for each measure.
class Objectives {
 public:
  Objectives() {
    for (std::size_t at = 0; at < all_.size(); ++at) all_[at] = measures[at].usual;
  }
  Objective& operator[](Measure measure) { return all_.at(static_cast<std::size_t>(measure)); }
  const Objective& operator[](Measure measure) const {
    return all_.at(static_cast<std::size_t>(measure));
  }

 private:
  std::array<Objective, measures.size()> all_;
};

}  // namespace ablate
