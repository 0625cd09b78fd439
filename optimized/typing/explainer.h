// Says why a premise of a typing rule failed.
#pragma once

#include <string>

#include "optimized/typing/instances.h"
#include "reference/syntax/derivation.h"

namespace roworacle::optimized {

// Each error is about `place`, which has the type `found`. It has a misfit that no choice of instances gets rid of.
// Where there is no such element, it says that the bound on expansion ended the search.
class Explainer {
 public:
  Explainer(Workspace& workspace, Terms& terms, Instances& instances)
      : workspace_(workspace), store_(workspace.store), terms_(terms), instances_(instances) {}

  TypeError mismatch(const Expression& place, std::string message, Type expected, Type found);
  TypeError bad_application(const Application& application, Type function, Type argument);
  // `operation` is a selection, a deletion or an extension.
  TypeError bad_record(const Expression& operation, const Expression& place, Type expected, Type found);

 private:
  TypeError error_at(const Expression& place, std::string message, Type expected, Type found, Type hopeless);

  Workspace& workspace_;
  Store& store_;
  Terms& terms_;
  Instances& instances_;
};

}  // namespace roworacle::optimized
