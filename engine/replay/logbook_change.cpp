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

/// Calls `visit(list, its_change)` with pointers to the members for each list.
template <class Visit>
void for_each_list(const Visit& visit) {
  visit(&Logbook::incidents, &LogbookChange::incidents);
  visit(&Logbook::burns, &LogbookChange::burns);
  visit(&Logbook::tracks, &LogbookChange::tracks);
  visit(&Logbook::track_burns, &LogbookChange::track_burns);
  visit(&Logbook::trains, &LogbookChange::trains);
  visit(&Logbook::clampings, &LogbookChange::clampings);
  visit(&Logbook::alarms, &LogbookChange::alarms);
  visit(&Logbook::cutoffs, &LogbookChange::cutoffs);
  visit(&Logbook::skin_punctures_s, &LogbookChange::skin_punctures_s);
  visit(&Logbook::scans_s, &LogbookChange::scans_s);
  visit(&Logbook::checks_s, &LogbookChange::checks_s);
  visit(&Logbook::margin_calls, &LogbookChange::margin_calls);
}

}  // namespace

LogbookChange change_between(const Logbook& before, const Logbook& after) {
  LogbookChange change{.rest = after};
  for_each_list([&](auto list, auto its_change) {
    change.*its_change = take_change(before.*list, change.rest.*list);
  });
  return change;
}

void apply_change(const LogbookChange& change, Logbook& log) {
  Logbook after = change.rest;
  for_each_list([&](auto list, auto its_change) {
    after.*list = changed(std::move(log.*list), change.*its_change);
  });
  log = std::move(after);
}

}  // namespace ablate
