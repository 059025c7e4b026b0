#include "engine/link/link_server.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_clients = 8;
constexpr std::size_t max_backlog_bytes = 1 << 20;

}  // namespace

void LinkServer::serve() {
  const std::scoped_lock lock(mutex_);
  std::optional<Socket> newcomer = listener_.accept();
  if (newcomer && clients_.size() < max_clients) clients_.push_back({std::move(*newcomer)});
  std::erase_if(clients_, [](const Client& client) { return !client.socket.receive(0); });
  flush();
}

void LinkServer::publish(std::string_view message) {
  const std::scoped_lock lock(mutex_);
  for (Client& client : clients_) {
    if (client.unsent.size() < max_backlog_bytes) client.unsent += message;
  }
  flush();
}

void LinkServer::flush() {
  for (Client& client : clients_) {
    if (client.unsent.empty()) continue;
    client.unsent.erase(0, client.socket.send(client.unsent).value_or(client.unsent.size()));
  }
}

std::size_t LinkServer::clients() const {
  const std::scoped_lock lock(mutex_);
  return clients_.size();
}

}  // namespace ablate
