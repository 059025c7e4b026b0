#pragma once

#include "engine/io/files/text_file.hpp"

namespace ablate {

/// A hidden folder in which files that belong together are written before any of them replaces an
/// older one. It goes, with whatever is left in it, when this does.
class Staging {
 public:
  /// Makes that folder anew. It should lie beside the older files, so that a move is only a change
  /// of name.
  explicit Staging(Path folder);
  ~Staging();
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  /// Where the file that is meant for `place` waits.
  [[nodiscard]] Path draft_of(const Path& place) const { return folder_ / place.filename(); }
  /// Gives `writer` that draft. If it cannot be written, the error names `place`.
  void write(const Path& place, const std::function<void(const Path&)>& writer) const;
  /// If there is no draft for that place, an older file there is removed.
  void move_to(const Path& place) const;

 private:
  Path folder_;
};

}  // namespace ablate
