#pragma once

#include <functional>

#include "flat/problem.hpp"
#include "flat/store_rule.hpp"

namespace rewrite::flat {

/// Finds roots, one for each of a rule's shapes, that agree on the variables which the shapes share.
///
/// Each root is first matched with each shape alone, in parallel. That gives a relation for each shape, whose
/// columns are the shared variables. The join starts from the smallest relation, and looks the others up by
/// the columns that are bound. A column holds only the first summand of a binding, so what the join finds are
/// candidates, which must then be matched together.
class Join {
 public:
  /// `places` are those of the roots that may take part, in order.
  Join(Machine& machine, const Problem& problem, const StoreRule& rule,
       std::span<const std::uint32_t> places);

  /// Gets the place of a root for each shape, and returns whether those roots are now used up.
  using Found = std::function<bool(std::span<const std::uint32_t> places)>;
  /// Calls `found` on each candidate of roots that are not used up, in the order of the roots.
  void run(Machine& machine, const Found& found);
  /// Whether a candidate is sure to match, since its keys are its whole bindings.
  bool is_certain(std::span<const std::uint32_t> places) const;

 private:
  using Key = std::uint32_t;

  /// Each row is a key for each column, and then the place of a root.
  struct Relation {
    size_t width = 1;
    std::vector<std::uint32_t> words;

    size_t size() const { return words.size() / width; }
    const std::uint32_t* row(size_t index) const { return words.data() + index * width; }
  };

  /// The rows with one key in their first column.
  struct Run {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t waste = 0;
  };

  /// A relation whose rows are sorted by its bound columns, which come first.
  struct Step {
    size_t shape = 0;
    /// By column, an index into the shared variables.
    std::vector<size_t> variables;
    size_t bound = 0;
    std::shared_ptr<Relation> relation;
    /// By the key of the first column.
    std::shared_ptr<std::vector<Run>> runs;
    /// The next step is looked up by the first variable that this one binds. So the two are read side by
    /// side, and each leaps to the other's next key.
    bool leaps = false;
  };

  /// Rows that follow each other in a relation.
  struct Rows {
    const std::uint32_t* first = nullptr;
    size_t count = 0;
    size_t width = 0;

    void drop(size_t rows) {
      first += rows * width;
      count -= rows;
    }
    void seek(size_t column, Key key);
  };

  struct Search;

  std::shared_ptr<Relation> relation_of(Machine& machine, const Problem& problem, const Shape& shape,
                                        std::span<const std::uint32_t> slots,
                                        std::span<const std::uint32_t> places);
  void plan(std::vector<Step> unplanned);
  void index(Step& step, std::span<const size_t> columns) const;
  static Rows rows_of(const Step& step, const Key* keys);
  static Rows rows_of(const Step& step, const Key* keys, size_t columns);
  template <typename Accept>
  bool extend(Search& search, size_t depth, const std::uint32_t* row, const Accept& accept) const;
  void drop_used(Search& search);

  const StoreRule& rule_;
  TermTable<Key> keys_;
  Key key_count_ = 0;
  size_t shared_count_ = 0;
  std::vector<Step> steps_;
  /// By place.
  std::vector<bool> is_used_;
  std::vector<std::uint8_t> is_doubtful_;
  /// Some fixed variable is in two shapes, and is no column.
  bool shares_parameter_ = false;
};

}  // namespace rewrite::flat
