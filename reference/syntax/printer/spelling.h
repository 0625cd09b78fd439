// The words and literals of printed text. Each function appends to `out`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "reference/syntax/term.h"

namespace roworacle::printer {

void write_label(std::string& out, std::string_view label);
void write_variable(std::string& out, const Variable& variable);
void write_constant(std::string& out, std::int64_t integer);
void write_constant(std::string& out, double number);
void write_constant(std::string& out, const String& string);
void write_constant(std::string& out, const Atom& atom);

// Call before each item of a list.
class Separator {
 public:
  explicit Separator(std::string& out, std::string_view text = ", ") : out_(out), text_(text) {}
  void operator()() {
    if (needed_) out_ += text_;
    needed_ = true;
  }

 private:
  std::string& out_;
  std::string_view text_;
  bool needed_ = false;
};

// Call at each level of a recursion. Throws OutOfBudget when the stack runs out, or when shared parts that have no
// names have made the text too long to read back.
void require_room(const std::string& out);

}  // namespace roworacle::printer
