#pragma once

#include <cstddef>
#include <memory>

namespace ablate::cpu {

/// The calling thread and some helpers, which share one short loop after another.
///
/// A kernel takes microseconds, so helpers stay awake from loop to loop and from tick to tick, and
/// leave once no loop has come for a while. Each thread starts on the same share of every loop,
/// which keeps its data in its cache. It then takes over what others have not begun, so nobody
/// waits for a helper that is late or absent.
class Team {
 public:
  Team();

  /// Calls `body(begin, end)` on ranges that together hold the indices below `count`. Handing over
  /// a range of less than `grain` indices would cost more than it saves.
  template <class Body>
  void for_each_range(std::size_t count, std::size_t grain, const Body& body) {
    share({&body,
           [](const void* context, std::size_t begin, std::size_t end) {
             (*static_cast<const Body*>(context))(begin, end);
           },
           count},
          grain);
  }

 private:
  struct Loop {
    const void* context = nullptr;
    void (*body)(const void* context, std::size_t begin, std::size_t end) = nullptr;
    std::size_t count = 0;
  };
  class Board;

  void share(const Loop& loop, std::size_t grain);

  std::shared_ptr<Board> board_;  ///< Helpers may outlast the team for a moment.
};

/// While this object lives, subnormal numbers count as zero on this thread, as on a GPU. Heat
/// spreads into untouched tissue as ever smaller numbers, and x86 is slow on subnormal ones.
class NoSubnormals {
 public:
  NoSubnormals();
  ~NoSubnormals();
  NoSubnormals(const NoSubnormals&) = delete;
  NoSubnormals& operator=(const NoSubnormals&) = delete;

 private:
  unsigned before_ = 0;
};

}  // namespace ablate::cpu
