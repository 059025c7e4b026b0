#pragma once

#include <span>
#include <string>

namespace ablate {

/// Reads a file with a library that cannot be trusted with a damaged one. It is given a request and
/// returns an answer, both as bytes.
struct IsolatedReader {
  std::string_view name;
  std::string (*read)(std::string_view request);
};

struct ResourceLimits {
  double processor_s = 10;
  double bytes = 1e9;
};

/// This program, started again to run readers. A library that crashes, hangs or eats memory there
/// costs only an `InputError`, what it prints goes nowhere, and it sees the "C" locale. One process
/// serves request after request, until one fails.
class ReaderProcess {
 public:
  /// The only argument of such a process. Its `main` must then call `serve`.
  static constexpr const char* subcommand = "--serve-readers";
  [[noreturn]] static void serve(std::span<const IsolatedReader> readers);

  ReaderProcess() = default;
  ~ReaderProcess() { stop(); }
  ReaderProcess(const ReaderProcess&) = delete;
  ReaderProcess& operator=(const ReaderProcess&) = delete;

  /// Returns what the reader returns, and throws the `InputError` that it throws.
  [[nodiscard]] std::string ask(const IsolatedReader& reader, const std::string& request,
                                const ResourceLimits& limits);

 private:
  void start();
  void stop();

  int child_ = -1;  ///< Its process id.
  int socket_ = -1;
};

}  // namespace ablate
