// A libFuzzer target. It stops at the first query that the toy checker gets wrong.
#include <roworacle/testing.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "toy_adapter.h"

namespace ro = roworacle::api;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const ro::Scope scope{.queries = {"subtype"}, .features = {"open-records"}};
  static ro::Oracle oracle;

  const ro::Query query = ro::query_from_bytes(scope, {data, size});
  const ro::Verdict verdict = oracle.check(query, toy::answer(query));
  if (!verdict.failed()) return 0;
  std::cerr << query << "\nThe right answer is " << verdict.answer << ".\n" << verdict << '\n';
  std::abort();
}
