// How the processes of a campaign reach a keeper (keeper.h). They all inherit one end of a queue. Each puts a new
// connection on it, and whichever keeper is idle takes that up. A connection ends when its process does, however it
// dies.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "fuzz/campaign/triage/fault.h"
#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/descriptor.h"

namespace roworacle::fuzz {

// What a client and its keeper send each other.
struct Parcel {
  enum class Purpose : std::uint8_t {
    Greet,     // Asks for the child's reply to `start`.
    Exchange,  // Asks for its reply to `line`.
    Discard,   // The child broke the protocol, and must not be used again. Has no response.
    Reply,     // `line` is the child's.
    Failure,   // `line` says what went wrong.
  };
  struct Header {
    Purpose purpose = Purpose::Greet;
    Fault fault = Fault::Error;
    Seconds patience{0};
  };

  Header header;
  std::string line;
  // What the child wrote to standard error meanwhile.
  std::string errors;
};

// The clients' end and the keepers' end.
std::pair<Descriptor, Descriptor> make_queue();
Descriptor connect_through(const Descriptor& queue);
// Not open when no client is left.
Descriptor accept_from(const Descriptor& queue);

// False, or nothing, when the other side is gone.
bool send_parcel(const Descriptor& connection, const Parcel& parcel);
std::optional<Parcel> receive_parcel(const Descriptor& connection);
// Sends a request and waits for the response. Throws std::runtime_error when the keeper is gone.
Parcel ask_keeper(const Descriptor& connection, const Parcel& request);

}  // namespace roworacle::fuzz
