#include "engine/anatomy/vessel_tree.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

bool meet(const Vec3& a, const Vec3& b) {
  constexpr double tolerance_mm = 0.01;
  return glm::distance(a, b) <= tolerance_mm;
}

class Joiner {
 public:
  explicit Joiner(const std::vector<Tube>& tubes) : tubes_(tubes), is_joined_(tubes.size()) {}

  VesselTrees join() {
    for (std::size_t index = 0; index < tubes_.size(); ++index) {
      if (tubes_[index].speed_m_s) grow_from(index);
    }
    const auto stray = std::find(is_joined_.begin(), is_joined_.end(), false);
    if (stray != is_joined_.end()) {
      throw InputError(fmt::format(
          "vessel {} has no flow; give speed_m_s on the root of its tree, or make its end meet "
          "another vessel's",
          stray - is_joined_.begin() + 1));
    }
    return std::move(trees_);
  }

 private:
  [[nodiscard]] std::vector<std::size_t> others_at(const Vec3& point, std::size_t excluded) const {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < tubes_.size(); ++index) {
      const Rod& rod = tubes_[index].rod;
      if (index != excluded && (meet(rod.from, point) || meet(rod.to, point)))
        found.push_back(index);
    }
    return found;
  }

  void add(std::size_t index, const Vec3& start, std::optional<std::size_t> parent) {
    is_joined_[index] = true;
    origins_.push_back(index);
    Tube& tube = trees_.emplace_back(tubes_[index]);
    tube.parent = parent;
    if (meet(tube.rod.from, start)) return;
    std::swap(tube.rod.from, tube.rod.to);
    if (tube.speed_m_s) tube.speed_m_s = -*tube.speed_m_s;
  }

  void grow_from(std::size_t root) {
    const Rod& rod = tubes_[root].rod;
    const Vec3 start = others_at(rod.from, root).empty() ? rod.from : rod.to;
    if (!others_at(start, root).empty()) {
      throw InputError(fmt::format(
          "vessel {} has speed_m_s but meets others at both ends; give the speed on the root",
          root + 1));
    }
    add(root, start, std::nullopt);
    for (std::size_t parent = trees_.size() - 1; parent < trees_.size(); ++parent) {
      const Vec3 fork = trees_[parent].rod.to;
      for (const std::size_t child : others_at(fork, origins_[parent])) {
        if (is_joined_[child]) {
          throw InputError(
              fmt::format("vessel {} closes a loop; vessels must form trees", child + 1));
        }
        if (tubes_[child].speed_m_s) {
          throw InputError(fmt::format(
              "vessels {} and {} are in one tree and both have speed_m_s; keep it on the root only",
              root + 1, child + 1));
        }
        add(child, fork, parent);
      }
    }
  }

  const std::vector<Tube>& tubes_;
  std::vector<bool> is_joined_;
  VesselTrees trees_;
  std::vector<std::size_t> origins_;  ///< The index in `tubes_` of each entry of `trees_`.
};

}  // namespace

VesselTrees join_tubes(const std::vector<Tube>& tubes) {
  return Joiner(tubes).join();
}

}  // namespace ablate
