#include "fuzz/validate/channel.h"

#include <sys/socket.h>

#include <array>
#include <cstring>
#include <stdexcept>
#include <string_view>

namespace roworacle::fuzz {
namespace {

// Both sides are forks of one program, so they agree on its layout.
struct Envelope {
  Parcel::Header header;
  std::size_t line_size;
  std::size_t errors_size;
};

// A message of one byte that carries a descriptor.
struct Handover {
  Handover() = default;
  Handover(const Handover&) = delete;
  Handover& operator=(const Handover&) = delete;
  ~Handover() = default;

  char byte = 0;
  iovec data{&byte, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  msghdr message{.msg_iov = &data, .msg_iovlen = 1, .msg_control = control.data(), .msg_controllen = control.size()};
};

// Signals reach the processes of a campaign, and only bring its deadline forward.
template <typename Call>
ssize_t despite_signals(Call call) {
  ssize_t result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

std::pair<Descriptor, Descriptor> make_sockets(int type) {
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, type | SOCK_CLOEXEC, 0, ends.data()), "cannot make a socket");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool receive_all(const Descriptor& connection, void* destination, std::size_t size) {
  for (auto* next = static_cast<char*>(destination); size > 0;) {
    const ssize_t received = despite_signals([&] { return recv(connection.get(), next, size, 0); });
    if (received <= 0) return false;
    next += received;
    size -= static_cast<std::size_t>(received);
  }
  return true;
}

}  // namespace

std::pair<Descriptor, Descriptor> make_queue() { return make_sockets(SOCK_SEQPACKET); }

Descriptor connect_through(const Descriptor& queue) {
  auto [near, far] = make_sockets(SOCK_STREAM);
  Handover handover;
  cmsghdr* rights = CMSG_FIRSTHDR(&handover.message);
  rights->cmsg_len = CMSG_LEN(sizeof(int));
  rights->cmsg_level = SOL_SOCKET;
  rights->cmsg_type = SCM_RIGHTS;
  const int number = far.get();
  std::memcpy(CMSG_DATA(rights), &number, sizeof number);
  // If no keeper is left to take it, the connection is dead, which its first use shows.
  despite_signals([&] { return sendmsg(queue.get(), &handover.message, MSG_NOSIGNAL); });
  return std::move(near);
}

Descriptor accept_from(const Descriptor& queue) {
  Handover handover;
  if (despite_signals([&] { return recvmsg(queue.get(), &handover.message, MSG_CMSG_CLOEXEC); }) <= 0) return {};
  int number = -1;
  if (const cmsghdr* rights = CMSG_FIRSTHDR(&handover.message)) std::memcpy(&number, CMSG_DATA(rights), sizeof number);
  return Descriptor(number);
}

bool send_parcel(const Descriptor& connection, const Parcel& parcel) {
  const Envelope envelope{parcel.header, parcel.line.size(), parcel.errors.size()};
  std::string bytes(reinterpret_cast<const char*>(&envelope), sizeof envelope);
  bytes.append(parcel.line).append(parcel.errors);
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent =
        despite_signals([&] { return send(connection.get(), rest.data(), rest.size(), MSG_NOSIGNAL); });
    if (sent < 0) return false;
    rest.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

std::optional<Parcel> receive_parcel(const Descriptor& connection) {
  Envelope envelope{};
  if (!receive_all(connection, &envelope, sizeof envelope)) return std::nullopt;
  Parcel parcel{envelope.header, std::string(envelope.line_size, '\0'), std::string(envelope.errors_size, '\0')};
  if (!receive_all(connection, parcel.line.data(), parcel.line.size())) return std::nullopt;
  if (!receive_all(connection, parcel.errors.data(), parcel.errors.size())) return std::nullopt;
  return parcel;
}

Parcel ask_keeper(const Descriptor& connection, const Parcel& request) {
  std::optional<Parcel> response = send_parcel(connection, request) ? receive_parcel(connection) : std::nullopt;
  if (!response) throw std::runtime_error("the process that looks after the implementation was killed");
  return std::move(*response);
}

}  // namespace roworacle::fuzz
