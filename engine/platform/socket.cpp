#include "engine/platform/socket.hpp"

#include <fmt/format.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <memory>
#include <system_error>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

using AddressList = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

AddressList resolve(const Address& address, std::string& why_not) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  const int error =
      getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found);
  if (error != 0) why_not = "the host is not known";
  return {error == 0 ? found : nullptr, freeaddrinfo};
}

int open_for(const addrinfo& address) {
  return socket(address.ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

void switch_on(int descriptor, int level, int option) {
  const int on = 1;
  setsockopt(descriptor, level, option, &on, sizeof on);
}

bool is_ready(int descriptor, short event, int timeout_ms) {
  pollfd wanted{descriptor, event, 0};
  return poll(&wanted, 1, timeout_ms) > 0;
}

bool would_block() {
  return errno == EAGAIN || errno == EINTR;
}

}  // namespace

Address Address::parse(std::string_view text, std::string_view default_host) {
  const std::size_t colon = text.rfind(':');
  const bool has_host = colon != std::string_view::npos;
  std::string_view host = has_host ? text.substr(0, colon) : default_host;
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  const std::string_view digits = has_host ? text.substr(colon + 1) : text;
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), port);
  if (host.empty() || error != std::errc() || end != digits.end() || port == 0) {
    throw InputError(fmt::format(
        R"("{}" is no address; write {}, with a port from 1 to 65535)", text,
        default_host.empty() ? "HOST:PORT, such as localhost:18944" : "PORT or HOST:PORT"));
  }
  return {std::string(host), port};
}

std::string Address::text() const {
  return host.find(':') != std::string::npos ? fmt::format("[{}]:{}", host, port)
                                             : fmt::format("{}:{}", host, port);
}

Socket::Socket(int descriptor) : descriptor_(descriptor) {
  switch_on(descriptor, IPPROTO_TCP, TCP_NODELAY);
}

Socket::~Socket() {
  if (descriptor_ >= 0) close(descriptor_);
}

std::optional<Socket> Socket::connect(const Address& to, int timeout_ms, std::string& why_not) {
  const AddressList all = resolve(to, why_not);
  for (const addrinfo* each = all.get(); each != nullptr; each = each->ai_next) {
    Socket made(open_for(*each));
    int error = ::connect(made.descriptor_, each->ai_addr, each->ai_addrlen) == 0 ? 0 : errno;
    if (error == EINPROGRESS) {
      error = ETIMEDOUT;
      socklen_t size = sizeof error;
      if (is_ready(made.descriptor_, POLLOUT, timeout_ms))
        getsockopt(made.descriptor_, SOL_SOCKET, SO_ERROR, &error, &size);
    }
    if (error == 0) return made;
    why_not =
        error == ECONNREFUSED ? "nothing listens there" : std::generic_category().message(error);
  }
  return std::nullopt;
}

Socket Socket::listen(const Address& on) {
  constexpr int backlog = 4;
  std::string why_not;
  const AddressList all = resolve(on, why_not);
  for (const addrinfo* each = all.get(); each != nullptr; each = each->ai_next) {
    Socket made(open_for(*each));
    switch_on(made.descriptor_, SOL_SOCKET, SO_REUSEADDR);
    if (bind(made.descriptor_, each->ai_addr, each->ai_addrlen) == 0 &&
        ::listen(made.descriptor_, backlog) == 0)
      return made;
    why_not = std::generic_category().message(errno);
  }
  throw InputError(
      fmt::format("cannot serve on {}: {}; choose another address", on.text(), why_not));
}

std::optional<Socket> Socket::accept() const {
  const int accepted = accept4(descriptor_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
  return accepted >= 0 ? std::optional(Socket(accepted)) : std::nullopt;
}

std::optional<std::string> Socket::receive(int timeout_ms) const {
  if (!is_ready(descriptor_, POLLIN, timeout_ms)) return std::string();
  std::string bytes(1 << 16, '\0');
  const ssize_t count = recv(descriptor_, bytes.data(), bytes.size(), 0);
  if (count == 0 || (count < 0 && !would_block())) return std::nullopt;
  bytes.resize(std::max<ssize_t>(count, 0));
  return bytes;
}

std::optional<std::size_t> Socket::send(std::string_view bytes) const {
  const ssize_t count = ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  if (count < 0 && !would_block()) return std::nullopt;
  return std::max<ssize_t>(count, 0);
}

std::uint16_t Socket::port() const {
  sockaddr_storage own{};
  socklen_t size = sizeof own;
  getsockname(descriptor_, reinterpret_cast<sockaddr*>(&own), &size);
  // The port has the same place in both families.
  return ntohs(reinterpret_cast<const sockaddr_in*>(&own)->sin_port);
}

}  // namespace ablate
