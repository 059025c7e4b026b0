#pragma once

#include "engine/assess/logbook.hpp"

namespace ablate {

/// A list's new length, and its new or changed items by their index.
template <class Item>
struct ListChange {
  struct Entry {
    std::uint32_t index = 0;
    Item value{};

    friend void describe(auto& visit, Entry& entry) {
      visit("index", entry.index);
      visit("value", entry.value, recorded_time_range);  // The lists of plain numbers are times.
    }
  };

  std::uint32_t size = 0;
  std::vector<Entry> items;

  friend void describe(auto& visit, ListChange& change) {
    visit("size", change.size);
    visit("items", change.items);
  }
};

/// The difference between consecutive logbooks, so that a recording need not repeat earlier
/// entries.
struct LogbookChange {
  ListChange<Incident> incidents;
  ListChange<Logbook::Burn> burns;
  ListChange<Logbook::Track> tracks;
  ListChange<Logbook::TrackBurn> track_burns;
  ListChange<Logbook::Train> trains;
  ListChange<Logbook::Clamping> clampings;
  ListChange<Logbook::Alarm> alarms;
  ListChange<Logbook::Cutoff> cutoffs;
  ListChange<double> skin_punctures_s, scans_s, checks_s;
  ListChange<Logbook::MarginCall> margin_calls;
  Logbook rest;  ///< The new logbook, with the lists above left empty.
};

void describe(auto& visit, LogbookChange& change) {
  visit("incidents", change.incidents);
  visit("burns", change.burns);
  visit("tracks", change.tracks);
  visit("track_burns", change.track_burns);
  visit("trains", change.trains);
  visit("clampings", change.clampings);
  visit("alarms", change.alarms);
  visit("cutoffs", change.cutoffs);
  visit("skin_punctures_s", change.skin_punctures_s);
  visit("scans_s", change.scans_s);
  visit("checks_s", change.checks_s);
  visit("margin_calls", change.margin_calls);
  visit("rest", change.rest);
}

[[nodiscard]] LogbookChange change_between(const Logbook& before, const Logbook& after);

/// Updates `log`. Throws `DamagedData` if the change does not fit that logbook.
void apply_change(const LogbookChange& change, Logbook& log);

}  // namespace ablate
