#pragma once

#include <span>
#include <string>

namespace ablate {

/// Reads a file with a library that may crash on damaged input. `read` takes a request and returns
/// a response, both as bytes.
struct IsolatedReader {
  std::string_view name;
  std::string (*read)(std::string_view request);
};

struct ResourceLimits {
  double processor_s = 10;
  double bytes = 1e9;
};

/// A child process of this executable that runs readers. If a library crashes, hangs or exhausts
/// memory there, the caller only gets an `InputError`. The child's output is discarded, and it uses
/// the "C" locale. One process serves successive requests until one fails.
class ReaderProcess {
 public:
  /// The child's only command-line argument. On seeing it, `main` must call `serve`.
  static constexpr const char* subcommand = "--serve-readers";
  [[noreturn]] static void serve(std::span<const IsolatedReader> readers);

  ReaderProcess() = default;
  ~ReaderProcess() { stop(); }
  ReaderProcess(const ReaderProcess&) = delete;
  ReaderProcess& operator=(const ReaderProcess&) = delete;

  /// Runs the reader in the child and returns its response, or rethrows its `InputError`.
  [[nodiscard]] std::string ask(const IsolatedReader& reader, const std::string& request,
                                const ResourceLimits& limits);

 private:
  void start();
  void stop();

  int child_ = -1;  ///< The process id, or -1 if no child is running.
  int socket_ = -1;
};

}  // namespace ablate
