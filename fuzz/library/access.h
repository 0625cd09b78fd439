// The way between the public interface's types and the project's own.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "oracle/protocol/conventions.h"
#include "reference/syntax/query.h"
#include "roworacle/oracle.h"

namespace roworacle::api {

struct Query::Data {
  roworacle::Query syntax;
};

// Throws InputError.
protocol::Conventions resolve_conventions(const std::vector<std::string>& names);

struct Access {
  static Query wrap(roworacle::Query syntax) {
    return Query(std::make_shared<const Query::Data>(Query::Data{std::move(syntax)}));
  }

  // With a new store for the terms of answers, so that the public query never changes. It must outlive the result.
  static roworacle::Query unwrap(const Query& query) { return {query.data_->syntax.form, std::make_shared<Terms>()}; }
};

}  // namespace roworacle::api
