// What the writers of trees share. `open` starts a node, and its caller ends it with a brace.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>

#include "oracle/protocol/json.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::protocol {

// Each step returns the Writer that derives from this, so that the fields of a node read as one chain.
template <typename Writer>
class NodeWriter {
 public:
  std::string take() { return std::move(out_); }

 private:
  friend Writer;
  NodeWriter() = default;

  Writer& self() { return static_cast<Writer&>(*this); }

  Writer& open(std::string_view kind) {
    out_.append(R"({"kind":")").append(kind) += '"';
    return self();
  }
  Writer& key(std::string_view name) {
    out_.append(",\"").append(name) += "\":";
    return self();
  }
  Writer& text(std::string_view name, std::string_view value) {
    key(name).out_ += quote(value);
    return self();
  }
  template <typename Number>
  Writer& number(std::string_view name, Number value) {
    key(name).out_ += fmt::format("{}", value);
    return self();
  }
  template <typename Items, typename Write>
  Writer& list(std::string_view name, const Items& items, Write write_item) {
    key(name).array(items, write_item);
    return self();
  }
  template <typename Items, typename Write>
  void array(const Items& items, Write write_item) {
    out_ += '[';
    for (const auto& item : items) {
      if (&item != items.data()) out_ += ',';
      (self().*write_item)(item);
    }
    out_ += ']';
  }

  void variable(const Variable& variable) { out_ += quote(print(variable)); }

  void check_room() const {
    require_stack();
    if (out_.size() > kLineLimit) throw OutOfBudget(fmt::format("its tree takes over {} MiB", kLineLimit >> 20));
  }

  std::string out_;
};

}  // namespace roworacle::protocol
