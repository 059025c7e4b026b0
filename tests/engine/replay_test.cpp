#include <gmock/gmock.h>

#include <fstream>

#include "engine/base/error.hpp"
#include "engine/base/random.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/results/summary_file.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/class_results.hpp"
#include "engine/replay/marks.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/replay/source_record.hpp"
#include "tests/support/files.hpp"
#include "tests/support/summary.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

/// A trainee's burn with a fault by the script and one by the instructor, recorded as the window
/// does.
class Replay : public testing::Test {
 protected:
  Replay() {
    const auto then = [&](double seconds, const Command& command) {
      for (Tick left = to_ticks(seconds); left > 0; --left) {
        trial->tick();
        archive.follow(*trial);
      }
      trial->apply(command);
      archive.follow(*trial);
    };
    archive.follow(*trial);
    then(0.2, {action::Insert{"cooled-10", {0, 0, -30}, {0, 0, 5}, 0, 40}});
    then(1.4, {action::Start{{"power", 25}}});
    then(5, {.action = action::Clamp{}, .author = Author::instructor});
    static_cast<void>(archive.keep(*trial));
    then(5.4, {action::Scan{true}});
    at_12_s = trial->solvers().fields();
    then(9, {action::Stop{}});
    archive.finish(*trial);
    bytes = archive.content();
  }

  [[nodiscard]] static std::string summary_of(const Recording& recording) {
    Trial again(recorded_scenario(recording), make_backend("cpu"));
    const Timing timing = rerun(recording, *again, recording.end(), [] {});
    again->settle();
    return summary_json(*again->scenario(), again->backend(), assess(*again), timing);
  }

  Scratch folder;
  CaseSource source{"/some/where/case.toml",
                    "format = 1\nallow.aids = ['ct']\n" + block(40, "thermal") +
                        "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n"
                        "vary_centre_mm = 2\n"
                        "[[event]]\nwhen = { burning_s = 12 }\ndo = 'fail-pump'\n",
                    7};
  Trial trial{load_scenario(source), make_backend("cpu")};
  Archive archive{folder / "", source, {"=Ada, \"A\""}};
  std::shared_ptr<const FieldSet> at_12_s;
  std::string bytes;
};

TEST_F(Replay, RepeatsToTheBitAndShowsAnyMoment) {
  const SharedRecording recording = parse_replay(bytes, "it");
  EXPECT_EQ(untimed(summary_of(*recording)), untimed(recording->results.value().summary));
  EXPECT_THAT(bytes, testing::Not(HasSubstr("/some/where")));

  Playback playback(recording, recorded_scenario(*recording));
  EXPECT_TRUE(playback.at(to_ticks(20)).status.generator.is_pump_broken);
  const Snapshot moment = playback.at(to_ticks(12));
  EXPECT_FALSE(moment.status.generator.is_pump_broken);
  EXPECT_EQ(moment.status.generator.watts, 25);
  EXPECT_TRUE(moment.status.is_clamped);
  EXPECT_TRUE(moment.status.scan->protocol.has_contrast);
  EXPECT_EQ(moment.trace->size(), 13);
  EXPECT_THAT(moment.fields->temperature_c,
              testing::Pointwise(testing::FloatNear(0.02F), at_12_s->temperature_c));
  EXPECT_EQ(playback.at(to_ticks(11)).status.scan, nullptr);
  EXPECT_TRUE(playback.at(to_ticks(0.6)).status.probes.at(0).is_moving);
}

TEST_F(Replay, IsOfFormatTwoAndKeepsEachCommandsAuthor) {
  EXPECT_THAT(bytes, testing::StartsWith(replay_signature(2)));
  std::map<std::string_view, Author> authors;
  const SharedRecording recording = parse_replay(bytes, "it");
  for (const auto& [at, command] : recording->journal) {
    authors[info_of(command.action).name] = command.author;
  }
  EXPECT_EQ(authors.at("start"), Author::trainee);
  EXPECT_EQ(authors.at("clamp"), Author::instructor);
  EXPECT_EQ(authors.at("fault"), Author::script);
}

