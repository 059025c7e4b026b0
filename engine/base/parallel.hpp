#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace ablate {

/// Calls `body(begin, end)` on each run of `block` indices below `count`, on any thread. The runs
/// do not depend on the number of threads, so sums taken run by run are reproducible.
void for_each_block(std::size_t count, std::size_t block,
                    const std::function<void(std::size_t, std::size_t)>& body);

template <class Body>
void for_each_index(std::size_t count, const Body& body, std::size_t block = 1024) {
  for_each_block(count, block, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) body(index);
  });
}

/// While it lives, parallel work in this process uses at most that many threads.
class ThreadLimit {
 public:
  explicit ThreadLimit(int threads);
  ~ThreadLimit();
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;

 private:
  struct Control;
  std::unique_ptr<Control> control_;
};

[[nodiscard]] int thread_count();

}  // namespace ablate
