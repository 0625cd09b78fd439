// Makes the certificate of a verdict. It is trusted with nothing: `rowproof` checks what it writes.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "oracle/verdict.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"

namespace roworacle::optimized {
class Engine;
}

namespace roworacle::certificates {

struct Certificate {
  enum class Outcome : std::uint8_t {
    Made,
    Inapplicable,  // The verdict rests on no relation that was checked, or none was found for an `unsolvable`.
    Unfinished,    // The budget ended first, here or in the judge.
    Fault,         // The optimized engine contradicts itself or the verdict.
  };

  Outcome outcome = Outcome::Inapplicable;
  // Whole, and only with Made.
  std::string text;
  // Otherwise why there is none, for a person.
  std::string reason;
};

// Whether it is a relation or a `member`, whose certificate needs no grounds.
bool is_certified_by_itself(const Query& query);

// Whether it is an empty `tally` or a false `solvable`, whose certificate is the claim `unsolvable`.
bool denies_solutions(const Query& query, const Verdict& verdict);

class Certifier {
 public:
  Certifier();
  Certifier(const Certifier&) = delete;
  Certifier& operator=(const Certifier&) = delete;
  ~Certifier();

  // A relation or a `member` gets the claims that settle it, whichever engines gave the verdict, and even if they could
  // not tell. An `unsolvable` gets the claim that it is, if a search finds one. Any other query gets the verdict's
  // grounds (Panel::lists_grounds). The remark becomes a comment.
  Certificate certify(const Query& query, const Verdict& verdict, std::string_view remark, Budget budget);

 private:
  // Null after an exception that may have left it in any state.
  std::unique_ptr<optimized::Engine> engine_;
};

}  // namespace roworacle::certificates
