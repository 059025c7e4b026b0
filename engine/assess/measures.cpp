#include "engine/assess/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// What was found, before it is held against its mark.
struct Finding {
  double value = 0;
  double at_s = 0;
  std::string what;
  std::string advice;       ///< For a missed mark.
  double default_mark = 0;  ///< Where the objective has none.
};

/// Rounded down, so that nothing is claimed early.
std::string percent(double share) {
  return fmt::format("{:g} %", std::floor(1000 * share + 1e-9) / 10);
}

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

double radius_mm(const TumourResult& tumour) {
  return ball_radius_mm(tumour.volume_ml);
}

/// "front upper", for the main parts of a direction.
std::string side_text(const Vec3& direction) {
  constexpr std::array<std::string_view, 6> words{"right", "left",  "front",
                                                  "back",  "upper", "lower"};
  std::vector<std::string_view> found;
  for (const int axis : {2, 1, 0}) {
    if (std::abs(direction[axis]) < 0.5 * glm::length(direction)) continue;
    found.push_back(words.at(2 * axis + (direction[axis] < 0 ? 1 : 0)));
  }
  return fmt::format("{}", fmt::join(found, " "));
}

class Examiner {
 public:
  Examiner(const Problem& problem, const Debrief& facts)
      : problem_(problem), facts_(facts), log_(facts.log) {}

  [[nodiscard]] std::optional<Finding> find(Measure measure) const {
    if (measure == Measure::coverage) return coverage();
    if (measure == Measure::margin) return margin();
    if (measure == Measure::organs) return organs();
    if (measure == Measure::vessels) return vessels();
    if (measure == Measure::healthy_liver) return healthy_liver();
    if (measure == Measure::track) return track();
    if (measure == Measure::scans) return scans();
    return log_.advance_mm > 0 ? handling(measure) : std::nullopt;
  }

 private:
  [[nodiscard]] double last_burn_s() const {
    double end_s = log_.burns.empty() ? facts_.time_s : 0;
    for (const auto& burn : log_.burns) end_s = std::max(end_s, burn.from_s + burn.duration_s);
    return end_s;
  }

  [[nodiscard]] std::string name_of(const TumourResult& tumour) const {
    if (facts_.tumours.size() == 1) return "the tumour";
    return fmt::format("tumour {}", &tumour - facts_.tumours.data() + 1);
  }

  [[nodiscard]] bool is_beside_vessel(const Vec3& point_mm) const {
    const VoxelGrid around = VoxelGrid::filling(Box{point_mm, point_mm}.grown(6), 1.5);
    for (std::size_t index = 0; index < around.count(); ++index) {
      const TissueId id = problem_.anatomy.tissue_at(around.position_mm(around.place(index)));
      if (problem_.tissues[id].is_blood) return true;
    }
    return false;
  }

  /// The likeliest reason why a tumour has too little margin, and its mend.
  [[nodiscard]] std::string shortfall(const TumourResult& tumour) const {
    constexpr double enough_s = 420;
    if (log_.burns.empty()) return "No burn was started. Put a needle in and start the generator.";
    Vec3 mean_mm{};
    double total_s = 1e-9;
    double nearest_mm = infinity;
    for (const Logbook::Burn& burn : log_.burns) {
      const double off_mm = glm::distance(burn.middle_mm, tumour.centre_mm);
      nearest_mm = std::min(nearest_mm, off_mm);
      if (off_mm > radius_mm(tumour) + 20) continue;
      mean_mm += burn.duration_s * (burn.middle_mm - tumour.centre_mm);
      total_s += burn.duration_s;
    }
    const double off_mm = total_s > 1e-6 ? glm::length(mean_mm) / total_s : nearest_mm;
    if (off_mm > std::max(4.0, 0.3 * radius_mm(tumour))) {
      return fmt::format(
          "The needle missed its centre by {:.0f} mm. Call a breath-hold before you go in, keep "
          "the tip in view, and check its place before you start.",
          off_mm);
    }
    if (total_s < enough_s) {
      return fmt::format("The treatment was too short, at {}. Give it 10 to 12 minutes.",
                         clock_text(total_s));
    }
    if (is_beside_vessel(tumour.weakest_mm)) {
      return "A vessel there carried the heat away. Put the needle nearer to it, or clamp the "
             "inflow.";
    }
    return "The lesion was too small there. Take a larger probe, or overlap another burn.";
  }

