// The records that can be made of some values: one for each set of atoms that such a record is in.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <deque>
#include <vector>

#include "optimized/emptiness/box.h"

namespace roworacle::optimized {

// Every list of atoms here is ascending.
class RecordMaker {
 public:
  struct Record {
    Levels atoms;
    Cells cells;
  };

  RecordMaker(Store& store, Levels atoms);

  // The values must decide every atom in the fields of the atoms. They may leave constants and variables open.
  void offer(Type values);
  // Each record once, and null when there is no new one.
  const Record* take();

 private:
  // A type, and the atoms that admit it at one label. The others admit none of it.
  struct Field {
    Levels atoms;
    Type type;
  };
  struct Column {
    LabelId label;
    std::vector<Field> fields;
    absl::flat_hash_set<Levels> known;
  };
  struct Row {
    std::deque<Record> records;
    absl::flat_hash_set<Levels> known;
  };

  std::vector<Field> split(Type values, LabelId label);
  void extend(std::size_t place, const Record& start, const Field& field);
  void add(std::size_t place, Record record);

  Store& store_;
  Levels atoms_;
  std::vector<Column> columns_;
  // Row n has the first n columns, so the last one has whole records.
  std::vector<Row> rows_;
  std::size_t taken_ = 0;
};

}  // namespace roworacle::optimized
