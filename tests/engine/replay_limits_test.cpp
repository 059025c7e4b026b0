#include <gmock/gmock.h>

#include <fstream>

#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/layouts.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/rerun.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// A great many burns of one tick each.
class ManyBurns : public testing::Test {
 protected:
  void burn(Recorder& recorder, int times) {
    recorder.follow(*trial);
    for (int burn = 0; burn < times; ++burn) {
      trial->apply({action::Start{{Mode::power, 1}}});
      recorder.follow(*trial);
      trial->tick();
      trial->apply({action::Stop{}});
      recorder.follow(*trial);
      logbooks[trial->now()] = trial->status().log;
      trial->tick();
    }
  }

  Scratch folder;
  CaseSource source{"case.toml", "format = 1\n" + block(20) + probe("cooled-10", {0, 0, 5})};
  Trial trial{load_scenario(source), make_backend("cpu")};
  std::map<Tick, Logbook> logbooks;
};

TEST_F(ManyBurns, TakeRoomInProportionAndPlayBackExactly) {
  Recorder recorder(folder / "r.replay", header_of(source, *trial), source, {});
  const auto logbook_bytes = [&] {
    const SharedRecording recording = read_replay(folder / "r.replay");
    double bytes = 0;
    for (const Stored& each : recording->logbooks) bytes += static_cast<double>(each.bytes.size());
    return bytes;
  };
  burn(recorder, 100);
  const double first = measured("bytes of logbook for 100 burns", logbook_bytes());
  burn(recorder, 200);
  EXPECT_LT(measured("for 300", logbook_bytes()), 3.5 * first);

  Playback playback(read_replay(folder / "r.replay"), trial->scenario());
  for (const auto& [tick, log] : logbooks) ASSERT_TRUE(playback.status_at(tick).log == log) << tick;
}

TEST_F(ManyBurns, EndARecordingBeforeItIsTooLargeToRead) {
  constexpr std::size_t max_bytes = 400'000;
  Recorder recorder(folder / "r.replay", header_of(source, *trial), source, {}, max_bytes);
  burn(recorder, 300);
  recorder.conclude(*trial, assess(*trial), {});
  EXPECT_LE(file_size(folder / "r.replay"), max_bytes);
  EXPECT_THAT(recorder.problem(), testing::HasSubstr("it ends at 0:"));
  const SharedRecording recording = read_replay(folder / "r.replay");
  EXPECT_FALSE(recording->results);
  EXPECT_GT(recording->end(), to_ticks(1));
}

/// A replay of the first release with a change to each record of one kind, and sound checksums.
template <class Record>
void expect_refused(Tag changed, const std::function<void(Record&)>& change, int number) {
  std::ifstream stream(source_folder() / "tests/formats/0.1.0/umbrella/run.replay",
                       std::ios::binary);
  std::string bytes = replay_signature();
  read_chunks(
      stream, [](Tag) { return true; },
      [&](Tag tag, std::string content) {
        if (tag == changed) {
          auto record = from_bytes<Record>(content);
          change(record);
          content = to_bytes(record);
        }
        bytes += chunk_bytes(tag, content);
      });
  const auto open = [&] {
    const SharedRecording recording = parse_replay(bytes, "it");
    static_cast<void>(
        Playback(recording, recorded_scenario(*recording)).status_at(recording->end()));
  };
  EXPECT_THAT(open, testing::ThrowsMessage<InputError>(testing::HasSubstr("damaged")))
      << "change " << number;
}

template <class Record>
void expect_each_refused(Tag tag, const std::vector<std::function<void(Record&)>>& changes) {
  int number = 0;
  for (const auto& change : changes) expect_refused<Record>(tag, change, ++number);
}

TEST(HandedInReplay, IsRefusedForAnImpossibleMoment) {
  const auto probe = [](Moment& moment) -> ProbeStatus& { return moment.status.probes.at(0); };
  expect_each_refused<Moment>(
      Tag::moment,
      {[&](Moment& m) { probe(m).probe.deployed = 1e8; },
       [&](Moment& m) { probe(m).probe.axis *= 1e9; }, [&](Moment& m) { probe(m).probe.axis = {}; },
       [&](Moment& m) { probe(m).probe.tip_mm.x = 1e30; }, [&](Moment& m) { probe(m).index = 99; },
       [&](Moment& m) { probe(m).tenting_mm = 1e12; },
       [&](Moment& m) { probe(m).caught_mm = Vec3(1e9); },
       [&](Moment& m) { m.status.probes.resize(100, ProbeStatus(probe(m))); },
       [](Moment& m) { m.status.lesion_axis = {}; }, [](Moment& m) { m.status.watts = 1e300; },
       [](Moment& m) { m.status.ultrasound.depth_mm = 1e9; },
       [](Moment& m) { std::get<4>(members(m.status.breathing)) = 1e9; }});
}

TEST(HandedInReplay, IsRefusedForOtherImpossibleRecords) {
  using Timed = std::pair<Tick, Logbook>;
  expect_each_refused<Timed>(Tag::logbook,
                             {[](Timed& t) { t.second.burns.push_back({.duration_s = 1e18}); },
                              [](Timed& t) { t.second.incidents.push_back({.at_s = -1e9}); },
                              [](Timed& t) { t.second.touched.insert(250); }});
  expect_each_refused<TraceRow>(Tag::trace_row, {[](TraceRow& row) { row.time_s = 1e18; }});
  expect_each_refused<Results>(
      Tag::results, {[](Results& r) { r.debrief.score.value().total = 1000; },
                     [](Results& r) { r.debrief.log.incidents.push_back({.tissue = 250}); }});
  expect_each_refused<LoggedCommand>(
      Tag::entry,
      {[](LoggedCommand& entry) { entry.command.action = action::Deploy{1e8}; },
       [](LoggedCommand& entry) { entry.command.action = action::Ultrasound{{.depth_mm = 1e9}}; }});
}

}  // namespace
}  // namespace ablate::test
