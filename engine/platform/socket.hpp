#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace ablate {

struct Address {
  /// Reads HOST:PORT or [IPV6]:PORT, and a bare PORT if there is a default host. Throws
  /// `InputError` for anything else.
  [[nodiscard]] static Address parse(std::string_view text, std::string_view default_host = {});
  [[nodiscard]] std::string text() const;
  bool operator==(const Address&) const = default;

  std::string host;
  std::uint16_t port = 0;
};

/// A TCP socket that blocks only for as long as it is told to.
class Socket {
 public:
  /// Returns nullopt, and sets `why_not`, if there is no connection within the time.
  [[nodiscard]] static std::optional<Socket> connect(const Address& to, int timeout_ms,
                                                     std::string& why_not);
  /// Port 0 takes any free one. Throws `InputError` if the address cannot be had.
  [[nodiscard]] static Socket listen(const Address& on);

  Socket(Socket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Socket& operator=(Socket&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~Socket();

  /// Returns a connection that is waiting at a listening socket, if there is one.
  [[nodiscard]] std::optional<Socket> accept() const;
  /// Returns what arrives within the time, which may be nothing, or nullopt once the peer is gone.
  [[nodiscard]] std::optional<std::string> receive(int timeout_ms) const;
  /// Returns how many bytes there was room for, or nullopt once the peer is gone.
  [[nodiscard]] std::optional<std::size_t> send(std::string_view bytes) const;
  [[nodiscard]] std::uint16_t port() const;

 private:
  explicit Socket(int descriptor);

  int descriptor_;
};

}  // namespace ablate
