// Says why a premise of a typing rule failed.
#pragma once

#include <string>

#include "optimized/typing/instances.h"
#include "optimized/typing/lower_bounds.h"
#include "reference/syntax/derivation.h"

namespace roworacle::optimized {

// Each error is about `place`, for which the type `found` was inferred. Its misfit is in every type of the place.
// Unless a lower bound shows that the premise fails for all those types, it says that the bound on expansion ended the
// search.
class Explainer {
 public:
  Explainer(Workspace& workspace, Terms& terms, Instances& instances, FreshNames& names, const Levels& monomorphic,
            LowerBounds::Environment environment)
      : workspace_(workspace),
        store_(workspace.store),
        terms_(terms),
        instances_(instances),
        bounds_(workspace, names, monomorphic, environment) {}

  TypeError mismatch(const Expression& place, std::string message, Type expected, Type found);
  TypeError bad_application(const Application& application, Type function, Type argument);
  // `operation` is a selection, a deletion or an extension.
  TypeError bad_record(const Expression& operation, const Expression& place, Type expected, Type found);

 private:
  TypeError error_at(const Expression& place, std::string message, Type expected, Type found, Type widest);

  Workspace& workspace_;
  Store& store_;
  Terms& terms_;
  Instances& instances_;
  LowerBounds bounds_;
};

}  // namespace roworacle::optimized
