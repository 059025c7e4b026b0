#pragma once

#include <map>

#include "engine/access/clear_path.hpp"
#include "engine/base/key_list.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Reads the events that suit themselves to the patient whom the seed has drawn. Each becomes
/// ordinary actions. One reader serves a whole file, since a later event can depend on an earlier.
class AimedEvents {
 public:
  /// The scenario must outlive it.
  explicit AimedEvents(const Scenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] static Names verbs();
  /// Returns an empty list for any other verb.
  [[nodiscard]] static std::vector<KeyInfo> keys_of_verb(const std::string& verb,
                                                         const Vocabulary& vocabulary);
  /// The table's `do` must be one of `verbs`. It may also have `other_keys`.
  [[nodiscard]] std::vector<Action> read(const Table& table, const Names& other_keys);

 private:
  struct Look;
  struct Approach;
  struct Realign;
  struct Shield;
  struct PointOut;
  struct ReadMargin;
  struct TimeOut;

  /// Calls `visit` with an empty value of each kind of event.
  template <class Visit>
  static void for_each_kind(const Visit& visit);

  [[nodiscard]] std::vector<Action> actions(const Look& look);
  [[nodiscard]] std::vector<Action> actions(const Approach& approach);
  [[nodiscard]] std::vector<Action> actions(const Realign& realign);
  [[nodiscard]] std::vector<Action> actions(const Shield& shield) const;
  [[nodiscard]] std::vector<Action> actions(const PointOut& point) const;
  [[nodiscard]] std::vector<Action> actions(const ReadMargin& reading) const;
  [[nodiscard]] std::vector<Action> actions(const TimeOut& time_out) const;

  [[nodiscard]] const Nodule& nodule(std::size_t index) const;
  [[nodiscard]] const ClearPath& path_to(std::size_t index);
  [[nodiscard]] Vec3 draw_miss_mm(const Approach& approach, const ClearPath& path) const;

  const Scenario& scenario_;
  std::map<std::size_t, ClearPath> paths_;
  // What the latest approach has left.
  std::size_t tumour_ = 0;
  Vec3 miss_mm_{};
  double remaining_mm_ = 0;
};

}  // namespace ablate