  [[nodiscard]] Finding coverage() const {
    const TumourResult& worst =
        *std::ranges::min_element(facts_.tumours, {}, &TumourResult::coverage);
    std::string what =
        fmt::format("{} of {} was destroyed", percent(worst.coverage), name_of(worst));
    if (worst.surviving_ml() >= 0.005) {
      what += fmt::format("; {:.2f} ml survives", worst.surviving_ml());
    }
    return {worst.coverage, last_burn_s(), what + ".", shortfall(worst)};
  }

  [[nodiscard]] Finding margin() const {
    const auto margin_of = [](const TumourResult& each) {
      return each.margin_mm.value_or(-MarginGauge::widest_mm);
    };
    const TumourResult& worst = *std::ranges::min_element(facts_.tumours, {}, margin_of);
    const double mm = margin_of(worst);
    const std::string side = side_text(worst.weakest_mm - worst.centre_mm);
    std::string what = "Nothing was destroyed, so there is no margin.";
    if (worst.margin_mm) {
      what = fmt::format(mm < 0 ? fmt::runtime("Living tumour lies up to {0:.1f} mm from the "
                                               "lesion, on the {1} side of {2}.")
                                : fmt::runtime("The least margin is {0:.1f} mm, on the {1} side "
                                               "of {2}."),
                         std::abs(std::floor(10 * mm) / 10), side, name_of(worst));
    }
    return {mm, last_burn_s(), what, shortfall(worst)};
  }

  /// `advice_for` is asked about the first.
  template <class Predicate, class Advice>
  [[nodiscard]] Finding incidents(const Predicate& counts, std::string none,
                                  const Advice& advice_for) const {
    Finding found{0, facts_.time_s, std::move(none)};
    std::vector<std::string> texts;
    for (const Incident& incident : log_.incidents) {
      if (!counts(incident, problem_.tissues[incident.tissue])) continue;
      if (texts.empty()) found = {0, incident.at_s, "", advice_for(incident)};
      texts.push_back(incident_text(incident, problem_.tissues));
    }
    found.value = static_cast<double>(texts.size());
    if (!texts.empty()) found.what = fmt::format("The {}.", fmt::join(texts, "; the "));
    return found;
  }

  [[nodiscard]] Finding organs() const {
    return incidents(
        [](const Incident&, const Tissue& tissue) { return tissue.is_at_risk; },
        "No organ at risk was punctured or burnt.",
        [&](const Incident& first) -> std::string {
          const Tissue& tissue = problem_.tissues[first.tissue];
          if (first.kind != Incident::Kind::punctured) {
            return tissue.floats ? "Push it away with dextrose first, or keep the lesion 10 mm off."
                                 : "Keep the active tip at least 10 mm from it.";
          }
          return tissue.name == "lung" || tissue.name == "diaphragm"
                     ? "Enter lower, below the lung's edge, and aim upward through the liver."
                     : "Find a path on which the image shows only liver, and stop short of it.";
        });
  }

  [[nodiscard]] Finding vessels() const {
    return incidents(
        [](const Incident&, const Tissue& tissue) { return tissue.is_blood; },
        "No large vessel was punctured.",
        [](const Incident&) {
          return "It bleeds. Look along the path with colour Doppler before you go in.";
        });
  }

  /// What a margin of 15 mm would cost.
  [[nodiscard]] Finding healthy_liver() const {
    double fitting_ml = 0;
    for (const TumourResult& tumour : facts_.tumours) {
      fitting_ml += std::numbers::pi / 750 * std::pow(radius_mm(tumour) + 15, 3) - tumour.volume_ml;
    }
    return {facts_.liver_lost_ml, last_burn_s(),
            fmt::format("{:.1f} ml of healthy liver was lost.", facts_.liver_lost_ml),
            "Take a smaller probe or fewer burns, and release the clamp sooner.",
            std::round(fitting_ml)};
  }

  [[nodiscard]] std::optional<Finding> track() const {
    const std::optional<double> sealed = facts_.track_sealed();
    if (!sealed) return std::nullopt;
    return Finding{
        *sealed, log_.last_move_s,
        fmt::format("{} of the needle's track through the liver was burnt.", percent(*sealed)),
        "Tumour can seed along it. Start the Track mode, and withdraw slowly."};
  }

