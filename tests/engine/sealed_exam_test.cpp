// An exam from its Begin to its row in the class table.
#include "engine/base/error.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/class_results.hpp"
#include "tests/support/engine_fixture.hpp"
#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Exam : public EngineTest {
 protected:
  void TearDown() override { engine.reset(); }

  void begin(const std::function<void(Simulation&)>& prepare) {
    auto backend = make_backend("cpu");
    auto simulation = std::make_unique<Simulation>(load_scenario(source), *backend);
    prepare(*simulation);
    engine.emplace(std::move(backend), std::move(simulation), std::nullopt, &archive);
  }
  void begin_exam(bool is_final = false) {
    begin([&](Simulation& run) { run.set_exam(true, is_final); });
  }

  /// Burns for that long, as fast as possible, and takes the needle out.
  void burn(double seconds) {
    engine->set_paused(false);
    engine->set_speed(infinity);
    engine->send({action::Insert{
        .model = "cooled-10", .entry_mm = {0, 0, -15}, .tip_mm = {0, 0, 5}, .is_at_once = true}});
    engine->send({action::Start{{.mode = "temperature", .watts = 40, .timer_s = seconds}}});
    const auto is_done = [&](const Snapshot& now) {
      return now.status.log.burns.size() > burns && !now.status.is_running();
    };
    burns = wait_for(is_done)->status.log.burns.size();
    engine->set_speed(1);
    engine->send({action::Remove{}});
  }

  void finish() {
    engine->send({action::Finish{}});
    wait_for([](const Snapshot& now) { return now.is_paused && now.status.attempt.finished_s; });
  }

  std::string refusal_of(const Command& command) {
    engine->send(command);
    std::vector<std::string> refusals;
    wait_for([&](const Snapshot&) { return !(refusals = engine->take_refusals()).empty(); });
    return refusals[0];
  }

  [[nodiscard]] std::string doubt_about(const Path& file) const {
    return check_replay(file, *make_backend("cpu"), [](double) {});
  }

  Scratch folder;
  CaseSource source{"case.toml", "format = 2\n" + block(30) +
                                     "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = "
                                     "4\n[[objective]]\nmeasure = 'margin'\nmark = 0\n"};
  Archive archive{folder / "", source, {"Ada"}};
  std::size_t burns = 0;
};

TEST_F(Exam, StaysFailedWhenAPassingPracticeFollowsIt) {
  begin_exam();
  burn(1);
  finish();
  const Path file = replays_in(folder / "").at(0);
  const std::string sealed = read_bytes(file);
  archive.set_trainee("Bea");
  burn(40);
  finish();
  engine.reset();

  EXPECT_EQ(read_bytes(file), sealed);
  const std::vector<Attempt> attempts = read_class(folder / "");
  ASSERT_EQ(attempts.size(), 2);
  EXPECT_EQ(attempts[0].facts.label.text(), "Exam");
  EXPECT_FALSE(attempts[0].score()->has_passed);
  EXPECT_EQ(attempts[1].facts.label.text(), "Practice, continued");
  EXPECT_TRUE(attempts[1].score()->has_passed);
  for (const Attempt& each : attempts) EXPECT_EQ(doubt_about(folder / "" / each.file), "");
}

TEST_F(Exam, IsAbandonedByAResetOrByClosing) {
  begin_exam();
  burn(40);
  wait_for([](const Snapshot& now) { return now.status.probes.empty(); });
  engine->reset();
  wait_for([](const Snapshot& now) { return now.status.attempt.awaits_begin; });
  EXPECT_THAT(refusal_of({action::Scan{}}), HasSubstr("has not begun"));
  engine.reset();

  const std::vector<Attempt> attempts = read_class(folder / "");
  ASSERT_EQ(attempts.size(), 1);
  EXPECT_THAT(attempts[0].score()->reasons_to_fail(), ElementsAre("Exam abandoned"));
  EXPECT_EQ(doubt_about(folder / "" / attempts[0].file), "");
}

