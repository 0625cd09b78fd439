// The markup that the pages of campaigns and of nights share. A parameter named `markup` is taken as it is, and any
// other is escaped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace roworacle::fuzz {

// One page that loads nothing and runs no script.
std::string html_document(std::string_view title, std::string_view body_markup);

// A box for one finding. It stands out if it `is_bad`.
std::string html_article(std::string_view title, bool is_bad, std::string_view remark_markup, std::string_view text,
                         std::string_view details_markup = {});

// Nothing without rows.
std::string html_table(std::string_view title, const std::vector<std::vector<std::string>>& cells_markup);

std::string html_link(std::string_view relative_path, std::string_view text);

}  // namespace roworacle::fuzz
