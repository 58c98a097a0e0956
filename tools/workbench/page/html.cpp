#include "workbench/page/html.hpp"

#include <fmt/format.h>

#include <span>

namespace rewrite::workbench {
namespace {

constexpr size_t colours = 8;
constexpr std::string_view sortable_start = "<div class=\"wide\"><table class=\"sortable\">";

constexpr std::string_view common_style = R"(
:root { color-scheme: light dark; --ink: #1c2128; --faint: #626b76; --paper: #fff; --panel: #f5f6f8; --rule: #d9dde3; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ed; --faint: #9aa4b0; --paper: #14171b; --panel: #1e2228; --rule: #363c45; }
}
body { margin: 0 auto; padding: 1.2rem 2rem 3rem; max-width: 90rem; color: var(--ink); background: var(--paper);
       font: 14px/1.45 system-ui, sans-serif; }
h1 { font-size: 1.45rem; margin: 0 0 .8rem; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 1.5rem 0 .4rem; overflow-wrap: anywhere; }
h3, figcaption { font-size: .9rem; font-weight: 600; margin: 0 0 .25rem; }
p { margin: .2rem 0 .6rem; color: var(--faint); overflow-wrap: anywhere; }
p.verdict { color: var(--ink); font-size: 1.1rem; font-weight: 600; }
p.mismatch { padding: .6rem .9rem; color: #fff; background: #b42318; font-weight: 600; border-radius: 4px; }
p.reason { color: var(--ink); border-left: 3px solid #d97706; padding-left: .6rem; }
pre { margin: 0; font: 12.5px/1.55 ui-monospace, "DejaVu Sans Mono", monospace; white-space: pre-wrap;
      overflow-wrap: anywhere; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .12rem 0 .12rem 1.4rem; text-align: right; border-bottom: 1px solid var(--rule); }
tr > :first-child { text-align: left; padding-left: 0; white-space: pre; }
tbody th { font-weight: 400; }
tr.part { color: var(--faint); }
.wide { max-width: 100%; overflow-x: auto; }
.sortable tr > :first-child { white-space: normal; }
.sortable td { white-space: nowrap; }
.sortable button { all: unset; cursor: pointer; outline: revert; }
.sortable button::after { content: "\a0\2195"; color: var(--faint); font-weight: 400; }
[aria-sort=ascending] button::after { content: "\a0\2191"; color: inherit; }
[aria-sort=descending] button::after { content: "\a0\2193"; color: inherit; }
figure { margin: 0; }
.v0 { --colour: #2f6fbf; } .v1 { --colour: #d9822b; } .v2 { --colour: #2e9470; } .v3 { --colour: #9061c2; }
.v4 { --colour: #c94f6d; } .v5 { --colour: #7b8794; } .v6 { --colour: #1ba8c4; } .v7 { --colour: #9a7b1c; }
.plots { display: flex; flex-wrap: wrap; gap: 1.2rem 3rem; align-items: flex-start; margin-top: 1rem; }
.plot { flex: 0 1 38rem; min-width: 0; }
.plot svg { display: block; width: 100%; font-size: 12px; fill: var(--faint); }
.plot line { stroke: var(--rule); }
.plot polyline { fill: none; stroke: var(--colour); stroke-width: 2; }
.plot .dashed polyline { stroke-dasharray: 5 4; }
.plot circle { fill: var(--colour); }
.legend { display: flex; flex-wrap: wrap; gap: 0 1.2rem; justify-content: center; font-size: .85rem; }
.legend > ::before { content: ""; display: inline-block; width: 1.2em; margin-right: .4em; vertical-align: middle;
                     border-top: 3px solid var(--colour); }
.legend > .dashed::before { border-top-style: dashed; }
)";

constexpr std::string_view sorting_script = R"(<script>
for (const heading of document.querySelectorAll('.sortable thead th')) heading.onclick = () => {
  const sign = heading.getAttribute('aria-sort') == 'ascending' ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const body = heading.closest('table').tBodies[0];
  const rows = [...body.rows].map(row => {
    const text = row.cells[heading.cellIndex].textContent;
    return {row, text, number: text ? Number(text) : NaN};
  });
  rows.sort((a, b) => isNaN(a.number) - isNaN(b.number) ||
    sign * (isNaN(a.number) ? a.text.localeCompare(b.text, 'en', {numeric: true}) : a.number - b.number));
  for (const {row} of rows) body.append(row);
};
</script>
)";

std::string rows_html(const Table& table, std::string_view heading_form) {
  std::string html = "<thead><tr>";
  for (const std::string& cell : table[0]) html += fmt::format(fmt::runtime(heading_form), escaped(cell));
  html += "</tr></thead><tbody>\n";
  for (const std::vector<std::string>& row : std::span(table).subspan(1)) {
    html +=
        fmt::format("<tr{}><th>{}</th>", row[0].starts_with(' ') ? " class=\"part\"" : "", escaped(row[0]));
    for (const std::string& cell : std::span(row).subspan(1)) html += "<td>" + escaped(cell) + "</td>";
    html += "</tr>\n";
  }
  return html + "</tbody>";
}

}  // namespace

std::string escaped(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  std::string safe;
  for (const char c : text) {
    if (special.find(c) == std::string_view::npos) {
      safe += c;
    } else {
      safe += fmt::format("&#{};", static_cast<int>(c));
    }
  }
  return safe;
}

std::string colour_class(size_t index) {
  return fmt::format("v{}{}", index % colours, index / colours % 2 == 1 ? " dashed" : "");
}

std::string table_html(const Table& table) {
  return "<table>" + rows_html(table, "<th>{}</th>") + "</table>\n";
}

std::string sortable_table_html(const Table& table) {
  return fmt::format("{}{}</table></div>\n", sortable_start,
                     rows_html(table, "<th><button>{}</button></th>"));
}

std::string page_html(std::string_view title, std::string_view style, std::string_view body) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title><style>{1}{2}</style></head>\n<body><h1>{0}</h1>\n{3}{4}</body></html>\n",
      escaped(title), common_style, style, body,
      body.find(sortable_start) == std::string_view::npos ? "" : sorting_script);
}

}  // namespace rewrite::workbench
