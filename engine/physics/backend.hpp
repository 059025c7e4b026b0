#pragma once

#include <array>
#include <bitset>
#include <span>
#include <string>
#include <utility>

#include "engine/physics/kernels.hpp"

namespace ablate {

enum class Phase : std::uint8_t { heat, current, stress };
using PhaseSeconds = std::array<double, 3>;

/// A list of kernels that is prepared once and run many times. It keeps their arrays alive.
class Program {
 public:
  Program(Phase phase, Kernels kernels) : phase_(phase), kernels_(std::move(kernels)) {}
  /// Removes the program from the queue, where an exception may have left it.
  virtual ~Program() {
    if (queue_ != nullptr) std::erase(*queue_, this);
  }
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  [[nodiscard]] Phase phase() const { return phase_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

 private:
  friend class Backend;

  Phase phase_;
  Kernels kernels_;
  mutable std::vector<const Program*>* queue_ = nullptr;  ///< The last queue that it was put in.
};

using Programs = std::span<const Program* const>;

/// The device that runs the kernels. Only one thread may use it at a time, and it must outlive its
/// programs.
class Backend {
 public:
  Backend() { scalars_[unit_slot] = 1; }
  virtual ~Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  /// Returns "cpu" or "vulkan".
  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::string device() const = 0;

  /// Returns a zeroed array. Throws `InputError`, naming the limit, if the device cannot address
  /// that many words.
  [[nodiscard]] virtual Array allocate(std::size_t words) = 0;
  [[nodiscard]] virtual std::unique_ptr<Program> record(Phase phase, Kernels kernels) = 0;
  /// Returns the block of scalars as an array, so that a kernel can write into it.
  [[nodiscard]] virtual Array scalar_array() = 0;

  [[nodiscard]] Array allocate_like(const Array& other) { return allocate(other->words() - 1); }
  template <class T>
  [[nodiscard]] Array upload(const std::vector<T>& values) {
    Array array = allocate(values.size() * sizeof(T) / 4);
    write(array, values);
    return array;
  }
  /// Transfers take effect ahead of whatever is queued.
  template <class T>
  void write(const Array& array, const std::vector<T>& values) {
    if (!values.empty()) write_bytes(array, std::as_bytes(std::span(values)));
  }
  template <class T>
  [[nodiscard]] std::vector<T> read(const Array& array, std::size_t count) {
    std::vector<T> values(count);
    if (count > 0) read_bytes(array, std::as_writable_bytes(std::span(values)));
    return values;
  }

  void enqueue(const Program& program, int times = 1) {
    program.queue_ = &queue_;
    queue_.insert(queue_.end(), times, &program);
  }
  /// Lets the next `finish` bring the array back, so that reading it then needs no further wait.
  void prefetch(const Array& array) { wanted_.push_back(array); }
  /// Uploads the scalars, runs all queued programs and downloads the scalars, with a single wait.
  void finish() {
    const std::vector<const Program*> programs = std::exchange(queue_, {});
    const std::vector<Array> wanted = std::exchange(wanted_, {});
    if (programs.empty() && wanted.empty()) return;
    run({programs, wanted, profiling_ ? &phase_seconds_ : nullptr}, scalars_);
  }
  [[nodiscard]] float& scalar(Slot slot) { return scalars_.at(slot); }

  /// From now on, sums the time that each phase takes on the device.
  void start_profile() {
    profiling_ = true;
    phase_seconds_ = {};
  }
  [[nodiscard]] const PhaseSeconds& profile() const { return phase_seconds_; }

 protected:
  using Scalars = std::array<float, slot_count>;

  struct Batch {
    Programs programs;
    std::span<const Array> wanted;  ///< The arrays that will be read afterwards.
    PhaseSeconds* profile;          ///< Null unless the phases are timed.
  };

  virtual void write_bytes(const Array& array, std::span<const std::byte> bytes) = 0;
  virtual void read_bytes(const Array& array, std::span<std::byte> bytes) = 0;
  virtual void run(const Batch& batch, Scalars& scalars) = 0;

 private:
  friend class ScalarBlock;

  Scalars scalars_{};
  std::bitset<slot_count> is_slot_taken_;
  std::vector<const Program*> queue_;
  std::vector<Array> wanted_;
  bool profiling_ = false;
  PhaseSeconds phase_seconds_{};
};

/// Consecutive scalars of a back end, which are zero at first and reserved while this object lives.
class ScalarBlock {
 public:
  ScalarBlock(Backend& backend, Slot count);
  ~ScalarBlock();
  ScalarBlock(const ScalarBlock&) = delete;
  ScalarBlock& operator=(const ScalarBlock&) = delete;

  [[nodiscard]] Slot operator[](Slot index) const { return first_ + index; }

 private:
  Backend& backend_;
  Slot first_ = unit_slot + 1;
  Slot count_;
};

}  // namespace ablate
