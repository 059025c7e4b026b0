#include "engine/physics/backend.hpp"

#include <stdexcept>

namespace ablate {

ScalarBlock::ScalarBlock(Backend& backend, Slot count) : backend_(backend), count_(count) {
  for (Slot slot = first_; slot < first_ + count; ++slot) {
    if (slot == slot_count) throw std::logic_error("the back end has run out of scalars");
    if (backend.is_slot_taken_[slot]) first_ = slot + 1;
  }
  for (Slot slot = first_; slot < first_ + count; ++slot) {
    backend.is_slot_taken_[slot] = true;
    backend.scalar(slot) = 0;
  }
}

ScalarBlock::~ScalarBlock() {
  for (Slot slot = first_; slot < first_ + count_; ++slot) backend_.is_slot_taken_[slot] = false;
}

}  // namespace ablate
