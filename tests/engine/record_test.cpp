#include "engine/base/record.hpp"

#include <gmock/gmock.h>

#include "engine/base/bytes.hpp"
#include "engine/base/error.hpp"
#include "engine/base/key_list.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/aimed_events.hpp"
#include "engine/io/scenario/event_table.hpp"
#include "engine/replay/records.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// `Setting` as a later version might have it, with one more member.
struct LaterSetting : Setting {
  double ramp_s = 7;
};

void describe(Visitor& visit, LaterSetting& setting) {
  visit("ramp_s", setting.ramp_s, Range{0, 60});
  describe(visit, static_cast<Setting&>(setting));
}

TEST(Record, WrittenWithoutANewMemberGivesItsDefault) {
  const auto later = from_record<LaterSetting>(to_record(Setting{"temperature", 42, 80, 300}));
  EXPECT_EQ(later.ramp_s, 7);
  EXPECT_EQ(later.mode, "temperature");
  EXPECT_EQ(later.watts, 42);
  EXPECT_EQ(later.target_c, 80);
  EXPECT_EQ(later.timer_s, 300);
}

TEST(Record, WrittenWithANewMemberIsReadWithoutIt) {
  const std::string bytes = to_record(LaterSetting{{"stepped", 0.1}, 12});
  const auto earlier = from_record<Setting>(bytes);
  EXPECT_EQ(earlier.mode, "stepped");
  EXPECT_EQ(earlier.watts, 0.1);
  EXPECT_EQ(earlier.timer_s, std::nullopt);
  EXPECT_EQ(from_record<LaterSetting>(bytes).ramp_s, 12);
}

TEST(Record, OneDescriptionAlsoGivesTheTomlKeyItsRangeAndItsFormRow) {
  const auto read = [](const std::string& keys) {
    return read_table<LaterSetting>(Table::parse("mode = 'track'\n" + keys, "case"));
  };
  EXPECT_EQ(read("ramp_s = 3").ramp_s, 3);
  EXPECT_EQ(read("").watts, 60);
  EXPECT_THAT([&] { read("ramp_s = 61"); },
              ThrowsMessage<InputError>(HasSubstr("case:2: ramp_s is 61")));
  EXPECT_THAT([&] { read("ramp = 3"); }, ThrowsMessage<InputError>(HasSubstr(R"(mean "ramp_s")")));
  EXPECT_THROW(static_cast<void>(from_record<LaterSetting>(to_record(LaterSetting{{}, 61}))),
               DamagedData);

  const KeyInfo row = keys_of(LaterSetting()).front();
  EXPECT_EQ(row.name, "ramp_s");
  EXPECT_EQ(std::get<double>(row.value), 7);
  EXPECT_EQ(row.rule.range.max, 60);
}

TEST(Record, FindsATissueByItsNameWhereverThatIsInTheList) {
  const std::string bytes = to_record(Incident{.tissue = 1}, {{"tissue", {"liver", "bowel"}}});
  EXPECT_EQ(from_record<Incident>(bytes, {{"tissue", {"lung", "liver", "bowel"}}}).tissue, 2);
  EXPECT_THAT([&] { static_cast<void>(from_record<Incident>(bytes, {{"tissue", {"liver"}}})); },
              ThrowsMessage<InputError>(HasSubstr(R"(names "bowel")")));
}

TEST(Record, KeepsATextThatIsNotUtf8) {
  const std::string name("Zo\xEB\0!", 5);
  EXPECT_EQ(decode<AttemptLabel>(encode(AttemptLabel{name})).trainee, name);
}

TEST(Record, RefusesNestingThatWouldOverflowTheStack) {
  // Lists of one, lists without a length, texts without a length, and tags.
  for (const char opener : {'\x81', '\x9F', '\x7F', '\xC6'}) {
    const std::string bytes = "\xA1\x61x" + std::string(1'000'000, opener);
    EXPECT_THROW(static_cast<void>(decode<AttemptLabel>(bytes)), DamagedData);
  }
}

TEST(Record, RefusesEveryPartOfARecord) {
  const std::string whole = encode(Status{.probes = {{}}, .hint = "Mind the ribs."});
  EXPECT_EQ(decode<Status>(whole).probes.size(), 1);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THROW(static_cast<void>(decode<Status>(whole.substr(0, size))), DamagedData) << size;
  }
}

TEST(EveryVerb, IsReadFromAScenarioAndSurvivesAReplay) {
  std::set<std::size_t> kinds;
  for (const std::string& verb : verb_names()) {
    // These become other actions as the scenario is read.
    if (std::ranges::count(AimedEvents::verbs(), verb) > 0) continue;
    std::string text = "do = '" + verb + "'\n";
    for (const KeyInfo& key : keys_of_verb(verb)) {
      if (!key.rule.is_required) continue;
      const std::map<KeyInfo::Type, std::string> values{
          {KeyInfo::Type::flag, "true"},
          {KeyInfo::Type::number, key.name == "volts" ? "1200" : "12"},
          {KeyInfo::Type::pair, "[0, 1]"},
          {KeyInfo::Type::point, "[1, 2, 3]"},
          {KeyInfo::Type::text, "'words'"},
          {KeyInfo::Type::choice, key.choices.empty() || key.name == "mode"
                                      ? "'freeze'"
                                      : "'" + key.choices.back() + "'"}};
      text += key.name + " = " + values.at(key.type) + "\n";
    }
    const LoggedCommand entry{5, read_command(Table::parse(text, "case"), {})};
    const auto again = decode<LoggedCommand>(encode(entry));
    EXPECT_EQ(encode(again), encode(entry)) << verb;
    EXPECT_EQ(label_of(again.command.action), label_of(entry.command.action)) << verb;
    kinds.insert(again.command.action.index());
  }
  EXPECT_EQ(kinds.size(), std::variant_size_v<Action>);
}

}  // namespace
}  // namespace ablate::test
