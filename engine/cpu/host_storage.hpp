#pragma once

#include <cstdlib>

#include "engine/physics/kernels.hpp"

namespace ablate::cpu {

/// Zeroed memory, aligned for any vector.
class HostStorage final : public Storage {
 public:
  explicit HostStorage(std::size_t words);

  [[nodiscard]] void* memory() const { return memory_.get(); }

 private:
  std::unique_ptr<void, decltype(&std::free)> memory_;
};

template <class T = float>
[[nodiscard]] T* data(const Storage& storage) {
  return static_cast<T*>(static_cast<const HostStorage&>(storage).memory());
}

/// Returns null if the array is null.
template <class T = float>
[[nodiscard]] T* data(const Array& array) {
  return array ? data<T>(*array) : nullptr;
}

}  // namespace ablate::cpu
