// The oracle on the other side of the protocol, as an implementation that declares every query and feature.
#pragma once

#include <string>
#include <string_view>

#include "oracle/judge.h"

namespace roworacle::protocol {

class Server {
 public:
  Server(std::string version, const Panel& panel);

  // One line for one line, whatever it holds. Only an answer that the judge has passed is given.
  std::string respond(std::string_view request);
  // The reply to a line that could not be read.
  static std::string refuse(std::string_view reason);

 private:
  std::string run(const Query& query);

  std::string version_;
  Panel panel_;
  Judge judge_;
};

}  // namespace roworacle::protocol
