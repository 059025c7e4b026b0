#include "engine/io/scenario/case_source.hpp"

#include <algorithm>

#include "engine/base/error.hpp"

namespace ablate {

const std::string& CaseSource::imported(const std::string& key,
                                        const std::function<std::string()>& read) {
  if (!imports.contains(key)) {
    if (is_sealed)
      throw InputError("the replay does not hold this file; open its scenario instead");
    imports[key] = std::make_shared<const std::string>(read());
  }
  used_keys.insert(key);
  return *imports.at(key);
}

void CaseSource::warn(const std::string& warning) {
  if (std::ranges::count(warnings, warning) + std::ranges::count(answered, warning) == 0)
    warnings.push_back(warning);
}

void CaseSource::remark(const Remarks& remarks) {
  for (const std::string& question : remarks.questions) warn(question);
  for (const std::string& guess : remarks.guesses) {
    if (std::ranges::count(guesses, guess) == 0) guesses.push_back(guess);
  }
}

}  // namespace ablate
