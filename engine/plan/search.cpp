#include "engine/plan/search.hpp"

#include <algorithm>
#include <map>
#include <nlopt.hpp>
#include <numeric>
#include <span>

#include "engine/base/parallel.hpp"
#include "engine/base/random.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate {
namespace {

constexpr int max_placements = 6;
/// Injury reaches about this far beyond the lesion.
constexpr double hazard_clearance_mm = 2.5;
/// The estimated lesions must cover every target point by this much.
constexpr double min_cover_mm = 0.5;
/// If no set covers the targets, an extra placement must reduce the shortfall by this much.
constexpr double burn_cost_mm = 1;

struct Budget {
  std::size_t targets;
  std::size_t hazards;
  int rounds;  ///< Of placing the centres and then choosing the axes.
  int shifts;  ///< How often a placement without a clear path is moved a little.
  int directions;
};

constexpr Budget budget_of(Effort effort) {
  return effort == Effort::quick ? Budget{150, 200, 1, 1, 700} : Budget{400, 1200, 2, 6, 1500};
}

using Placements = std::vector<Placement>;
/// How often each tissue was in the way.
using Obstacles = std::map<std::string, int>;

/// The search's result for one tool and number of burns.
struct Candidate {
  Placements placements;  ///< Empty if no safe set was found.
  Obstacles obstacles;
};

/// Returns a reproducible random subset of at most `max_count` items.
template <class T>
std::vector<T> subsample(std::vector<T> items, std::size_t max_count) {
  Random random(1);
  for (std::size_t index = 0; index < std::min(max_count, items.size()); ++index) {
    std::swap(items[index], items[index + random.bits() % (items.size() - index)]);
  }
  items.resize(std::min(max_count, items.size()));
  return items;
}

/// Returns whether a needle would meet any of those that stay in while it works.
bool crosses_any(const Placement& placement, std::span<const Placement> others) {
  constexpr double clearance_mm = 1.5;
  if (!energy_of(placement.tool->model).planning.runs_probes_together) return false;
  const auto shaft_of = [](const Placement& each) {
    const Probe probe = each.probe();
    return Rod{probe.tip_mm() - probe.model.shaft_mm * each.axis, probe.tip_mm(),
               probe.needle_tips().front().radius};
  };
  const Rod shaft = shaft_of(placement);
  return std::ranges::any_of(
      others, [&](const Placement& each) { return shaft.gap(shaft_of(each)) < clearance_mm; });
}

class Search {
 public:
  Search(const Problem& problem, const Aim& aim, const Budget& budget)
      : problem_(problem),
        budget_(budget),
        access_(problem, budget.directions),
        targets_(subsample(aim.targets, budget.targets)),
        all_hazards_(aim.hazards_mm) {
    Vec3 centre{};
    for (const Aim::Target& target : targets_)
      centre += target.at_mm / static_cast<double>(targets_.size());
    const auto from_centre = [&](const Vec3& point) { return glm::distance(point, centre); };
    std::ranges::stable_sort(all_hazards_, {}, from_centre);
    all_hazards_.resize(std::min(all_hazards_.size(), 4 * budget.hazards));
    hazards_ = subsample(all_hazards_, budget.hazards);
    const auto length_mm = [&](const Vec3& axis) {
      return from_centre(access_.entry_mm({nullptr, centre, axis}));
    };
    shortest_axis_ = std::ranges::min(access_.axes(), {}, length_mm);
  }

  /// Returns the best `count` placements of the tool.
  [[nodiscard]] Candidate best(const Tool& tool, int count) const {
    Placements placements = initial_placements(tool, count);
    Candidate candidate;
    Placements& found = candidate.placements;
    for (int round = 0; round < budget_.rounds; ++round) {
      optimise_centres(placements);
      bool is_clear = true;
      for (std::size_t index = 0; index < placements.size() && is_clear; ++index)
        is_clear = choose_axis(placements, index, candidate.obstacles);
      if (is_clear && (found.empty() || shortfall_mm(placements, 0.1) < shortfall_mm(found, 0.1)))
        found = placements;
    }
    return candidate;
  }