  [[nodiscard]] std::optional<Finding> scans() const {
    if (!problem_.anatomy.body && log_.scans_s.empty()) return std::nullopt;
    return Finding{static_cast<double>(log_.scans_s.size()),
                   log_.scans_s.empty() ? facts_.time_s : log_.scans_s.back(),
                   fmt::format("You took {}.", counted(log_.scans_s.size(), "CT scan")),
                   "Each one is a dose. Guide by ultrasound, and scan to confirm."};
  }

  /// How many places were treated, and the sum of their depths.
  [[nodiscard]] std::pair<double, double> placements() const {
    std::pair<double, double> found;
    for (auto burn = log_.burns.begin(); burn != log_.burns.end(); ++burn) {
      const auto is_same = [&](const Logbook::Burn& earlier) {
        return glm::distance(earlier.middle_mm, burn->middle_mm) < 3;
      };
      if (std::any_of(log_.burns.begin(), burn, is_same)) continue;
      found = {found.first + 1, found.second + burn->depth_mm};
    }
    return log_.burns.empty() ? std::pair(1.0, 100.0) : found;
  }

  [[nodiscard]] std::optional<Finding> handling(Measure measure) const {
    const auto& punctures_s = log_.skin_punctures_s;
    const double last_s = log_.last_move_s;
    if (measure == Measure::tip_in_view && problem_.anatomy.body) {
      const double share = log_.advance_in_view_mm / log_.advance_mm;
      return Finding{
          share, last_s,
          fmt::format("The tip was in the picture for {} of its advance.", percent(share)),
          "Use the needle guide, and go on only while you see the tip."};
    }
    if (measure == Measure::skin_punctures && !punctures_s.empty()) {
      return Finding{static_cast<double>(punctures_s.size()), punctures_s.back(),
                     fmt::format("You made {}.", counted(punctures_s.size(), "skin puncture")),
                     "Settle on the path before you go in.", placements().first};
    }
    if (measure == Measure::bone) {
      return incidents(
          [](const Incident& each, const Tissue&) { return each.kind == Incident::Kind::struck; },
          "The needle met no bone.",
          [](const Incident&) {
            return "Turn the transducer along the gap between two ribs, until no shadow is left.";
          });
    }
    if (measure == Measure::tip_path) {
      return Finding{log_.tip_path_mm, last_s,
                     fmt::format("The tip travelled {:.0f} mm in the patient.", log_.tip_path_mm),
                     "Aim first, then go in with one steady advance.",
                     std::round(2.5 * placements().second)};
    }
    if (measure == Measure::swept_area) {
      return Finding{log_.swept_mm2, last_s,
                     fmt::format("The shaft swept {:.0f} mm² of tissue.", log_.swept_mm2),
                     "Levering tears the liver. Withdraw to the wall before you change direction."};
    }
    if (measure != Measure::needle_time || punctures_s.empty()) return std::nullopt;
    const double end_s = log_.burns.empty() ? facts_.time_s : log_.burns.front().from_s;
    const double span_s = std::max(end_s - punctures_s.front(), 0.0);
    return Finding{span_s, end_s,
                   fmt::format("It took {} from the skin to the first burn.", clock_text(span_s)),
                   "Find the tumour and the path before the needle goes in."};
  }

  const Problem& problem_;
  const Debrief& facts_;
  const Logbook& log_;
};

}  // namespace

std::string_view verb_of(Incident::Kind kind) {
  constexpr std::array<std::string_view, 4> verbs{"punctured", "burnt", "frozen", "struck"};
  return verbs.at(static_cast<std::size_t>(kind));
}

std::string incident_text(const Incident& incident, const Tissues& tissues) {
  std::string name = tissues[incident.tissue].name;
  std::ranges::replace(name, '-', ' ');
  return fmt::format("{} was {} at {}", name, verb_of(incident.kind), clock_text(incident.at_s));
}

std::optional<Score::Item> remark_on(Measure measure, std::optional<double> mark,
                                     const Problem& problem, const Debrief& facts) {
  const std::optional<Finding> found = Examiner(problem, facts).find(measure);
  if (!found) return std::nullopt;
  Score::Item item{measure, found->value, mark.value_or(found->default_mark)};
  item.is_met = info(measure).wants_more ? item.value >= item.mark : item.value <= item.mark;
  item.at_s = found->at_s;
  item.message = item.is_met ? found->what : found->what + " " + found->advice;
  return item;
}

}  // namespace ablate
