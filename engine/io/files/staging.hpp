#pragma once

#include "engine/io/files/text_file.hpp"

namespace ablate {

/// A hidden folder in which a set of related files is written before any of them replaces an older
/// file. The destructor removes the folder and whatever is left in it.
class Staging {
 public:
  /// Creates the folder, empty. It should be beside the target files, so that a move is a rename.
  explicit Staging(Path folder);
  ~Staging();
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  /// Returns the path of the staged file for `target`.
  [[nodiscard]] Path staged_path(const Path& target) const { return folder_ / target.filename(); }
  /// Calls `writer` with the staged file's path. A `WriteError` is rethrown to name `target`.
  void write(const Path& target, const std::function<void(const Path&)>& writer) const;
  /// Moves the staged file to `target`. If none was staged, removes any older file at `target`.
  void move_to(const Path& target) const;

 private:
  Path folder_;
};

}  // namespace ablate
