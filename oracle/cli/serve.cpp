// `roworacle serve`: the oracle as an implementation of the protocol.
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

#include "oracle/cli/commands.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/server.h"

namespace roworacle::cli {
namespace {

// What has arrived on standard input, which is nothing only at its end.
std::string_view await_input(std::array<char, 65536>& buffer) {
  while (true) {
    const ssize_t size = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (size >= 0) return {buffer.data(), static_cast<std::size_t>(size)};
    if (errno != EINTR) throw std::system_error(errno, std::generic_category(), "cannot read standard input");
  }
}

}  // namespace

ExitStatus serve(const Options& options, Output& output) {
  protocol::Server server(ROWORACLE_VERSION, options.panel);
  std::string line;
  const auto end_line = [&] {
    if (line.size() > protocol::kLineLimit) {
      output.write(protocol::Server::refuse(fmt::format("the line is over {} MiB", protocol::kLineLimit >> 20)) + "\n");
    } else if (line.find_first_not_of(" \t\r") != std::string::npos) {
      output.write(server.respond(line) + "\n");
    }
    output.flush();
    line.clear();
  };

  std::array<char, 65536> buffer{};
  for (std::string_view input = await_input(buffer); !input.empty();) {
    const std::size_t end = input.find('\n');
    // The rest of a line that is already too long is not kept.
    if (line.size() <= protocol::kLineLimit) line += input.substr(0, end);
    if (end != std::string_view::npos) end_line();
    input.remove_prefix(end == std::string_view::npos ? input.size() : end + 1);
    if (input.empty()) input = await_input(buffer);
  }
  end_line();
  return ExitStatus::Ok;
}

}  // namespace roworacle::cli
