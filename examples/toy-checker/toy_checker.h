// A type checker in miniature, for basic types, unions and open records. It knows nothing of Roworacle.
#pragma once

#include <string>
#include <vector>

namespace toy {

struct Field;

struct Type {
  enum class Form { Any, Basic, Union, Record };

  Form form = Form::Any;
  std::string name;
  // `none` is the union of no members.
  std::vector<Type> members;
  std::vector<Field> fields;
};

struct Field {
  std::string label;
  Type type;
};

// The textbook rules. They accept nothing false, but do not see that records distribute over unions.
bool is_subtype(const Type& left, const Type& right);

}  // namespace toy
