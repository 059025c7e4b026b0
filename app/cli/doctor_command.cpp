#include "app/cli/doctor_command.hpp"

#include <fmt/format.h>

#include <QAudioDeviceInfo>
#include <QGuiApplication>
#include <QLoggingCategory>
#include <QScreen>
#include <QSysInfo>
#include <QTemporaryDir>
#include <QTemporaryFile>

#include "app/export/video_encoder.hpp"
#include "app/machine/bare_application.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/machine/speed_trial.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/base/version.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/platform/interrupt.hpp"
#include "engine/procedure/outcome.hpp"
#include "gpu/compute/vulkan_backend.hpp"

namespace ablate::app {
namespace {

constexpr int burn_s = 30;

/// What is missing costs a feature. What is faulty makes Ablate unfit for use.
enum class Verdict : std::uint8_t { ok, missing, faulty };

class Report {
 public:
  void add(Verdict verdict, std::string_view subject, std::string_view text) {
    constexpr std::array words{"ok", "missing", "FAULTY"};
    fmt::print("{:<8} {:<11} {}\n", words.at(static_cast<std::size_t>(verdict)), subject, text);
    static_cast<void>(std::fflush(stdout));  // A driver may crash in the next check.
    faults_ += verdict == Verdict::faulty ? 1 : 0;
  }
  [[nodiscard]] int faults() const { return faults_; }

 private:
  int faults_ = 0;
};

/// Lets Qt try the displays that the window would, and go on without one if none answers.
void tolerate_no_display() {
  qputenv("QT_QPA_PLATFORM", display_platform() + ";offscreen");
  QLoggingCategory::setFilterRules("*.warning=false\n*.info=false");
}

void check_display(Report& report) {
  const QScreen* screen = QGuiApplication::primaryScreen();
  if (screen == nullptr || QGuiApplication::platformName() == "offscreen")
    return report.add(Verdict::missing, "Display", "None answers, so only the commands will work.");
  report.add(Verdict::ok, "Display",
             fmt::format("{}, {} by {} pixels", QGuiApplication::platformName().toStdString(),
                         screen->size().width(), screen->size().height()));
}

void check_sound(Report& report) {
  if (QAudioDeviceInfo::defaultOutputDevice().isNull())
    return report.add(Verdict::missing, "Sound", "There is no output, so alarms are only shown.");
  report.add(Verdict::ok, "Sound", "There is an output.");
}

void check_video(Report& report) {
  const QTemporaryDir folder;
  try {
    QImage frame(64, 64, QImage::Format_RGB32);
    frame.fill(Qt::black);
    encode_video(to_path(folder.filePath("trial.mp4")), "trial", 2,
                 [&](std::int64_t) { return frame; });
    report.add(Verdict::ok, "Video", "ffmpeg writes H.264.");
  } catch (const std::runtime_error&) {
    report.add(Verdict::missing, "Video", "To export video, install an ffmpeg that has libx264.");
  }
}

void check_folder(Report& report, std::string_view subject, const Path& folder, Verdict otherwise) {
  constexpr double least_gb = 1;
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  if (!QTemporaryFile(name_of(folder / "trial")).open())
    return report.add(otherwise, subject, "Its folder cannot be written.");
  const double free_gb = 1e-9 * static_cast<double>(space(folder, ignored).available);
  report.add(free_gb < least_gb ? otherwise : Verdict::ok, subject,
             fmt::format("Its folder can be written, and has {:.1f} GB free.", free_gb));
}

struct Burn {
  [[nodiscard]] std::string text() const {
    return fmt::format("zone {:.3f} ml, peak {:.1f} °C, {:.3g} times real time", volume_ml, peak_c,
                       burn_s / wall_s);
  }

  double volume_ml = 0;
  double peak_c = 0;
  double wall_s = 0;
};

Burn burn_on(Backend& backend) {
  Simulation simulation(trial_burn(), backend);
  const Stopwatch watch;
  for (int second = 0; second < burn_s; ++second) {
    if (is_interrupted()) throw Cancelled();
    simulation.run_for(1);
  }
  const double wall_s = watch.seconds();
  const Outcome outcome = assess(simulation);
  return {outcome.lesion.volume_ml, outcome.peak_c, wall_s};
}

void check_device(Report& report, const gpu::DeviceInfo& device, const Burn& on_cpu) {
  constexpr double volume_tolerance = 0.03;
  constexpr double peak_tolerance_k = 2;
  const std::string name = fmt::format("{}, {}, Vulkan {}", device.name, device.kind, device.api);
  try {
    const Burn burn =
        burn_on(*gpu::make_vulkan_backend(gpu::open_device({std::to_string(device.index)})));
    const bool agrees = std::abs(burn.volume_ml / on_cpu.volume_ml - 1) < volume_tolerance &&
                        std::abs(burn.peak_c - on_cpu.peak_c) < peak_tolerance_k;
    report.add(agrees ? Verdict::ok : Verdict::faulty, "Device",
               fmt::format("{}: {}{}", name, burn.text(),
                           agrees ? "" : ". That differs from the processor; use --backend cpu."));
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception&) {
    report.add(Verdict::faulty, "Device", name + ": " + explanation(std::current_exception()));
  }
}

void check_computing(Report& report) {
  const Burn on_cpu = burn_on(*make_cpu_backend());
  report.add(on_cpu.volume_ml > 0 ? Verdict::ok : Verdict::faulty, "Processor",
             fmt::format("{}, {} threads: {}", cpu_description(), thread_count(), on_cpu.text()));
  try {
    for (const gpu::DeviceInfo& device : gpu::list_devices()) check_device(report, device, on_cpu);
  } catch (const gpu::NoDriver& error) {
    report.add(Verdict::faulty, "Driver", error.what());
  }
}

}  // namespace

void run_doctor() {
  tolerate_no_display();
  const BareApplication<QGuiApplication> application;
  fmt::print("Ablate {} on {}, {}, with Qt {}\n", program_version(),
             QSysInfo::prettyProductName().toStdString(),
             QSysInfo::currentCpuArchitecture().toStdString(), qVersion());
  Report report;
  check_display(report);
  check_sound(report);
  check_video(report);
  check_folder(report, "Recordings", user_data_folder(), Verdict::faulty);
  check_folder(report, "Cache", user_cache_folder(), Verdict::missing);
  check_computing(report);
  if (report.faults() > 0) throw std::runtime_error("this machine has a fault; see the report");
}

}  // namespace ablate::app
