#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rewrite::workbench {

struct Series {
  enum class Shape : std::uint8_t { line, steps, dots };
  struct Point {
    double x = 0;
    double y = 0;
    /// Shown under the pointer. A point without one gets no dot.
    std::string label{};
  };

  std::string name;
  std::vector<Point> points{};
  Shape shape = Shape::line;
};

/// The x axis starts at zero, and the y axis is logarithmic.
struct Plot {
  std::string title;
  std::string x_name;
  std::string y_name;
  std::vector<Series> series;
  bool counts_on_x = false;
};

/// A figure with inline SVG. Empty if there is no point.
std::string plot_html(const Plot& plot);

/// One contender's time on each instance that it finished, with the instance's name.
struct Times {
  std::string name;
  std::vector<std::pair<double, std::string>> seconds{};
};

/// A cactus plot has each contender's times in rising order: its `n`th point is the limit within which it
/// finishes `n` instances.
std::string cactus_html(std::string title, std::string x_name, const std::vector<Times>& contenders);

}  // namespace rewrite::workbench
