// Runs `roworacle` as a user would.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace roworacle::cli {

struct Ending {
  // -1 after a signal.
  int status = -1;
  std::string out;
  std::string err;
};

// Each test has a folder of its own.
class CommandTest : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  std::string path_of(std::string_view name) const { return folder_ / name; }
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;

  Ending run(std::vector<std::string> arguments, std::string_view input = "") const;
  // With standard output on a descriptor, and just these environment variables.
  Ending run_into(int descriptor, std::vector<std::string> arguments, std::vector<std::string> environment = {},
                  std::string_view input = "") const;

 private:
  std::filesystem::path folder_;
};

}  // namespace roworacle::cli
