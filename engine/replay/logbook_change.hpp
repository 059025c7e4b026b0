#pragma once

#include "engine/assess/logbook.hpp"

namespace ablate {

/// A list's new length, and its new or changed items by their index.
template <class Item>
struct ListChange {
  std::uint32_t size = 0;
  std::vector<std::pair<std::uint32_t, Item>> items;
};

/// From one logbook to the next, so that a recording need not repeat all earlier burns with each.
struct LogbookChange {
  ListChange<Incident> incidents;
  ListChange<Logbook::Burn> burns;
  ListChange<Logbook::Track> tracks;
  ListChange<double> skin_punctures_s, scans_s;
  Logbook rest;  ///< With those lists empty.
};

[[nodiscard]] LogbookChange change_between(const Logbook& before, const Logbook& after);

/// Throws `DamagedData` if it was not made from that logbook.
void apply_change(const LogbookChange& change, Logbook& log);

}  // namespace ablate
