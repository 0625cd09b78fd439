#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <string>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// Makes variables whose names a query does not use. Each is named after another: 'a1 after 'a.
class FreshNames {
 public:
  explicit FreshNames(Store& store) : store_(store) {}

  void avoid(const std::string& name) { taken_.insert(name); }

  Level like(VariableInfo model) {
    const std::string stem = model.name.substr(0, model.name.find_last_not_of("0123456789") + 1);
    std::size_t& count = counts_[stem];
    do {
      model.name = count == 0 ? stem : stem + std::to_string(count);
      ++count;
    } while (!taken_.insert(model.name).second);
    return store_.variable(model);
  }

 private:
  Store& store_;
  absl::flat_hash_set<std::string> taken_;
  absl::flat_hash_map<std::string, std::size_t> counts_;
};

}  // namespace roworacle::optimized
