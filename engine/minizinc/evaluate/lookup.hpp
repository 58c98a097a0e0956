#pragma once

#include "minizinc/evaluate/key_table.hpp"
#include "minizinc/evaluate/operand.hpp"
#include "minizinc/evaluate/query_plan.hpp"

namespace rewrite::minizinc {

/// Compiles a quiet form.
using CompileQuiet = std::function<Operand(const Typed&)>;

/// One run of a loop.
struct LoopRun {
  Machine& machine;
  Term* frame;
  Term source;
  LoopMemory& memory;
  /// What has been done beside a usual query, in plain iterations.
  size_t spent = 0;
};

/// Some of the tests of a filter, compiled: all those on one key, or equations on several keys.
class Lookup {
 public:
  /// `number` tells it from the loop's other lookups.
  Lookup(std::span<const KeyTest* const> tests, const Loop& loop, size_t number, const CompileQuiet& compile);

  /// The key is the item, as in `i < j`.
  bool is_direct() const { return is_direct_; }
  /// The key is a row or a column of an array, as in `a[i, j] != 0`.
  bool can_scan() const { return !line_.empty(); }

  /// The keys that can pass. Nothing if that cannot be told.
  std::optional<RangeList> allowed(const LoopRun& run) const;
  /// Null if it is not worth making yet. See `LoopMemory::find`.
  std::shared_ptr<const KeyTable> table(LoopRun& run, Range items, size_t work) const;
  /// The items with allowed keys, read straight from the array. Nothing if there are more than `most`.
  std::optional<RangeList> scan(const LoopRun& run, Range items, const RangeList& allowed, size_t most) const;

 private:
  /// A side of a comparison.
  struct Side {
    Scale scale;
    std::vector<std::pair<Operand, int>> addends;

    std::optional<flat::Integer> operator()(Machine& machine, Term* frame) const;
  };

  void add_dependencies(const Typed& key, const CompileQuiet& compile);
  void find_line(const Typed& key, const CompileQuiet& compile);
  /// All the sides as one number: the side itself if there is just one, and else a hash.
  static std::optional<flat::Integer> combined(const std::vector<Side>& sides, Machine& machine, Term* frame);
  std::optional<RangeList> allowed_by(size_t test, const LoopRun& run) const;
  KeyTable make_table(const LoopRun& run, Range items) const;
  bool add_rows(const LoopRun& run, flat::Integer item, std::vector<KeyTable::Row>& rows) const;

  std::uint32_t slot_;
  bool is_over_array_;
  size_t number_;
  bool is_direct_ = false;
  std::vector<Side> keys_;
  /// For each test.
  std::vector<Side> probes_;
  std::vector<Relation> relations_;
  /// What the keys read, but for the loop's variable.
  std::vector<Operand> dependencies_;
  /// For a scan: the array and its indices, of which the one at `along_` is the loop's variable.
  std::vector<Operand> line_;
  size_t along_ = 0;
};

/// Whether two tests have the same key.
bool has_same_key(const KeyTest& first, const KeyTest& second);

}  // namespace rewrite::minizinc
