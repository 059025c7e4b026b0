#include "engine/replay/playback.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/procedure/bedside.hpp"
#include "engine/replay/keyframes.hpp"
#include "engine/replay/logbook_change.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_cached = 4;

/// Returns the last item at or before `tick`; null if there is none.
template <class Item>
const Item* latest(const std::vector<Item>& items, Tick tick) {
  const auto next = std::ranges::upper_bound(items, tick, {}, &Item::at);
  return next == items.begin() ? nullptr : &*std::prev(next);
}

template <class Key, class Value, class Make>
Value cached(std::map<Key, Value>& cache, Key key, const Make& make) {
  if (const auto found = cache.find(key); found != cache.end()) return found->second;
  if (cache.size() >= max_cached) {
    cache.erase(key > cache.begin()->first ? cache.begin() : std::prev(cache.end()));
  }
  return cache.emplace(key, make()).first->second;
}

Logbook logbook_at(const std::vector<StoredLogbook>& all, Tick tick) {
  const auto end = std::ranges::upper_bound(all, tick, {}, &StoredChunk::at);
  auto first = end;
  while (first != all.begin() && std::prev(first)->is_change) --first;
  Logbook log = first == all.begin() ? Logbook() : decode<Logbook>(std::prev(first)->bytes);
  for (; first != end; ++first) apply_change(decode<LogbookChange>(first->bytes), log);
  return log;
}

}  // namespace

Playback::Playback(SharedRecording recording, SharedScenario scenario)
    : recording_(std::move(recording)), anatomies_{std::move(scenario)} {
  if (recording_->header.is_pruned && recording_->keyframes.empty())
    throw InputError("the replay has been pruned; `ablate replay` makes a whole one from it");
  if (recording_->keyframes.empty()) {
    throw InputError(fmt::format(
        "the replay holds no pictures, as its mesh has over {} nodes; use `ablate replay`",
        max_recorded_nodes));
  }
  for (const LoggedCommand& entry : recording_->journal) {
    if (std::holds_alternative<action::Inject>(entry.command.action)) injections_.push_back(entry);
    if (std::holds_alternative<action::Scan>(entry.command.action)) scans_.push_back(entry);
  }
}

SharedScenario Playback::anatomy_at(Tick tick) {
  const auto injection_count = static_cast<std::size_t>(
      std::ranges::upper_bound(injections_, tick, {}, &LoggedCommand::at) - injections_.begin());
  while (anatomies_.size() <= injection_count) {
    const Action& dose = injections_[anatomies_.size() - 1].command.action;
    anatomies_.push_back(after_injection(*anatomies_.back(), std::get<action::Inject>(dose)));
  }
  return anatomies_[injection_count];
}

Status Playback::status_at(Tick tick) {
  const StoredChunk* stored = latest(recording_->statuses, tick);
  if (stored == nullptr) stored = &recording_->statuses.front();
  auto status = decode<Status>(stored->bytes);
  status.time_s = to_seconds(tick);
  const SharedScenario injected = anatomy_at(tick);
  if (pooled_.without != injected || pooled_.pools != status.pools)
    pooled_ = {injected, status.pools, with_pools(injected, status.pools)};
  status.present = pooled_.with;
  const Problem& problem = status.present->problem;
  for (Tick left = std::min<Tick>(tick - stored->at, ticks_per_s); left > 0; --left) {
    status.breathing.advance(tick_s);
  }
  status.motion = status.breathing.motion(problem.anatomy);
  for (ProbeStatus& each : status.probes) {
    each.probe.model = find_model(status.present->models, std::string(each.probe.model.name));
    each.on_table = on_table(each.probe, each.caught, status.motion);
  }
  status.log = logbook_at(recording_->logbooks, tick);
  status.complications = complications(status.log, problem.tissues, status.time_s);
  status.vitals = vitals(status.log, problem.tissues, status.time_s);
  return status;
}

SharedMesh Playback::mesh(std::size_t index) {
  return cached(meshes_, index, [&] { return mesh_from(recording_->meshes[index].bytes); });
}

std::shared_ptr<const FieldSet> Playback::keyframe(const StoredChunk& stored) {
  return cached(keyframes_, &stored, [&] {
    return std::make_shared<const FieldSet>(fields_from(stored.bytes, mesh(stored.mesh)));
  });
}

std::shared_ptr<const FieldSet> Playback::fields_at(const Status& status) {
  const Tick tick = to_ticks(status.time_s);
  const std::vector<StoredChunk>& all = recording_->keyframes;
  const StoredChunk* before = latest(all, tick);
  if (before == nullptr) before = &all.front();
  auto fields = std::make_shared<FieldSet>(*keyframe(*before));
  if (const StoredChunk* after = before + 1; before != &all.back() && after->mesh == before->mesh) {
    // Unchanged keyframes were not recorded, so interpolate over the last period only.
    const Tick from = std::max(before->at, after->at - keyframe_period(after->at));
    if (tick > from) {
      *fields = interpolate(*fields, *keyframe(*after),
                            static_cast<float>(tick - from) / static_cast<float>(after->at - from));
    }
  }
  if (const StoredChunk* stress = latest(recording_->stresses, tick)) {
    if (stress_.first != stress) {
      stress_ = {stress,
                 std::make_shared<StressField>(stress_from(stress->bytes, mesh(stress->mesh)))};
    }
    fields->stress = stress_.second;
  }
  for (const ProbeStatus& each : status.probes) {
    if (each.probe.model.is_for_fluid()) continue;
    std::ranges::copy(each.probe.active_rods(), std::back_inserter(fields->metal));
  }
  return fields;
}

std::shared_ptr<const CtScan> Playback::scan_at(Tick tick) {
  const LoggedCommand* entry = latest(scans_, tick);
  if (entry == nullptr) return nullptr;
  if (scan_.first != entry) {
    const Status seen = status_at(entry->at);
    const auto& protocol = std::get<action::Scan>(entry->command.action);
    scan_ = {entry, std::make_shared<CtScan>(CtScan::of(seen, fields_at(seen), protocol))};
  }
  return scan_.second;
}

Snapshot Playback::at(Tick tick) {
  tick = std::clamp<Tick>(tick, 0, recording_->end());
  const Trace& full_trace = recording_->trace;
  const auto rows = std::min<std::ptrdiff_t>(tick / ticks_per_s + 1, std::ssize(full_trace));
  if (!trace_ || std::ssize(*trace_) != rows) {
    trace_ = std::make_shared<Trace>(full_trace.begin(), full_trace.begin() + rows);
  }
  Snapshot snapshot{.status = status_at(tick), .trace = trace_};
  snapshot.status.scan = scan_at(tick);
  snapshot.fields = fields_at(snapshot.status);
  return snapshot;
}

}  // namespace ablate
