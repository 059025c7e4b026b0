#pragma once

#include <future>
#include <string>

#include "engine/base/stopwatch.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// An append-only file, locked while it is open. Bytes that cannot be written, as on a full disk,
/// stay in memory and are retried, so a failed write never throws.
class GrowingFile {
 public:
  explicit GrowingFile(Path path);
  ~GrowingFile();
  GrowingFile(const GrowingFile&) = delete;
  GrowingFile& operator=(const GrowingFile&) = delete;

  /// Writes immediately, so that the bytes survive a crash of the process. They are synced to disk
  /// within about a second.
  void append(std::string_view bytes);
  void rename(const Path& path);

  [[nodiscard]] const Path& path() const { return path_; }
  /// Returns why some bytes are only in memory; empty if all are written.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] std::string content() const;

  /// Returns whether some process is still appending to that file.
  [[nodiscard]] static bool is_in_use(const Path& path);

 private:
  [[nodiscard]] std::error_code write_pending();

  Path path_;
  File file_;
  std::size_t written_ = 0;
  std::string pending_;
  std::string problem_;
  Stopwatch since_sync_;
  std::future<std::error_code> sync_;
};

}  // namespace ablate