TEST_F(Exam, CountsEvenIfNothingIsDoneAndKeepsItsName) {
  begin_exam();
  archive.set_trainee("Bea");
  finish();
  engine.reset();
  EXPECT_EQ(read_class(folder / "").at(0).facts.label.trainee, "Ada");
}

TEST_F(Exam, CannotBeWatchedWhileItIsInProgress) {
  begin_exam();
  const Path file = replays_in(folder / "").at(0);
  EXPECT_THAT([&] { static_cast<void>(read_replay(file)); },
              testing::ThrowsMessage<InputError>(HasSubstr("still in progress")));
  finish();
  EXPECT_TRUE(read_replay(file)->results);
}

TEST_F(Exam, TakesNothingFromTheTraineeInAPause) {
  begin_exam();
  engine->set_paused(true);
  EXPECT_THAT(refusal_of({action::Scan{}}), HasSubstr("paused"));
  EXPECT_THAT(refusal_of({.action = action::Scan{}, .author = Author::instructor}),
              HasSubstr("can only give"));
}

TEST_F(Exam, IsFollowedByNothingOnALockedMachine) {
  begin_exam(true);
  finish();
  engine->set_paused(false);
  EXPECT_THAT(refusal_of({action::Scan{}}), HasSubstr("allows no practice"));
  EXPECT_TRUE(engine->snapshot()->is_paused);
}

TEST_F(Exam, IsInDoubtIfItsStoredResultWasChanged) {
  Trial trial(load_scenario(source), make_backend("cpu"));
  trial->set_exam(true);
  Recorder recorder(folder / "forged.replay", header_of(source, *trial), source, {"Ada", true});
  trial->apply({action::Finish{}});
  Outcome outcome = assess(*trial);
  outcome.debrief.score.value().has_passed = true;
  recorder.conclude(*trial, outcome, {});

  std::vector<Attempt> attempts = read_class(folder / "");
  ASSERT_TRUE(attempts.at(0).needs_check());
  attempts[0].doubt = doubt_about(folder / "forged.replay");
  EXPECT_THAT(class_csv(attempts), HasSubstr(",exam,,differs,"));

  trial->tick();
  recorder.conclude(*trial, assess(*trial), {});
  EXPECT_THAT(doubt_about(folder / "forged.replay"), HasSubstr("goes on after its Finish"));
}

TEST_F(Exam, OfAnEditedScenarioIsAnotherCase) {
  for (const char* name : {"a.replay", "b.replay"}) {
    source.text += "weight = 1\n";
    Trial trial(load_scenario(source), make_backend("cpu"));
    Recorder(folder / name, header_of(source, *trial), source, {"Ada", true}).follow(*trial);
    source.text += "[[objective]]\nmeasure = 'coverage'\nrequired = false\n";
  }
  const std::vector<Attempt> attempts = read_class(folder / "");
  EXPECT_EQ(attempts.at(0).facts.header.title, attempts.at(1).facts.header.title);
  EXPECT_NE(attempts.at(0).case_name, attempts.at(1).case_name);
}

using Practice = Exam;

TEST_F(Practice, LeavesNoRecordingIfTheTraineeOnlyLookedRound) {
  begin([](Simulation&) {});
  engine->send({action::Ultrasound{}});
  engine->send({action::Scan{}});
  finish();
  engine.reset();
  EXPECT_THAT(replays_in(folder / ""), testing::IsEmpty());
}

TEST_F(Practice, ReturnsToRealTimeAtTheTickOfAnAlarm) {
  source.text += event(600, "fail-pump");
  begin([](Simulation&) {});
  engine->set_speed(infinity);
  const auto seen = wait_for([](const Snapshot& now) { return !now.status.alarms().empty(); });
  EXPECT_EQ(engine->speed(), 1);
  EXPECT_EQ(seen->status.log.alarms.at(0).at_s, 600);
}

}  // namespace
}  // namespace ablate::test