TEST(ReplayedPatient, IsRefusedIfItsGeneratorIsUnknown) {
  CaseSource source{.file = "case.toml", .text = "format = 1\nanatomy.patient = 'adult'"};
  EXPECT_EQ(source_from(source_record(source)).patient_generator, latest_patient_generator);
  ++source.patient_generator;
  source = source_from(source_record(source));
  EXPECT_THAT([&] { static_cast<void>(load_scenario(source)); },
              testing::ThrowsMessage<InputError>(HasSubstr("made by generator")));
}

TEST_F(Replay, CutShortOrDamagedGivesWhatWasWholeOrARefusal) {
  const SharedScenario scenario = trial->scenario();
  Random random(1);
  Tick reached = -1;
  for (std::size_t size = 0; size < bytes.size(); size += 1 + size / 12) {
    std::string damaged = bytes;
    damaged[size] = static_cast<char>(damaged[size] ^ (1 + random.bits() % 255));
    for (const std::string& content : {bytes.substr(0, size), damaged}) {
      try {
        const SharedRecording recording = parse_replay(content, "it");
        if (size < 32) continue;
        EXPECT_GE(recording->end(), std::exchange(reached, recording->end()));
        EXPECT_NE(Playback(recording, scenario).at(reached).fields, nullptr);
      } catch (const InputError& error) {
        EXPECT_EQ(reached, -1) << error.what();
        EXPECT_THAT(error.what(), testing::StartsWith("it: "));
      }
    }
  }
  EXPECT_GT(reached, to_ticks(15));
  const SharedRecording last = parse_replay(bytes.substr(0, bytes.size() - 1), "it");
  EXPECT_FALSE(last->results);
  EXPECT_EQ(untimed(summary_of(*last)),
            untimed(parse_replay(bytes, "it")->results.value().summary));
}

TEST_F(Replay, MarksTheBurningOfATrack) {
  trial->apply({action::Start{{.mode = "track", .watts = 20, .timer_s = 3}}});
  for (Tick left = to_ticks(6); left > 0; --left) {
    archive.follow(*trial);
    trial->tick();
  }
  Playback playback(parse_replay(archive.keep(*trial), "it"), trial->scenario());
  const Mark last = marks_of(playback).back();
  EXPECT_EQ(last.kind, Mark::Kind::burn);
  EXPECT_NEAR(last.duration_s, 3.5, 0.6);
}

TEST_F(Replay, SaysWhenResultsDifferByMoreThanADeviceWould) {
  Recording recorded = *parse_replay(bytes, "it");
  recorded.header.device = "Another GPU";
  Results& then = recorded.results.value();
  Outcome now = assess(*trial);
  const auto verdict = [&] { return disagreement(recorded, now, trial->backend()); };
  EXPECT_EQ(verdict(), "");
  then.lesion.volume_ml = 7.546;
  now.lesion.volume_ml = 7.544;
  now.debrief.score.value().total += 0.9;
  EXPECT_EQ(verdict(), "");
  now.lesion.volume_ml = 7.8;
  EXPECT_THAT(verdict(), testing::ContainsRegex("Another GPU.*lesion 7.55.*here.*lesion 7.80"));
  EXPECT_THAT(verdict(), HasSubstr(trial->backend().device()));
  now.lesion = then.lesion;
  now.debrief.score.value().has_passed = !then.debrief.score.value().has_passed;
  EXPECT_NE(verdict(), "");
}

TEST_F(Replay, GoesIntoAClassTableAsText) {
  static_cast<void>(folder.write("broken.replay", "no"));
  const std::string table = class_csv(read_class(folder / ""));
  EXPECT_THAT(table, HasSubstr("\n\"'=Ada, \"\"A\"\"\",1,"));
  EXPECT_THAT(table, HasSubstr(",case,7,no,finished,"));
  EXPECT_THAT(table, HasSubstr("unreadable,broken.replay"));
}

