// The HTML report. A line's derivation is a `details` element, and a bar is a `span`.
#include <fmt/format.h>

#include <cmath>

#include "workbench/compare/formats.hpp"
#include "workbench/page/html.hpp"

namespace rewrite::workbench {
namespace {

/// Of one line of source, which may be a whole data table.
constexpr size_t longest_line = 2000;

constexpr std::string_view style = R"(
.overview { display: flex; flex-wrap: wrap; gap: 1.2rem 3rem; align-items: flex-start; overflow-x: auto; }
.charts { flex: 1 1 24rem; display: grid; grid-template-columns: repeat(auto-fit, minmax(19rem, 1fr)); gap: 1rem 2rem; }
.bars { display: grid; grid-template-columns: auto 1fr 4.5rem; gap: .2rem .6rem; align-items: center; font-size: .82rem; }
.bars > :nth-child(3n) { text-align: right; font-variant-numeric: tabular-nums; }
.bar { display: block; height: .8rem; min-width: 1px; border-radius: 0 2px 2px 0; background: var(--colour); }
.source { border: 1px solid var(--rule); border-radius: 4px; }
.line { display: grid; grid-template-columns: 4em minmax(12em, 1fr) repeat(var(--variants), minmax(4em, 9.5em)); }
.line { font: 12.5px/1.55 ui-monospace, "DejaVu Sans Mono", monospace; }
.line > * { padding: 0 .6em; text-align: right; }
.line > :first-child { color: var(--faint); user-select: none; }
.line > code { font: inherit; text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.line > [style] { background: rgb(232 106 32 / var(--heat)); }
.head { position: sticky; top: 0; background: var(--panel); font-weight: 600; border-bottom: 1px solid var(--rule); }
summary.line { cursor: pointer; }
summary.line:hover { outline: 1px solid var(--faint); outline-offset: -1px; }
summary.line > :first-child::before { content: "\25B8"; float: left; }
[open] > summary.line > :first-child::before { content: "\25BE"; }
.derivations { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: .8rem; padding: .8rem;
               background: var(--panel); border-block: 1px solid var(--rule); }
.derivations > div { min-width: 0; border-top: 3px solid var(--colour); padding-top: .25rem; }
.derivations pre { max-height: 24rem; overflow-y: auto; font-size: 11.5px; }
pre > span { display: block; padding-left: calc(min(var(--indent) * 1ch, 40%) + 3ch); text-indent: -3ch; }
summary > h2 { display: inline-block; cursor: pointer; }
)";

/// A long line wraps, and goes on further in than it began.
std::string wrapping_lines(std::string_view text) {
  std::string html;
  while (!text.empty()) {
    const size_t indent = std::min(text.find_first_not_of(' '), text.size());
    const std::string_view line = text.substr(indent, text.find('\n') - indent);
    html += fmt::format("<span style=\"--indent:{}\">{}\n</span>", indent, escaped(line));
    text.remove_prefix(std::min(text.size(), indent + line.size() + 1));
  }
  return html;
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
                      "<span><span class=\"bar {}\" "
                      "style=\"width:{:.1f}%\"></span></span><span>{:.{}f}</span>\n",
                      colour_class(i), largest > 0 ? 100 * value(m) / largest : 0.0, value(m), decimals);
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
      derivations += fmt::format("<div class=\"{}\"><h3>{}</h3><pre>{}</pre></div>", colour_class(i),
                                 escaped(measurement.variant->name), wrapping_lines(own->derivation));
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
  std::string html;
  for (const Comparison& comparison : comparisons) {
    for (const std::string& mismatch : mismatches(comparison))
      html += "<p class=\"mismatch\">MISMATCH " +
              escaped((is_sweep ? comparison.data + ", " : "") + mismatch) + "</p>\n";
  }
  if (!is_sweep) {
    return page_html(first.data.empty() ? first.model : first.model + " with " + first.data, style,
                     html + section(first));
  }
  html += overview_html(comparisons);
  for (const Comparison& comparison : comparisons) {
    html += fmt::format("<details{}><summary><h2>{}</h2></summary>\n{}</details>\n",
                        &comparison == &first ? " open" : "", escaped(comparison.data), section(comparison));
  }
  return page_html(first.model, style, html);
}

}  // namespace rewrite::workbench
