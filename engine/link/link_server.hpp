#pragma once

#include <mutex>
#include <vector>

#include "engine/platform/socket.hpp"

namespace ablate {

/// Sends messages to whoever has connected, and discards what they send. A client that falls behind
/// misses whole messages, and holds nothing up. Any thread may call it.
class LinkServer {
 public:
  /// Throws `InputError` if the address cannot be had.
  explicit LinkServer(const Address& address) : listener_(Socket::listen(address)) {}

  /// Admits new clients, and goes on with unfinished messages. Call it often.
  void serve();
  void publish(std::string_view message);
  [[nodiscard]] std::size_t clients() const;
  [[nodiscard]] std::uint16_t port() const { return listener_.port(); }

 private:
  struct Client {
    Socket socket;
    std::string unsent;
  };

  void flush();

  Socket listener_;
  mutable std::mutex mutex_;
  std::vector<Client> clients_;
};

}  // namespace ablate
