#include <gmock/gmock.h>

#include <fstream>

#include "engine/base/bytes.hpp"
#include "engine/io/scenario/scenario_file.hpp"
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
      trial->apply({action::Start{{"power", 1}}});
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
    for (const StoredChunk& each : recording->logbooks)
      bytes += static_cast<double>(each.bytes.size());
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

/// Returns a replay of the first release in the present format, with each chunk of one kind changed
/// and with valid checksums.
std::string changed_replay(Tag changed, const std::function<std::string(std::string)>& change) {
  std::ifstream stream(source_folder() / "tests/formats/0.1.0/umbrella/run.replay",
                       std::ios::binary);
  const std::size_t tick_bytes =
      changed == Tag::status || changed == Tag::logbook ? sizeof(Tick) : 0;
  std::string bytes = replay_signature();
  read_chunks(
      stream, [](Tag) { return true; },
      [&](Tag tag, std::string content) {
        if (tag == changed)
          content = content.substr(0, tick_bytes) + change(content.substr(tick_bytes));
        bytes += chunk_bytes(tag, content);
      });
  return bytes;
}

void open_replay(const std::string& bytes) {
  const SharedRecording recording = parse_replay(bytes, "it");
  static_cast<void>(Playback(recording, recorded_scenario(*recording)).status_at(recording->end()));
}

const auto is_refused = testing::ThrowsMessage<InputError>(testing::HasSubstr("damaged"));

template <class Record>
void expect_each_refused(Tag tag, const std::vector<std::function<void(Record&)>>& changes) {
  // So that a record can name a tissue that no case has.
  Vocabulary vocabulary = replay_vocabulary();
  vocabulary["tissue"].resize(256, "no-such-tissue");
  const auto changed = [&](const std::function<void(Record&)>& change) {
    return changed_replay(tag, [&](const std::string& content) {
      auto record = decode<Record>(content);
      change(record);
      return to_record(record, vocabulary);
    });
  };
  EXPECT_NO_THROW(open_replay(changed([](Record&) {})));
  int number = 0;
  for (const auto& change : changes) {
    EXPECT_THAT([&] { open_replay(changed(change)); }, is_refused) << "change " << ++number;
  }
}

TEST(HandedInReplay, IsRefusedForAnImpossibleMoment) {
  const auto probe = [](Status& status) -> ProbeStatus& { return status.probes.at(0); };
  const auto cough_for_ever = [](Status& s) {
    const auto set = [](std::string_view key, auto& value, const auto&... /*rule*/) {
      if constexpr (std::is_same_v<decltype(value), double&>) {
        if (key == "coughing_s") value = 1e9;
      }
    };
    describe(set, s.breathing);
  };
  expect_each_refused<Status>(
      Tag::status,
      {[&](Status& s) { probe(s).probe.deployed = 1e8; },
       [&](Status& s) { probe(s).probe.path.axis *= 1e9; },
       [&](Status& s) { probe(s).probe.path.axis = {}; },
       [&](Status& s) { probe(s).probe.path.tip.mm.x = 1e30; },
       [&](Status& s) { probe(s).index = 99; }, [&](Status& s) { probe(s).tenting_mm = 1e12; },
       [&](Status& s) { probe(s).caught = Motion(Vec3(1e9)); },
       [&](Status& s) { s.probes.resize(100, ProbeStatus(probe(s))); },
       [](Status& s) { s.lesion_axis = {}; }, [](Status& s) { s.generator.watts = 1e300; },
       [](Status& s) { s.ultrasound.depth_mm = 1e9; }, cough_for_ever});
}

TEST(HandedInReplay, IsRefusedForOtherImpossibleRecords) {
  expect_each_refused<Logbook>(Tag::logbook,
                               {[](Logbook& log) { log.burns.push_back({.duration_s = 1e18}); },
                                [](Logbook& log) { log.incidents.push_back({.at_s = -1e9}); },
                                [](Logbook& log) { log.touched.insert(250); }});
  expect_each_refused<TraceRow>(Tag::trace_row, {[](TraceRow& row) { row.time_s = 1e18; }});
  expect_each_refused<Results>(
      Tag::results, {[](Results& r) { r.debrief.score.value().total = 1000; },
                     [](Results& r) { r.debrief.log.incidents.push_back({.tissue = 250}); }});
  expect_each_refused<LoggedCommand>(
      Tag::command,
      {[](LoggedCommand& entry) { entry.command.action = action::Deploy{1e8}; },
       [](LoggedCommand& entry) { entry.command.action = action::Ultrasound{{.depth_mm = 1e9}}; }});
}

}  // namespace
}  // namespace ablate::test
