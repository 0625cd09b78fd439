// Claims as text, in the format of docs/certificates.md.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "oracle/certificates/unsolvable/search.h"
#include "reference/syntax/proof.h"
#include "reference/syntax/search.h"

namespace roworacle::certificates {

// How each file starts. The version of its format follows.
inline constexpr std::string_view kOpening = "roworacle certificate ";

// That a static inclusion over all elements (proof.h) holds by a complete proof, or fails by a witness.
struct Assertion {
  Inclusion inclusion;
  std::variant<proof::Proof, ElementPtr> reason;
};

// There is at least one assertion. The remark becomes a comment, cut to one line.
std::string write_certificate(std::span<const Assertion> assertions, std::string_view remark);
std::string write_certificate(const Contradiction& contradiction, std::string_view remark);

}  // namespace roworacle::certificates
