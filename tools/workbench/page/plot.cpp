#include "workbench/page/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "workbench/page/html.hpp"

namespace rewrite::workbench {
namespace {

constexpr double width = 600;
constexpr double height = 320;
constexpr double left = 64;
constexpr double right = width - 16;
constexpr double top = 10;
constexpr double bottom = height - 42;
constexpr double most_ticks = 10;
/// A logarithmic axis has no zero.
constexpr double least_y = 1e-4;

/// The `index`th of 1, 2, 5, 10, 20, …, which goes on below 1 too.
double round_number(int index) {
  const int decade = static_cast<int>(std::floor(index / 3.0));
  return std::array{1, 2, 5}[static_cast<size_t>(index - 3 * decade)] * std::pow(10.0, decade);
}

/// The index of the first round number that is not less.
int round_up(double value) {
  int index = 3 * static_cast<int>(std::floor(std::log10(value)));
  while (round_number(index) < value) ++index;
  return index;
}

class Axes {
 public:
  explicit Axes(const Plot& plot) : plot_(plot) {
    double largest_x = plot.counts_on_x ? 1 : least_y;
    for (const Series& series : plot.series) {
      for (const Series::Point& point : series.points) {
        largest_x = std::max(largest_x, point.x);
        lowest_ = std::min(lowest_, round_up(std::max(least_y, point.y)) - 1);
        highest_ = std::max(highest_, round_up(std::max(least_y, point.y)));
      }
    }
    step_ = round_number(round_up(std::max(largest_x / most_ticks, plot.counts_on_x ? 1.0 : 0.0)));
    steps_ = static_cast<int>(std::ceil(largest_x / step_));
  }

  double x(double value) const { return left + (right - left) * value / (step_ * steps_); }
  double y(double value) const {
    const double low = round_number(lowest_);
    return bottom -
           (bottom - top) * std::log(std::max(least_y, value) / low) / std::log(round_number(highest_) / low);
  }

  std::string svg() const {
    constexpr const char* line = R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>)";
    constexpr const char* label = R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{:g}</text>)";
    std::string text;
    for (int i = 0; i <= steps_; ++i) {
      const double at = x(i * step_);
      text +=
          fmt::format(line, at, top, at, bottom) + fmt::format(label, at, bottom + 16, "middle", i * step_);
    }
    for (int i = lowest_; i <= highest_; ++i) {
      if (highest_ - lowest_ > most_ticks && i % 3 != 0) continue;
      const double at = y(round_number(i));
      text += fmt::format(line, left, at, right, at) +
              fmt::format(label, left - 6, at + 4, "end", round_number(i));
    }
    return text +
           fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", (left + right) / 2,
                       height - 6, escaped(plot_.x_name)) +
           fmt::format(
               R"svg(<text transform="translate(12 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
               (top + bottom) / 2, escaped(plot_.y_name));
  }

 private:
  const Plot& plot_;
  double step_ = 1;
  int steps_ = 1;
  /// Indices of round numbers.
  int lowest_ = std::numeric_limits<int>::max();
  int highest_ = std::numeric_limits<int>::min();
};

std::string series_svg(const Series& series, const Axes& axes) {
  std::string corners;
  std::string dots;
  double last_y = 0;
  for (const Series::Point& point : series.points) {
    const double x = axes.x(point.x);
    const double y = axes.y(point.y);
    if (series.shape == Series::Shape::steps && !corners.empty())
      corners += fmt::format("{:.1f},{:.1f} ", x, last_y);
    corners += fmt::format("{:.1f},{:.1f} ", x, y);
    last_y = y;
    if (!point.label.empty()) {
      dots += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3"><title>{}</title></circle>)", x, y,
                          escaped(point.label));
    }
  }
  return series.shape == Series::Shape::dots ? dots
                                             : fmt::format(R"(<polyline points="{}"/>{})", corners, dots);
}

}  // namespace

std::string plot_html(const Plot& plot) {
  if (std::ranges::all_of(plot.series, [](const Series& series) { return series.points.empty(); })) return "";
  const Axes axes(plot);
  std::string drawing = axes.svg();
  std::string legend;
  for (size_t i = 0; i < plot.series.size(); ++i) {
    drawing += fmt::format("\n<g class=\"{}\">{}</g>", colour_class(i), series_svg(plot.series[i], axes));
    legend += fmt::format("<span class=\"{}\">{}</span>", colour_class(i), escaped(plot.series[i].name));
  }
  return fmt::format(
      "<figure class=\"plot\"><figcaption>{0}</figcaption><svg viewBox=\"0 0 {1} {2}\" role=\"img\" "
      "aria-label=\"{0}\">{3}</svg>\n<div class=\"legend\">{4}</div></figure>\n",
      escaped(plot.title), width, height, drawing, legend);
}

std::string cactus_html(std::string title, std::string x_name, const std::vector<Times>& contenders) {
  Plot plot{std::move(title), std::move(x_name), "seconds for each", {}, true};
  for (Times times : contenders) {
    std::ranges::sort(times.seconds);
    std::vector<Series::Point>& points = plot.series.emplace_back(Series{times.name}).points;
    for (const auto& [seconds, instance] : times.seconds) {
      points.push_back({static_cast<double>(points.size() + 1), seconds,
                        fmt::format("{}, {}: {:.3f} s", times.name, instance, seconds)});
    }
  }
  return plot_html(plot);
}

}  // namespace rewrite::workbench