  /// Returns how far the worst target point is outside the lesions, as a soft maximum (log-sum-exp)
  /// of width `soft_mm`.
  [[nodiscard]] double shortfall_mm(const Placements& placements, double soft_mm) const {
    double sum = 1e-300;
    for (const Aim::Target& target : targets_) {
      double depth_mm = -60;
      for (const Placement& each : placements)
        depth_mm = std::max(depth_mm, each.depth_mm(target.at_mm));
      sum += std::exp((target.extra_mm - depth_mm) / soft_mm);
    }
    return soft_mm * std::log(sum);
  }

  [[nodiscard]] bool covers(const Placements& placements) const {
    return !placements.empty() && shortfall_mm(placements, 0.1) < -min_cover_mm;
  }

 private:
  [[nodiscard]] static double intrusion_mm(const Placement& placement,
                                           const std::vector<Vec3>& hazards) {
    double worst = 0;
    for (const Vec3& point : hazards)
      worst = std::max(worst, placement.depth_mm(point) + hazard_clearance_mm);
    return worst;
  }

  [[nodiscard]] double cost(const Placements& placements) const {
    double sum = shortfall_mm(placements, 1.5);
    for (const Placement& each : placements) sum += 4 * intrusion_mm(each, hazards_);
    return sum;
  }

  /// Returns initial placements at the centroids of `count` clusters of the target points
  /// (k-means).
  [[nodiscard]] Placements initial_placements(const Tool& tool, int count) const {
    Placements placements;
    for (int each = 0; each < count; ++each)
      placements.push_back({&tool, targets_[each % targets_.size()].at_mm, shortest_axis_});
    for (int round = 0; round < 12; ++round) {
      std::vector<glm::dvec4> sums(placements.size());
      for (const Aim::Target& target : targets_) {
        const auto depth = [&](const Placement& each) { return each.depth_mm(target.at_mm); };
        sums[std::ranges::max_element(placements, {}, depth) - placements.begin()] +=
            glm::dvec4(target.at_mm, 1);
      }
      for (std::size_t index = 0; index < sums.size(); ++index) {
        if (sums[index].w > 0) placements[index].middle_mm = Vec3(sums[index]) / sums[index].w;
      }
    }
    return placements;
  }

  /// Optimises the lesions' centres by Rowan's subplex method.
  void optimise_centres(Placements& placements) const {
    std::vector<double> point;
    for (const Placement& each : placements)
      point.insert(point.end(), {each.middle_mm.x, each.middle_mm.y, each.middle_mm.z});
    std::function cost_at = [&](const double* at) {
      for (std::size_t index = 0; index < placements.size(); ++index) {
        placements[index].middle_mm = {at[3 * index], at[3 * index + 1], at[3 * index + 2]};
      }
      return cost(placements);
    };
    nlopt::opt optimiser(nlopt::LN_SBPLX, static_cast<unsigned>(point.size()));
    optimiser.set_min_objective(
        [](unsigned /*count*/, const double* at, double* /*slope*/, void* self) {
          return (*static_cast<decltype(cost_at)*>(self))(at);
        },
        &cost_at);
    optimiser.set_initial_step(3);
    optimiser.set_xtol_abs(0.1);
    optimiser.set_maxeval(static_cast<int>(50 * point.size()));
    double min_cost = 0;
    optimiser.optimize(point, min_cost);
    cost_at(point.data());
  }

