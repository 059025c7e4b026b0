#include "engine/replay/logbook_change.hpp"

#include "engine/base/error.hpp"

namespace ablate {
namespace {

/// Returns the change from `before` to `after`, and empties `after`.
template <class Item>
ListChange<Item> take_change(const std::vector<Item>& before, std::vector<Item>& after) {
  ListChange<Item> change{static_cast<std::uint32_t>(after.size())};
  for (std::uint32_t index = 0; index < change.size; ++index) {
    if (index < before.size() && before[index] == after[index]) continue;
    change.items.push_back({index, std::move(after[index])});
  }
  after.clear();
  return change;
}

template <class Item>
std::vector<Item> changed(std::vector<Item> list, const ListChange<Item>& change) {
  require_valid(change.size <= list.size() + change.items.size());
  list.resize(change.size);
  for (const auto& [index, item] : change.items) {
    require_valid(index < list.size());
    list[index] = item;
  }
  return list;
}

}  // namespace

LogbookChange change_between(const Logbook& before, const Logbook& after) {
  LogbookChange change{.rest = after};
  change.incidents = take_change(before.incidents, change.rest.incidents);
  change.burns = take_change(before.burns, change.rest.burns);
  change.tracks = take_change(before.tracks, change.rest.tracks);
  change.skin_punctures_s = take_change(before.skin_punctures_s, change.rest.skin_punctures_s);
  change.scans_s = take_change(before.scans_s, change.rest.scans_s);
  return change;
}

void apply_change(const LogbookChange& change, Logbook& log) {
  Logbook after = change.rest;
  after.incidents = changed(std::move(log.incidents), change.incidents);
  after.burns = changed(std::move(log.burns), change.burns);
  after.tracks = changed(std::move(log.tracks), change.tracks);
  after.skin_punctures_s = changed(std::move(log.skin_punctures_s), change.skin_punctures_s);
  after.scans_s = changed(std::move(log.scans_s), change.scans_s);
  log = std::move(after);
}

}  // namespace ablate
