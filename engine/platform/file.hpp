#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

namespace ablate {

using Path = std::filesystem::path;

/// An open file of the operating system, for locks and syncing, which streams do not offer.
class File {
 public:
  enum class Access : std::uint8_t {
    read,
    update,      ///< Reads and writes, and creates the file if it is missing.
    replace,     ///< Like `update`, but empties the file.
    create_new,  ///< Fails with `file_exists` if the name is taken.
  };
  enum class Lock : std::uint8_t { shared, exclusive };

  File() = default;
  ~File() { close(); }
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  /// Opens `path`, after closing any file that was already open.
  [[nodiscard]] std::error_code open(const Path& path, Access access);
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
  /// Returns whether `path` still names this file.
  [[nodiscard]] bool is_named(const Path& path) const;

  /// Returns false only if a conflicting lock is held elsewhere. A lock lasts until the file
  /// closes.
  [[nodiscard]] bool try_lock(Lock lock) const;
  /// Writes as much as it can, and removes what it wrote from `bytes`.
  [[nodiscard]] std::error_code write(std::string& bytes) const;
  /// Fills `bytes` from the start of the file. Returns false if the file is shorter.
  [[nodiscard]] bool read_start(std::string& bytes) const;
  /// Waits until the data is on the disk. Some file systems report a full disk only here.
  [[nodiscard]] std::error_code sync() const;

 private:
  void close();

  int descriptor_ = -1;
};

/// Returns why no file can be created in that folder, or no error if one can.
[[nodiscard]] std::error_code check_writable(const Path& folder);

}  // namespace ablate
