// Roworacle's queries as a RapidCheck generator. It is all in this header, so it works with your own RapidCheck.
#pragma once

#include <rapidcheck.h>

#include <utility>

#include "roworacle/testing.h"

namespace roworacle::api {

// The queries shrink within their scope. RapidCheck's size has no effect on them.
inline rc::Gen<Query> queries(Scope scope) {
  return [scope = std::move(scope)](const rc::Random& random, int /*size*/) {
    return rc::shrinkable::shrinkRecur(generate(scope, rc::Random(random).next()), [scope](const Query& query) {
      return rc::seq::fromContainer(simplifications(query, scope));
    });
  };
}

}  // namespace roworacle::api
