#pragma once

#include "engine/io/files/staging.hpp"

namespace ablate::app {

/// The folder that `--out` names, which one run at a time may use. Earlier results in it stay whole
/// until `publish`, and it never holds results of two runs.
class ResultFolder {
 public:
  static constexpr const char* replay = "run.replay";
  static constexpr const char* summary = "summary.json";
  static constexpr const char* trace = "trace.csv";
  static constexpr const char* fields = "fields.vtu";
  static constexpr const char* picture = "view.png";

  /// Makes it if need be. Throws `InputError` if it cannot be written to, if another run is using
  /// it, or if a result would replace one of `inputs`.
  ResultFolder(Path folder, const std::vector<Path>& inputs);
  /// Removes a recording that ends before its first moment, since nothing could read it.
  ~ResultFolder();
  ResultFolder(const ResultFolder&) = delete;
  ResultFolder& operator=(const ResultFolder&) = delete;

  /// Where a recording is safe from a kill: run.replay if there are no earlier results, and else a
  /// new file beside them.
  [[nodiscard]] const Path& lasting_recording();
  /// Where a result waits for `publish`.
  [[nodiscard]] Path draft_of(const char* name) const { return staging_.draft_of(name); }
  void write(const char* name, const std::function<void(const Path&)>& writer) const {
    staging_.write(folder_ / name, writer);
  }
  /// Puts that recording and the drafts in the place of the earlier results. The summary goes first
  /// and comes last, so a folder that has one is complete.
  void publish(const Path& recording) const;

 private:
  /// On a hidden file, since network file systems cannot lock a folder.
  class Lock {
   public:
    explicit Lock(const Path& folder);
    ~Lock();
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;

   private:
    Path path_;
    File file_;
  };

  Path folder_;
  Lock lock_;
  Staging staging_;
  Path recording_;
};

}  // namespace ablate::app
