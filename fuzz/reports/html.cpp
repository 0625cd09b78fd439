#include "fuzz/reports/html.h"

#include <fmt/core.h>

#include <cctype>

#include "oracle/output/junit.h"

namespace roworacle::fuzz {
namespace {

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --ink: #1c2330; --dim: #5b6575; --paper: #fff; --well: #f3f5f8; --line: #d9dee6;
        --mark: #2f6fd0; --bad: #bb2a2a; --good: #1d7a44 }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ee; --dim: #9aa5b5; --paper: #14181f; --well: #1e242e; --line: #343c49; --mark: #6ea5f5;
          --bad: #f58a8a; --good: #6fcf97 } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 66rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; margin: 0 } h2 { font-size: 1.2rem; margin: 2rem 0 .6rem } h3 { font-size: 1rem; margin: 0 0 .4rem }
a { color: var(--mark) } .bad { color: var(--bad) } .good { color: var(--good) } .dim, dt { color: var(--dim) }
h3 .dim { font-weight: normal }
pre, code { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap } pre { margin: 0 }
article { border: 1px solid var(--line); border-radius: 6px; padding: .8rem 1rem; margin: .8rem 0 }
.paste { -webkit-user-select: all; user-select: all; cursor: copy }
article > pre, .paste { background: var(--well); border-radius: 4px; padding: .6rem .8rem; max-height: 20rem; overflow: auto }
dl { display: grid; grid-template-columns: 7rem 1fr; gap: .3rem 1rem; margin: .6rem 0 0; align-items: baseline }
dd { margin: 0; min-width: 0 }
.plots { columns: 26rem; column-gap: 2.5rem } figure { break-inside: avoid; margin: 0 0 1.4rem }
figcaption { font-weight: 600; margin-bottom: .3rem }
svg text { fill: var(--dim); font-size: 11px } .grid { stroke: var(--line) }
.area { fill: var(--mark); opacity: .15 } .curve { fill: none; stroke: var(--mark); stroke-width: 2 }
.bars { width: 100%; border-collapse: collapse; font-size: 13px; table-layout: fixed }
.bars th { font-weight: normal; text-align: left; width: 13rem }
.bars th + td { text-align: right; width: 6rem; padding-right: .6rem; font-variant-numeric: tabular-nums }
.bars div { height: .7rem; min-width: 2px; background: var(--mark); border-radius: 2px }
.rows { border-collapse: collapse; width: 100% }
.rows th, .rows td { text-align: left; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--line) }
.rows td { white-space: pre-wrap } .rows th { white-space: nowrap }
)";

}  // namespace

std::string html_document(std::string_view title, std::string_view body_markup) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style></head>
<body><main>
{}</main></body></html>
)",
                     escape_xml(title), kStyle, body_markup);
}

std::string html_article(std::string_view title, bool is_bad, std::string_view remark_markup, std::string_view text,
                         std::string_view details_markup) {
  return fmt::format(R"(<article><h3><span class="{}">{}</span> <span class="dim">{}</span></h3>
<pre>{}</pre>{}</article>
)",
                     is_bad ? "bad" : "dim", escape_xml(title), remark_markup, escape_xml(text), details_markup);
}

std::string html_table(std::string_view title, const std::vector<std::vector<std::string>>& cells_markup) {
  if (cells_markup.empty()) return {};
  std::string table = fmt::format(R"(<h2>{}</h2><table class="rows">)", escape_xml(title));
  for (const std::vector<std::string>& row : cells_markup) {
    table += "<tr>";
    for (const std::string& cell : row) table += fmt::format("<{0}>{1}</{0}>", &cell == row.data() ? "th" : "td", cell);
    table += "</tr>\n";
  }
  return table + "</table>\n";
}

std::string html_link(std::string_view relative_path, std::string_view text) {
  std::string address;
  for (const char byte : relative_path) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_plain = std::isalnum(code) != 0 || std::string_view("/-._").find(byte) != std::string_view::npos;
    address += is_plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return fmt::format(R"(<a href="{}">{}</a>)", address, escape_xml(text));
}

}  // namespace roworacle::fuzz
