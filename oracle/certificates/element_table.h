// The numbered elements of one certificate.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <string>

#include "reference/syntax/element.h"

namespace roworacle::certificates {

class ElementTable {
 public:
  // Adds a line for the element and for each of its parts, but none twice. They must outlive the table.
  std::size_t add(const Element& element);

  const std::string& lines() const { return lines_; }

 private:
  void put_value(const Element& element);
  void put_function(const Function& function);
  void put_part(const ElementPtr& part);

  absl::flat_hash_map<const Element*, std::size_t> numbers_;
  std::string lines_;
};

}  // namespace roworacle::certificates
