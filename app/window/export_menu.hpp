#pragma once

#include <QMainWindow>
#include <QMenu>

#include "app/session/session.hpp"
#include "app/widgets/job.hpp"

namespace ablate::app {

/// Saves the open case, as the view shows it, in every format that `ablate export` offers.
class ExportMenu final : public QMenu {
 public:
  /// `session` returns null while no case is open.
  ExportMenu(QMainWindow* window, const Machine& machine, std::function<Session*()> session);

  /// Enables or disables the actions, and completes a finished export. Call often.
  void poll();

 private:
  using Writer = std::function<void(const Path&, Playback&, const ProgressFraction&)>;

  void add(const char* name, const QString& text, const char* key, const QString& tip,
           const std::function<void(Session&)>& act);
  void confirm(const Path& file);
  void save_picture(Session& session);
  void save_video(Session& session);
  void save_lesion(Session& session);
  void save_replay(Session& session);
  void write_later(Session& session, const Path& path, const Writer& write);
  /// Asks for a file's name, and writes it in the background from the recording so far.
  void save(Session& session, const char* extension, const QString& filter, const Writer& write);

  QMainWindow& window_;
  const Machine& machine_;
  std::function<Session*()> session_;
  std::unique_ptr<Job> job_;
  Path writing_;
};

}  // namespace ablate::app
