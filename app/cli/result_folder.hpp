#pragma once

#include "engine/io/files/staging.hpp"

namespace ablate::app {

/// The folder that `--out` names, locked for one run at a time. Earlier results stay intact until
/// `publish`, and the results of two runs are never mixed.
class ResultFolder {
 public:
  static constexpr const char* replay = "run.replay";
  static constexpr const char* summary = "summary.json";
  static constexpr const char* trace = "trace.csv";
  static constexpr const char* fields = "fields.vtu";
  static constexpr const char* picture = "view.png";

  /// Creates the folder if necessary. Throws `InputError` if it is not writable, if another run is
  /// using it, or if a result would replace one of `inputs`.
  ResultFolder(Path folder, const std::vector<Path>& inputs);
  /// Removes a recording that is too short to be read.
  ~ResultFolder();
  ResultFolder(const ResultFolder&) = delete;
  ResultFolder& operator=(const ResultFolder&) = delete;

  /// Returns a path at which the recording survives if the process is killed: run.replay if there
  /// are no earlier results, and otherwise a new file beside them.
  [[nodiscard]] const Path& recording_path();
  /// Returns the path at which a result is staged until `publish`.
  [[nodiscard]] Path staged_path(const char* name) const { return staging_.staged_path(name); }
  void write(const char* name, const std::function<void(const Path&)>& writer) const {
    staging_.write(folder_ / name, writer);
  }
  /// Replaces the earlier results with `recording`, if any, and the staged files. The summary is
  /// removed first and moved in last, so a folder that has a summary is complete.
  void publish(const Path& recording) const;

 private:
  /// Locks a hidden file, since network file systems cannot lock a folder.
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
