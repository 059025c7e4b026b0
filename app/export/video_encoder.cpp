#include "app/export/video_encoder.hpp"

#include <fmt/format.h>

#include <QProcess>
#include <QStandardPaths>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

/// Returns ffmpeg's arguments, which never pass through a shell. The "file:" prefix keeps the path
/// from being read as an option or a protocol. Colours are converted with BT.709 and tagged as
/// such, since players guess differently for untagged video.
QStringList arguments(const Path& path, const QSize& size, const std::string& title) {
  return QString(
             "-v error -y -f rawvideo -pix_fmt bgr0 -s %1x%2 -r %3 -i - -c:v libx264 -preset "
             "veryfast -crf 20 -vf "
             "scale=out_color_matrix=bt709:out_range=tv,setparams=colorspace=bt709:color_primaries="
             "bt709:color_trc=bt709:range=tv -pix_fmt yuv420p "
             "-movflags +faststart -f mp4 -metadata")
             .arg(size.width())
             .arg(size.height())
             .arg(frames_per_s)
             .split(' ')
         << "title=" + to_qt(title).left(200).remove(QChar()) << "file:" + name_of(path);
}

}  // namespace

void require_ffmpeg() {
  if (!QStandardPaths::findExecutable("ffmpeg").isEmpty()) return;
  throw std::runtime_error(
      "a video needs the program ffmpeg; install it with `apt install ffmpeg`");
}

void encode_video(const Path& path, const std::string& title, std::int64_t count,
                  const std::function<QImage(std::int64_t index)>& frame_at) {
  require_ffmpeg();
  replace_file(path, [&](const Path& draft) {
    QProcess ffmpeg;
    for (std::int64_t index = 0; index < count; ++index) {
      const QImage frame = frame_at(index);
      if (index == 0) {
        ffmpeg.start("ffmpeg", arguments(draft, frame.size(), title));
        ffmpeg.waitForStarted();
      }
      if (ffmpeg.state() != QProcess::Running) break;
      ffmpeg.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
      while (ffmpeg.bytesToWrite() > 0 && ffmpeg.waitForBytesWritten(-1)) continue;
    }
    ffmpeg.closeWriteChannel();
    ffmpeg.waitForFinished(-1);
    // ffmpeg can exit with status 0 on a full disk, so any error output counts as a failure.
    const QByteArray error_output = ffmpeg.readAllStandardError().trimmed();
    if (ffmpeg.error() == QProcess::UnknownError && ffmpeg.exitCode() == 0 &&
        error_output.isEmpty()) {
      return true;
    }
    throw std::runtime_error(fmt::format(
        "{}: ffmpeg could not write it ({}); check the folder and the disk", path.string(),
        error_output.isEmpty() ? ffmpeg.errorString().toStdString()
                               : error_output.split('\n').front().toStdString()));
  });
}

}  // namespace ablate::app
