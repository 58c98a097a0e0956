// The HTML report. It has no script: a line's derivation is a `details` element, and a bar is a `span`.
#include <fmt/format.h>

#include <cmath>

#include "workbench/compare/formats.hpp"

namespace rewrite::workbench {
namespace {

/// Of one line of source, which may be a whole data table.
constexpr size_t longest_line = 2000;
constexpr size_t colours = 6;

constexpr std::string_view style = R"(
:root { color-scheme: light dark; --ink: #1c2128; --faint: #626b76; --paper: #fff; --panel: #f5f6f8; --rule: #d9dde3; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ed; --faint: #9aa4b0; --paper: #14171b; --panel: #1e2228; --rule: #363c45; }
}
body { margin: 0 auto; padding: 1.2rem 2rem 3rem; max-width: 90rem; color: var(--ink); background: var(--paper);
       font: 14px/1.45 system-ui, sans-serif; }
h1 { font-size: 1.45rem; margin: 0 0 .8rem; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 1.5rem 0 .4rem; overflow-wrap: anywhere; }
h3, figcaption { font-size: .9rem; font-weight: 600; margin: 0 0 .25rem; }
p { margin: .2rem 0 .6rem; color: var(--faint); }
p.mismatch { padding: .6rem .9rem; color: #fff; background: #b42318; font-weight: 600; border-radius: 4px; }
p.reason { color: var(--ink); border-left: 3px solid #d97706; padding-left: .6rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .12rem 0 .12rem 1.4rem; text-align: right; border-bottom: 1px solid var(--rule); }
tr > :first-child { text-align: left; padding-left: 0; white-space: pre; }
tbody th { font-weight: 400; }
tr.part { color: var(--faint); }
.overview { display: flex; flex-wrap: wrap; gap: 1.2rem 3rem; align-items: flex-start; overflow-x: auto; }
.charts { flex: 1 1 24rem; display: grid; grid-template-columns: repeat(auto-fit, minmax(19rem, 1fr)); gap: 1rem 2rem; }
figure { margin: 0; }
.bars { display: grid; grid-template-columns: auto 1fr 4.5rem; gap: .2rem .6rem; align-items: center; font-size: .82rem; }
.bars > :nth-child(3n) { text-align: right; font-variant-numeric: tabular-nums; }
.bar { display: block; height: .8rem; min-width: 1px; border-radius: 0 2px 2px 0; background: var(--colour); }
.v0 { --colour: #2f6fbf; } .v1 { --colour: #d9822b; } .v2 { --colour: #2e9470; }
.v3 { --colour: #9061c2; } .v4 { --colour: #c94f6d; } .v5 { --colour: #7b8794; }
.source { border: 1px solid var(--rule); border-radius: 4px; }
.line { display: grid; grid-template-columns: 4em minmax(12em, 1fr) repeat(var(--variants), minmax(4em, 9.5em)); }
.line, pre { font: 12.5px/1.55 ui-monospace, "DejaVu Sans Mono", monospace; }
.line > * { padding: 0 .6em; text-align: right; }
.line > :first-child { color: var(--faint); user-select: none; }
.line > code { font: inherit; text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.line > [style] { background: rgb(232 106 32 / var(--heat)); }
.head { position: sticky; top: 0; background: var(--panel); font-weight: 600; border-bottom: 1px solid var(--rule); }
summary.line { cursor: pointer; }
summary.line:hover { outline: 1px solid var(--faint); outline-offset: -1px; }
summary.line > :first-child::before { content: "\25B8"; float: left; }
[open] > summary.line > :first-child::before { content: "\25BE"; }
.derivations { display: grid; grid-template-columns: repeat(auto-fit, minmax(22rem, 1fr)); gap: .8rem; padding: .8rem;
               background: var(--panel); border-block: 1px solid var(--rule); }
.derivations > div { min-width: 0; border-top: 3px solid var(--colour); padding-top: .25rem; }
pre { margin: 0; max-height: 24rem; overflow: auto; font-size: 11.5px; }
summary > h2 { display: inline-block; cursor: pointer; }
)";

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

std::string table_html(const Table& table) {
  std::string html = "<table><thead><tr>";
  for (const std::string& cell : table[0]) html += "<th>" + escaped(cell) + "</th>";
  html += "</tr></thead><tbody>\n";
  for (const std::vector<std::string>& row : std::span(table).subspan(1)) {
    html +=
        fmt::format("<tr{}><th>{}</th>", row[0].starts_with(' ') ? " class=\"part\"" : "", escaped(row[0]));
    for (const std::string& cell : std::span(row).subspan(1)) html += "<td>" + escaped(cell) + "</td>";
    html += "</tr>\n";
  }
  return html + "</tbody></table>\n";
}

/// A variant whose value is negative has no bar.
std::string chart(const Comparison& comparison, std::string_view title, int decimals,
                  double (*value)(const Measurement&)) {
  double largest = -1;
  for (const Measurement& m : comparison.measurements)
    largest = std::max(largest, m.is_compiled ? value(m) : -1);
  if (largest < 0) return "";
  std::string html = fmt::format("<figure><figcaption>{}</figcaption><div class=\"bars\">\n", title);
  for (size_t i = 0; i < comparison.measurements.size(); ++i) {
    const Measurement& m = comparison.measurements[i];
    html += "<span>" + escaped(m.variant->name) + "</span>";
    html += !m.is_compiled || value(m) < 0
                ? "<span></span><span>none</span>\n"
                : fmt::format(
                      "<span><span class=\"bar v{}\" "
                      "style=\"width:{:.1f}%\"></span></span><span>{:.{}f}</span>\n",
                      i % colours, largest > 0 ? 100 * value(m) / largest : 0.0, value(m), decimals);
  }
  return html + "</div></figure>\n";
}

std::string charts(const Comparison& comparison) {
  using M = const Measurement&;
  return "<div class=\"charts\">" +
         chart(comparison, "Constraints", 0, [](M m) { return static_cast<double>(m.total.constraints); }) +
         chart(comparison, "Variables", 0, [](M m) { return static_cast<double>(m.total.variables); }) +
         chart(comparison, "Non-zeros or literals", 0,
               [](M m) { return static_cast<double>(m.total.entries); }) +
         chart(comparison, "Rules fired", 0, [](M m) { return static_cast<double>(m.rules_fired); }) +
         chart(comparison, "Compile time (s)", 3, [](M m) { return m.compile_seconds; }) +
         chart(comparison, "Solve time (s)", 3,
               [](M m) { return m.answer && m.answer->result != Result::failed ? m.answer->seconds : -1; }) +
         "</div>\n";
}

/// The source of one file, with a column of costs for each variant.
class SourceView {
 public:
  SourceView(const Comparison& comparison, const std::string& file)
      : measurements_(comparison.measurements), file_(file) {}

  std::string html(std::string_view text) {
    html_ = fmt::format(
        "<div class=\"source\" style=\"--variants:{}\"><div class=\"line head\"><span></span><code>{}</code>",
        measurements_.size(), escaped(file_));
    for (const Measurement& measurement : measurements_)
      html_ += "<span>" + escaped(measurement.variant->name) + "</span>";
    html_ += "</div>\n";
    std::vector<std::string_view> lines;
    while (!text.empty()) {
      lines.push_back(text.substr(0, text.find('\n')));
      text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
    }
    const int count = static_cast<int>(lines.size());
    for (int number = 1; number <= count; ++number) {
      if (share(number) > share(costliest_)) costliest_ = number;
    }
    for (int first = 1; first <= count;) {
      const int last = std::min(count, last_line(first));
      add_item(first, std::span(lines).subspan(first - 1, last - first + 1));
      first = last + 1;
    }
    return html_ + "</div>\n";
  }

 private:
  const LineCost* find(const Measurement& measurement, int number) const {
    const auto found = measurement.lines.find({file_, number});
    return found == measurement.lines.end() ? nullptr : &found->second;
  }

  double share(const Measurement& measurement, int number) const {
    const LineCost* own = find(measurement, number);
    return own == nullptr ? 0
                          : static_cast<double>(own->cost.constraints) /
                                static_cast<double>(std::max<size_t>(1, measurement.total.constraints));
  }

  double share(int number) const {
    double largest = 0;
    for (const Measurement& measurement : measurements_)
      largest = std::max(largest, share(measurement, number));
    return largest;
  }

  /// An item gives up its last line if another starts there.
  int last_line(int first) const {
    int last = first;
    for (const Measurement& measurement : measurements_) {
      if (const LineCost* own = find(measurement, first)) last = std::max(last, own->last_line);
    }
    const auto starts_there = [&](const Measurement& measurement) {
      return find(measurement, last) != nullptr;
    };
    return last > first && std::ranges::any_of(measurements_, starts_there) ? last - 1 : last;
  }

  /// The square root keeps small shares visible.
  static std::string heat(double share) {
    return share > 0 ? fmt::format(" style=\"--heat:{:.2f}\"", 0.04 + 0.56 * std::sqrt(share)) : "";
  }

  void add_item(int first, std::span<const std::string_view> lines) {
    std::string code;
    for (const std::string_view line : lines)
      code += escaped(line.size() > longest_line ? clip(line, longest_line) : std::string(line)) + "\n";
    std::string cells = fmt::format("<span>{}</span><code{}>{}</code>", first, heat(share(first)), code);
    std::string derivations;
    for (size_t i = 0; i < measurements_.size(); ++i) {
      const Measurement& measurement = measurements_[i];
      const LineCost* own = find(measurement, first);
      cells += own == nullptr ? "<span></span>"
                              : fmt::format("<span{}>{} / {}</span>", heat(share(measurement, first)),
                                            own->cost.constraints, own->cost.variables);
      if (own == nullptr || own->derivation.empty()) continue;
      derivations += fmt::format("<div class=\"v{}\"><h3>{}</h3><pre>{}</pre></div>", i % colours,
                                 escaped(measurement.variant->name), escaped(own->derivation));
    }
    html_ += derivations.empty() ? "<div class=\"line\">" + cells + "</div>\n"
                                 : fmt::format(
                                       "<details data-line=\"{}\"{}><summary class=\"line\">{}</summary><div "
                                       "class=\"derivations\">{}</div></details>\n",
                                       first, first == costliest_ ? " open" : "", cells, derivations);
  }

  const std::vector<Measurement>& measurements_;
  const std::string& file_;
  int costliest_ = 0;
  std::string html_;
};

std::string section(const Comparison& comparison) {
  std::string html;
  for (const Measurement& m : comparison.measurements) {
    if (m.fault)
      html +=
          fmt::format("<p class=\"reason\"><b>{}</b>: {}</p>\n", escaped(m.variant->name), escaped(m.reason));
  }
  html +=
      "<div class=\"overview\">" + table_html(summary_table(comparison)) + charts(comparison) + "</div>\n";
  if (comparison.sources.empty()) return html;
  html +=
      "<h2>Cost of each line</h2><p>Flat constraints / variables, shaded by the share of the constraints. "
      "Click a line with &#x25B8; for its derivation.</p>\n";
  for (const auto& [file, text] : comparison.sources) html += SourceView(comparison, file).html(text);
  return html + "<h2>Kinds of constraint</h2>" + table_html(kinds_table(comparison));
}

}  // namespace

std::string as_html(std::span<const Comparison> comparisons) {
  const Comparison& first = comparisons[0];
  const bool is_sweep = comparisons.size() > 1;
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title><style>{1}</style></head>\n<body><h1>{0}</h1>\n",
      escaped(is_sweep || first.data.empty() ? first.model : first.model + " with " + first.data), style);
  for (const Comparison& comparison : comparisons) {
    for (const std::string& mismatch : mismatches(comparison))
      html += "<p class=\"mismatch\">MISMATCH " +
              escaped((is_sweep ? comparison.data + ", " : "") + mismatch) + "</p>\n";
  }
  if (!is_sweep) return html + section(first) + "</body></html>\n";
  html += "<div class=\"overview\">" + table_html(sweep_table(comparisons)) + "</div>\n";
  for (const Comparison& comparison : comparisons) {
    html += fmt::format("<details{}><summary><h2>{}</h2></summary>\n{}</details>\n",
                        &comparison == &first ? " open" : "", escaped(comparison.data), section(comparison));
  }
  return html + "</body></html>\n";
}

}  // namespace rewrite::workbench