  /// Gives one placement the best unobstructed axis, moving it a little if necessary. Returns false
  /// if every attempt is obstructed.
  bool choose_axis(Placements& placements, std::size_t index, Obstacles& obstacles) const {
    const std::vector<Vec3>& axes = access_.axes();
    Placement& current = placements[index];
    // Only the target points that no other placement covers depend on this one.
    std::vector<Aim::Target> uncovered = targets_;
    std::erase_if(uncovered, [&](const Aim::Target& target) {
      return std::ranges::any_of(placements, [&](const Placement& each) {
        return &each != &current && each.depth_mm(target.at_mm) > target.extra_mm + 1.5;
      });
    });
    std::vector<std::pair<double, Vec3>> ranked(axes.size());
    const auto rank = [&](std::size_t each) {
      const Placement turned{current.tool, current.middle_mm, axes[each]};
      double worst_mm = -1.5;
      for (const Aim::Target& target : uncovered)
        worst_mm = std::max(worst_mm, target.extra_mm - turned.depth_mm(target.at_mm));
      ranked[each] = {
          worst_mm + 4 * intrusion_mm(turned, hazards_) - glm::dot(axes[each], shortest_axis_),
          axes[each]};
    };
    for_each_index(axes.size(), rank, 32);
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    Random random(2);
    for (int tries = 0; tries < budget_.shifts; ++tries) {
      const Vec3 middle_mm = current.middle_mm + random.jitter(tries);
      for (const auto& [axis_cost, axis] : ranked) {
        Placement tried{current.tool, middle_mm, axis};
        const std::string obstacle = crosses_any(tried, std::span(placements).first(index))
                                         ? "other needle"
                                         : obstacle_to(tried);
        if (obstacle.empty()) {
          current = tried;
          return true;
        }
        ++obstacles[obstacle];
      }
    }
    return false;
  }

  [[nodiscard]] std::string obstacle_to(Placement& placement) const {
    for (const Vec3& point : all_hazards_) {
      if (placement.depth_mm(point) + hazard_clearance_mm > 1)
        return problem_.tissues[problem_.anatomy.tissue_at(point)].name;
    }
    return access_.fit(placement);
  }

  const Problem& problem_;
  Budget budget_;
  Access access_;
  std::vector<Aim::Target> targets_;
  std::vector<Vec3> all_hazards_, hazards_;
  Vec3 shortest_axis_{};
};

/// For three or more burns, only the two largest tools and the best one so far are tried.
std::vector<const Tool*> tools_to_try(const std::vector<Tool>& tools, int count,
                                      const Placements& nearest) {
  std::vector<const Tool*> chosen;
  for (const Tool& tool : tools) {
    if (count < 3 || &tools.back() - &tool < 2 || nearest[0].tool == &tool) chosen.push_back(&tool);
  }
  return chosen;
}

/// Tries the tools side by side, from the smallest on. The list ends with the first that covers the
/// targets, whichever threads got further.
std::vector<Candidate> try_tools(const Search& search, const std::vector<const Tool*>& tools,
                                 int count) {
  std::vector<Candidate> candidates(tools.size());
  const std::size_t wanted = find_first(tools.size(), [&](std::size_t index) {
    candidates[index] = search.best(*tools[index], count);
    return search.covers(candidates[index].placements);
  });
  candidates.resize(std::min(wanted + 1, tools.size()));
  return candidates;
}

}  // namespace

Placements propose_single(const Problem& problem, const std::vector<Tool>& tools, const Aim& aim) {
  const Search search(problem, aim, budget_of(Effort::thorough));
  const Placements last = try_tools(search, tools_to_try(tools, 1, {}), 1).back().placements;
  return search.covers(last) ? last : Placements();
}

Proposal propose(const Problem& problem, const std::vector<Tool>& tools, const Aim& aim,
                 Effort effort) {
  const Search search(problem, aim, budget_of(effort));
  Placements nearest;
  Obstacles all_obstacles;
  double best_mm = infinity;
  for (int count = 1; count <= max_placements && (count < 3 || !nearest.empty()); ++count) {
    for (const auto& [found, obstacles] :
         try_tools(search, tools_to_try(tools, count, nearest), count)) {
      for (const auto& [name, times] : obstacles) all_obstacles[name] += times;
      if (search.covers(found)) return {found};
      const double cost_mm = search.shortfall_mm(found, 0.1) + burn_cost_mm * count;
      if (found.empty() || cost_mm >= best_mm) continue;
      best_mm = cost_mm;
      nearest = found;
    }
  }
  if (!nearest.empty()) return {nearest};
  return {{}, std::ranges::max_element(all_obstacles, {}, &Obstacles::value_type::second)->first};
}

}  // namespace ablate
