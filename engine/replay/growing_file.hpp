#pragma once

#include <future>
#include <string>

#include "engine/base/stopwatch.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// A file that is only added to, and is locked while it is. What a full disk refuses is kept in
/// memory and tried again, so no call throws for that.
class GrowingFile {
 public:
  explicit GrowingFile(Path path);
  ~GrowingFile();
  GrowingFile(const GrowingFile&) = delete;
  GrowingFile& operator=(const GrowingFile&) = delete;

  /// At once, so that it outlives the process. It reaches the disk within about a second.
  void append(std::string_view bytes);
  void rename(const Path& path);

  [[nodiscard]] const Path& path() const { return path_; }
  /// Why some of it is only in memory; empty if none is.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] std::string content() const;

  /// Whether some process is still adding to that file.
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