TEST_F(Replay, GoesIntoAClassTableThatExcelReads) {
  static_cast<void>(folder.write("Zo\xEB \xED\xA0\x80 Zoë 王😀.replay", "no"));
  const std::string table = class_csv(read_class(folder / ""));
  EXPECT_THAT(table, testing::StartsWith("\xEF\xBB\xBFtrainee,"));
  EXPECT_THAT(table, HasSubstr("Zo\uFFFD \uFFFD\uFFFD\uFFFD Zoë 王😀.replay"));
}

TEST(GrowingFile, KeepsWhatAFullDiskRefuses) {
  GrowingFile file("/dev/full");
  file.append("kept");
  EXPECT_THAT(file.problem(), HasSubstr("No space left"));
  EXPECT_EQ(file.content(), "kept");
}

TEST(Seed, VariesATumourWithinItsBounds) {
  std::set<double> places;
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    CaseSource source{"case",
                      "format = 1\n" + block(60) +
                          "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 12\n"
                          "vary_centre_mm = 5\nvary_diameter_mm = 2\n",
                      seed};
    const SharedScenario scenario = load_scenario(source);
    const Tumour tumour = find_tumours(scenario->problem.anatomy, scenario->problem.tissues).at(0);
    EXPECT_LT(glm::length(tumour.centre_mm), 5.5);
    EXPECT_NEAR(2 * tumour.radius_mm(), 12, 2.5);
    places.insert(tumour.centre_mm.x);
  }
  EXPECT_EQ(places.size(), 8);
}

TEST(Draft, KeepsEveryKeyAndAnyText) {
  const std::string title = "\"Ö\" = [x]\n# \\";
  Draft draft("format = 1\ntissue.liver.conductivity_w_m_k = [[37, 0.1], [80, 0.6]]\n" + block(40));
  draft.set("title", title);
  const std::string event = draft.append("event");
  draft.set(event + "when.rolloffs", 2.0);
  draft.set(event + "do", std::string("cough"));
  const SharedScenario scenario = parse_scenario(draft.text(), "case");
  EXPECT_EQ(scenario->title, title);
  EXPECT_EQ(scenario->triggers.at(0).condition.rolloffs, 2);
  EXPECT_THAT(draft.text(), HasSubstr("[[37, 0.1], [80, 0.6]]"));
}

/// These files are never written again: every later version must open them.
TEST(FirstFormat, StillOpens) {
  const Path kept = source_folder() / "tests/formats";
  CaseSource source{kept / "format-1.toml", read_text(kept / "format-1.toml")};
  EXPECT_EQ(load_scenario(source)->title, "Format 1");

  const SharedRecording recording = read_replay(kept / "format-1.replay");
  EXPECT_EQ(recording->label.trainee, "A trainee");
  EXPECT_EQ(recording->source.text, source.text);
  std::set<std::size_t> actions;
  for (const LoggedCommand& entry : recording->journal)
    actions.insert(entry.command.action.index());
  EXPECT_EQ(actions.size(), 16);
  Playback playback(recording, recorded_scenario(*recording));
  for (Tick tick = 0; tick <= recording->end(); tick += 10) ASSERT_TRUE(playback.at(tick).fields);
  const Snapshot burning = playback.at(to_ticks(12));
  EXPECT_EQ(burning.status.generator.watts, 30);
  EXPECT_GT(std::ranges::max(burning.fields->temperature_c), 60);

  Trial again(playback.scenario(), make_backend("cpu"));
  static_cast<void>(rerun(*recording, *again, recording->end(), [] {}));
  EXPECT_NEAR(assess(*again).lesion.volume_ml / recording->results.value().lesion.volume_ml, 1,
              0.03);
}

}  // namespace
}  // namespace ablate::test
