#include "engine/cpu/team.hpp"

#include <algorithm>
#include <atomic>
#include <optional>
#include <thread>
#include <vector>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "engine/base/parallel.hpp"
#include "engine/base/stopwatch.hpp"

namespace ablate::cpu {
namespace {

constexpr std::size_t max_threads = 16;
/// A thread's share is split into at most this many chunks, which others can take over.
constexpr std::size_t max_chunks_a_share = 8;
constexpr double helper_patience_s = 1.5e-4;
constexpr std::size_t cache_line_bytes = 128;

/// Waits without sleeping. After a few microseconds it offers its core to any other thread.
class Spinner {
 public:
  /// Returns whether it has offered the core.
  bool spin() {
    constexpr int spins_before_yield = 256;
    if (++spins_ % spins_before_yield == 0) {
      std::this_thread::yield();
      return true;
    }
#ifdef __SSE2__
    _mm_pause();
#endif
    return false;
  }

 private:
  unsigned spins_ = 0;
};

/// The chunks of one thread's share that nobody has begun. Its owner takes them from the front, and
/// others from the back.
class alignas(cache_line_bytes) Share {
 public:
  void fill(std::size_t first, std::size_t end) {
    chunks_.store({static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(end)},
                  std::memory_order_release);
  }

  std::optional<std::size_t> take(bool is_owner) {
    for (Chunks seen = chunks_.load(std::memory_order_relaxed); seen.first < seen.end;) {
      Chunks left = seen;
      const std::size_t chunk = is_owner ? left.first++ : --left.end;
      if (chunks_.compare_exchange_weak(seen, left, std::memory_order_acquire,
                                        std::memory_order_relaxed))
        return chunk;
    }
    return std::nullopt;
  }

  std::atomic<bool> has_helper = false;

 private:
  struct alignas(4) Chunks {
    std::uint16_t first, end;
  };

  std::atomic<Chunks> chunks_{};
};

}  // namespace

/// Where the loop at hand is posted. A helper reads the loop only while it holds one of its chunks,
/// and until that is done no other loop can be posted.
class Team::Board : public std::enable_shared_from_this<Board> {
 public:
  void run(const Loop& loop, std::size_t grain) {
    const std::size_t threads = std::min(shares_.size(), loop.count / grain);
    if (threads < 2) return loop.body(loop.context, 0, loop.count);
    const std::size_t chunks_a_share = std::min(loop.count / grain / threads, max_chunks_a_share);
    loop_ = loop;
    chunks_ = threads * chunks_a_share;
    unfinished_.store(chunks_, std::memory_order_relaxed);
    for (std::size_t index = threads; index-- > 0;) {
      shares_[index].fill(index * chunks_a_share, (index + 1) * chunks_a_share);
      if (index > 0) call_helper(index);
    }
    take_chunks(0, true);
    take_over(0);
    for (Spinner waiting; unfinished_.load(std::memory_order_acquire) > 0;) waiting.spin();
  }

 private:
  void call_helper(std::size_t index) {
    std::atomic<bool>& has_helper = shares_[index].has_helper;
    if (has_helper.load(std::memory_order_relaxed) || has_helper.exchange(true)) return;
    start_on_spare_thread([board = shared_from_this(), index] { board->help(index); });
  }

  void help(std::size_t index) {
    const NoSubnormals as_on_the_lead;
    std::optional<Stopwatch> idle;
    for (Spinner waiting; !idle || idle->seconds() < helper_patience_s;) {
      do {
        if (!take_chunks(index, true)) continue;
        take_over(index);
        waiting = {};
        idle.reset();
      } while (!waiting.spin());
      if (!idle) idle.emplace();
    }
    shares_[index].has_helper = false;
  }

  void take_over(std::size_t own) {
    for (std::size_t step = 1; step < shares_.size(); ++step)
      take_chunks((own + step) % shares_.size(), false);
  }

  /// Returns whether there were any.
  bool take_chunks(std::size_t index, bool is_owner) {
    std::size_t done = 0;
    for (; const auto chunk = shares_[index].take(is_owner); ++done) {
      loop_.body(loop_.context, loop_.count * *chunk / chunks_,
                 loop_.count * (*chunk + 1) / chunks_);
    }
    if (done > 0) unfinished_.fetch_sub(done, std::memory_order_release);
    return done > 0;
  }

  std::vector<Share> shares_{std::min<std::size_t>(thread_count(), max_threads)};
  Loop loop_;
  std::size_t chunks_ = 0;
  alignas(cache_line_bytes) std::atomic<std::size_t> unfinished_ = 0;
};

Team::Team() : board_(std::make_shared<Board>()) {}

void Team::share(const Loop& loop, std::size_t grain) {
  board_->run(loop, grain);
}

#ifdef __SSE2__
NoSubnormals::NoSubnormals() : before_(_mm_getcsr()) {
  constexpr unsigned flush_and_treat_as_zero = 0x8040;
  _mm_setcsr(before_ | flush_and_treat_as_zero);
}

NoSubnormals::~NoSubnormals() {
  _mm_setcsr(before_);
}
#else
NoSubnormals::NoSubnormals() = default;
NoSubnormals::~NoSubnormals() = default;
#endif

}  // namespace ablate::cpu
