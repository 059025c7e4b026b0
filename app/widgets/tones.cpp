#include "app/widgets/tones.hpp"

#include <QAudioOutput>
#include <cstring>
#include <numbers>

namespace ablate::app {
namespace {

constexpr int samples_per_s = 22050;

/// Samples a tone that sounds for `length_s` in each period, with 10 ms fades at both ends.
double beep(double time_s, double hertz, double period_s, double length_s) {
  const double into_s = std::fmod(time_s, period_s);
  return std::clamp(std::min(into_s, length_s - into_s) / 0.01, 0.0, 1.0) *
         std::sin(2 * std::numbers::pi * hertz * time_s);
}

}  // namespace

Sound sound_of(const Status& status) {
  if (!status.alarms().empty() || status.vitals.is_alarming()) return Sound::alarm;
  if (status.generator.watts > 0) return Sound::power;
  return status.is_running() ? Sound::rest : Sound::silence;
}

double sample_of(Sound sound, double time_s) {
  if (sound == Sound::power) return 0.10 * beep(time_s, 440, 1, 0.85);
  if (sound == Sound::rest) return 0.07 * beep(time_s, 330, 2, 0.15);
  if (sound == Sound::silence || std::fmod(time_s, 1.8) > 0.6) return 0;
  return 0.3 * beep(time_s, 960, 0.2, 0.13);
}

Tones::Tones() = default;
Tones::~Tones() = default;

void Tones::play(Sound sound) {
  sound_ = sound;
  if (sound == Sound::silence || isOpen()) return;
  open(ReadOnly | Unbuffered);
  QAudioFormat format;
  format.setCodec("audio/pcm");
  format.setSampleRate(samples_per_s);
  format.setChannelCount(1);
  format.setSampleSize(16);
  format.setSampleType(QAudioFormat::SignedInt);
  const QAudioDeviceInfo speaker = QAudioDeviceInfo::defaultOutputDevice();
  if (speaker.isNull() || !speaker.isFormatSupported(format)) return;
  output_ = std::make_unique<QAudioOutput>(speaker, format);
  output_->setBufferSize(samples_per_s / 2);  // A quarter of a second, to outlast a slow frame.
  output_->start(this);
}

qint64 Tones::readData(char* bytes, qint64 max_bytes) {
  for (qint64 at = 0; at + 1 < max_bytes; at += 2) {
    const double time_s = static_cast<double>(samples_++) / samples_per_s;
    const auto value = static_cast<std::int16_t>(32767 * sample_of(sound_, time_s));
    std::memcpy(bytes + at, &value, sizeof(value));
  }
  return max_bytes / 2 * 2;
}

}  // namespace ablate::app
