#include "engine/replay/records.hpp"

#include "engine/base/text.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {

const Vocabulary& replay_vocabulary() {
  static const Vocabulary vocabulary{{"tissue", names_of(built_in_tissues())}};
  return vocabulary;
}

}  // namespace ablate
