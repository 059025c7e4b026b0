#include "engine/coupling/remesher.hpp"

#include <algorithm>
#include <utility>

#include "engine/platform/memory.hpp"

namespace ablate {
namespace {

/// Remeshing waits this long after a needle's last movement, so that a drag can finish first.
constexpr Tick settling_ticks = 8;
constexpr Tick building_ticks = 40;
constexpr Tick cooling_ticks = Tick{60} * ticks_per_s;
/// Above this many nodes, each new mesh coarsens the older half of the cooled burns, which bounds
/// the memory of a session of any length.
constexpr std::size_t fade_older_above_nodes = 200'000;
/// Above this many nodes, all burns but the live ones are coarsened.
constexpr std::size_t fade_all_above_nodes = 280'000;

}  // namespace

bool Remesher::serves(const Discretisation& present, const Site& site) const {
  // Smoothed conduction has to know where the metal is, even on a mesh that stays.
  if (scenario_->has_fixed_mesh() && scenario_->problem.smoothing.kind == Smoothing::Kind::none)
    return !present.sites.empty();
  return !present.sites.empty() && covers(present.sites, site, scenario_->problem.anatomy.domain);
}

void Remesher::remember_burn(Tick now, const Request& request) {
  for (Burn& burn : burns_) {
    if (burn.site.is_like(request.needed) &&
        covers({&burn.site, 1}, request.needed, scenario_->problem.anatomy.domain)) {
      burn.last_live = now;
      burn.is_faded = false;
      return;
    }
  }
  burns_.push_back({request.planned, now});
}

bool Remesher::Burn::has_cooled(Tick now) const {
  return now - last_live > cooling_ticks;
}

void Remesher::fade_burns(Tick now, std::size_t nodes) {
  if (nodes > fade_all_above_nodes) {
    for (Burn& burn : burns_) burn.is_faded = burn.last_live < now;
  } else if (nodes > fade_older_above_nodes) {
    std::vector<Burn*> cooled;
    for (Burn& burn : burns_) {
      if (!burn.is_faded && burn.has_cooled(now)) cooled.push_back(&burn);
    }
    std::ranges::stable_sort(cooled, {}, &Burn::last_live);
    for (Burn* burn : std::span(cooled).first((cooled.size() + 1) / 2)) burn->is_faded = true;
  }
}

std::vector<Site> Remesher::sites(Tick now, std::span<const Request> requests) const {
  std::vector<Site> all;
  for (const Request& request : requests) all.push_back(request.planned);
  for (const Burn& burn : burns_) {
    all.push_back(burn.site);
    if (burn.has_cooled(now)) all.back().age = Site::Age::cooled;
    if (burn.is_faded) all.back().age = Site::Age::faded;
  }
  return all;
}

SharedDiscretisation Remesher::update(Tick now, std::span<const Request> requests,
                                      const Discretisation& present, const BloodFlow& blood) {
  bool is_wanted = present.scenario != scenario_;
  bool is_urgent = is_wanted && !may_lag_;
  for (const Request& request : requests) {
    if (request.is_live) remember_burn(now, request);
    if (serves(present, request.needed)) continue;
    is_wanted = true;
    is_urgent = is_urgent || request.is_live;
  }

  if (!building_.valid()) {
    if (is_wanted && !is_urgent && disturbed_ && now < *disturbed_ + settling_ticks) return nullptr;
    disturbed_.reset();
    if (!is_wanted) return nullptr;
    fade_burns(now, present.mesh->nodes_mm.size());
    building_ = std::async(std::launch::async, [scenario = scenario_, wanted = sites(now, requests),
                                                blood, before = present.mesh] {
      release_free_memory();
      SharedDiscretisation made = discretise(scenario, wanted, blood, before, ignore_progress);
      release_free_memory();
      return made;
    });
    swap_at_ = now + building_ticks;
  }
  if (!is_urgent && now < swap_at_) return nullptr;
  return std::exchange(building_, {}).get();
}

}  // namespace ablate
