#include "engine/base/visitor.hpp"

#include <algorithm>

namespace ablate {

void Visitor::integer(Key key, double& value, KeyRule rule, Range type_range) {
  if (!rule.among.empty()) {
    static const Names no_names;
    const auto list = vocabulary_.find(rule.among);
    auto index = static_cast<std::size_t>(value);
    choice(key, index, list != vocabulary_.end() ? list->second : no_names, rule);
    value = static_cast<double>(index);
    return;
  }
  rule.range = {std::max(rule.range.min, type_range.min), std::min(rule.range.max, type_range.max)};
  number(key, value, rule, true);
}

void Visitor::name_or_text(Key key, std::string& value, const KeyRule& rule) {
  const auto list = vocabulary_.find(rule.among);
  if (rule.choices == nullptr && list == vocabulary_.end()) return text(key, value, rule);
  const Names names = rule.choices != nullptr ? rule.choices() : list->second;
  auto index = static_cast<std::size_t>(std::ranges::find(names, value) - names.begin());
  choice(key, index, names, rule);
  if (index < names.size()) value = names[index];
}

}  // namespace ablate
