#include "engine/scenario/command.hpp"

namespace ablate {

const action::Info& info_of(const Action& action) {
  return *std::visit([](const auto& each) { return &each.info; }, action);
}

bool is_start(const Action& action) {
  return std::holds_alternative<action::Start>(action) ||
         std::holds_alternative<action::Pulse>(action);
}

std::string label_of(const Action& action) {
  return std::visit([](const auto& each) { return each.label(); }, action);
}

}  // namespace ablate
