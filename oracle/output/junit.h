// Results in the JUnit XML that CI servers read.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace roworacle {

// Fit for an attribute in quotes and for an element's content, in XML and in HTML. What XML 1.0 cannot hold becomes
// U+FFFD.
std::string escape_xml(std::string_view text);

struct JUnitCase {
  enum class Outcome : std::uint8_t { Passed, Failure, Error, Skipped };

  std::string name;
  Outcome outcome = Outcome::Passed;
  // Unless it passed: one line, and the whole story.
  std::string message;
  std::string details;
  double seconds = 0;
};

struct JUnitSuite {
  std::string name;
  std::vector<JUnitCase> cases;
};

// A whole document. `name` is also the package of each case's class.
std::string to_junit(std::string_view name, std::span<const JUnitSuite> suites);
// The cases of a document that to_junit wrote, without their times. It reads no other XML.
std::vector<JUnitCase> cases_in_junit(std::string_view xml);

}  // namespace roworacle
