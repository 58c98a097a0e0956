// Bounds propagation and halving. It has no relaxation to guide it, and so no tolerance on rows of integers.
#pragma once

#include <deque>

#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// Looks for whole values of a program's integers within a box. Floats keep their ranges, so a row of them
/// only has to be able to hold.
class BoxSearch {
 public:
  /// Its 64 digits hold the sums of a row of integers exactly, well past what a solver can.
  using Wide = long double;

  struct Range {
    Wide low = 0;
    Wide high = 0;
  };

  /// Which integer is halved next.
  enum class Order : std::uint8_t {
    first,
    narrowest,
    busiest,  ///< The one whose rows have failed most, for its width. The search starts over now and then.
  };

  enum class Result : std::uint8_t {
    forced,  ///< The rows leave each integer one value.
    found,
    none,
    tired,  ///< It has visited `most_work` entries.
  };

  /// `box` has a finite range for each column. A row with no open integer is not looked at.
  BoxSearch(const Mip& mip, std::vector<Range> box, Order order, size_t most_work);

  /// Sets the integers of `point`, if it finds values for them.
  Result run(Point& point);

 private:
  struct Change {
    size_t column;
    Range range;
  };

  bool is_open(size_t column) const;
  bool is_tired() const { return work_ > most_work_; }
  size_t next_open(size_t last);
  double promise_of(size_t column) const;
  void blame(const Row& row);
  void undo_to(size_t depth);
  void narrow(size_t column, Range range);
  bool propagate_side(const Row& row, Wide sign);
  bool propagate();
  bool search();

  const Mip& mip_;
  std::vector<Range> box_;
  Order order_;
  size_t most_work_;
  /// By column: its rows, if it is open at the start.
  std::vector<std::vector<size_t>> open_rows_;
  std::deque<size_t> pending_;
  /// By row.
  std::vector<bool> is_pending_;
  std::vector<Change> trail_;
  /// By column. Later failures weigh more.
  std::vector<double> failures_;
  double weight_of_failure_ = 1;
  size_t work_ = 0;
};

}  // namespace rewrite::targets::linear
