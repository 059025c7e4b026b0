#pragma once

#include <QIODevice>
#include <atomic>
#include <memory>

#include "engine/procedure/status.hpp"

class QAudioOutput;

namespace ablate::app {

enum class Sound : std::uint8_t { silence, power, rest, alarm };

[[nodiscard]] Sound sound_of(const Status& status);
/// Returns the sound's waveform at `time_s`, from -1 to 1.
[[nodiscard]] double sample_of(Sound sound, double time_s);

/// The generator's loudspeaker. It is silent on a machine without audio output.
class Tones final : private QIODevice {
 public:
  Tones();
  ~Tones() override;
  Tones(const Tones&) = delete;
  Tones& operator=(const Tones&) = delete;

  void play(Sound sound);

 private:
  qint64 readData(char* bytes, qint64 max_bytes) override;
  qint64 writeData(const char* /*bytes*/, qint64 /*count*/) override { return -1; }

  std::unique_ptr<QAudioOutput> output_;
  std::atomic<Sound> sound_ = Sound::silence;
  std::int64_t samples_ = 0;
};

}  // namespace ablate::app
