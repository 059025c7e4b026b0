#include "engine/replay/records.hpp"

#include "engine/base/text.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {

const Vocabulary& replay_vocabulary() {
  static const Vocabulary vocabulary{{"tissue", names_of(built_in_tissues())}};
  return vocabulary;
}

std::string AttemptLabel::text() const {
  if (origin == Origin::script) return "Script";
  if (origin == Origin::take_over) return "Take-over";
  std::string words = is_exam ? "Exam" : "Practice";
  if (origin != Origin::begun) words += ", " + std::string(enum_name(origin));
  return is_exam && is_seed_given ? words + ", seed given" : words;
}

}  // namespace ablate
