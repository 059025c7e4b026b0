#include "engine/cpu/host_storage.hpp"

#include <cstring>
#include <new>

namespace ablate::cpu {

HostStorage::HostStorage(std::size_t words) : Storage(words), memory_(nullptr, &std::free) {
  constexpr std::size_t alignment = 128;
  const std::size_t bytes = 4 * this->words();
  memory_.reset(std::aligned_alloc(alignment, bytes));
  if (!memory_) throw std::bad_alloc();
  std::memset(memory_.get(), 0, bytes);
}

}  // namespace ablate::cpu
