// The trees of elements, which tree_writer.h declares.
#include <fmt/core.h>

#include <string>

#include "oracle/protocol/node_writer.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/match.h"

namespace roworacle::protocol {
namespace {

class ElementWriter : public NodeWriter<ElementWriter> {
 public:
  void write(const Element& element) {
    check_room();
    match(
        element.value, [&](const Absent&) { open("absent"); }, [&](const Other&) { open("other"); },
        [&](std::int64_t value) { open("int").text("value", std::to_string(value)); },
        [&](double value) { open("float").number("value", value); },
        [&](const String& string) { open("string").text("value", string.text); },
        [&](const Atom& atom) { open("atom").text("value", atom.name); },
        [&](const Entries& record) {
          open(record.keyed.empty() ? "record" : "map").list("fields", record.entries, &ElementWriter::entry);
          if (!record.keyed.empty()) list("entries", record.keyed, &ElementWriter::keyed_entry);
        },
        [&](const Function& function) {
          function.arity == 1 ? open("function") : open("nary-function").number("arity", function.arity);
          list("pairs", function.pairs, &ElementWriter::pair);
        },
        [&](const Components& tuple) { open("tuple").list("components", tuple.components, &ElementWriter::part); },
        [&](const EmptyList&) { open("empty-list"); },
        [&](const ConsCell& cell) {
          open("cons").key("head").part(cell.head);
          key("tail").part(cell.tail);
        });
    if (!element.tags.empty()) list("tags", element.tags, &ElementWriter::variable);
    out_ += '}';
  }

 private:
  void part(const ElementPtr& element) { write(*element); }

  void keyed_entry(const KeyedEntry& entry) {
    out_ += R"({"key":)";
    part(entry.key);
    key("value").part(entry.value);
    out_ += '}';
  }

  void entry(const Entry& entry) {
    out_ += fmt::format(R"({{"label":{},"value":)", quote(entry.label));
    part(entry.value);
    out_ += '}';
  }

  void pair(const Pair& pair) {
    out_ += R"({"argument":)";
    part(pair.argument);
    key("result");
    if (pair.result) part(pair.result);
    out_ += pair.result ? "}" : "null}";
  }
};

}  // namespace

std::string write_tree(const Element& element) {
  ElementWriter writer;
  writer.write(element);
  return writer.take();
}

}  // namespace roworacle::protocol
