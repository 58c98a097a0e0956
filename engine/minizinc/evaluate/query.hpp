#pragma once

#include "minizinc/evaluate/lookup.hpp"

namespace rewrite::minizinc {

/// The iterations of a loop that are to be run: those at the positions `begin..<end` of the source, or if
/// there are `positions`, those that these two lists have at `begin..<end`.
struct Selection {
  Term values;
  size_t begin = 0;
  size_t end = 0;
  Term positions{};

  Selection part(size_t from, size_t to) const { return {values, from, to, positions}; }
  /// In the source.
  Term position(size_t index) const {
    return positions ? positions[index + 1] : Term::integer(static_cast<flat::Integer>(index));
  }
};

/// Finds the iterations of one loop that may have an effect, without running the others. Any thread may use
/// it.
class Query {
 public:
  /// A shorter loop is faster as it is.
  static constexpr size_t least_count = 32;

  /// Null if there is no plan.
  static std::unique_ptr<Query> make(const Loop& loop, const std::vector<QueryPlan>& plans,
                                     const CompileQuiet& compile);

  /// Whether the selection may be smaller once an iteration has evaluated an invariant.
  bool awaits(const Term* frame) const;
  /// Of the source's `count` iterations, among those from `first` on.
  Selection select(Machine& machine, Term* frame, Term source, size_t first, size_t count);
  /// The size of a set of many ranges, without adding them up in each run. Nothing for any other source.
  std::optional<size_t> known_count(Term source);

 private:
  struct Node {
    std::vector<Lookup> lookups;
    std::vector<Node> parts;
    bool is_union = false;
  };

  struct Plan {
    Node root;
    std::vector<std::uint32_t> kept;
    std::vector<std::uint32_t> globals;
    std::vector<Typed> arithmetic;
    /// Each is an array and its indices. The loop's variable is nothing.
    std::vector<std::vector<std::optional<Operand>>> accesses;
    std::vector<const Operator*> products;
  };

  class Search;

  explicit Query(const Loop& loop) : slot_(loop.slot), is_over_array_(loop.kind == Loop::Kind::array) {}

  Node compile_filter(const Filter& filter, const Loop& loop, const CompileQuiet& compile);
  void add_plan(const QueryPlan& plan, const Loop& loop, const CompileQuiet& compile);
  bool applies(const Plan& plan, LoopRun& run, Range items);
  double magnitude(const Typed& name, LoopRun& run, Range items);
  bool zero_absorbs(const Plan& plan, Machine& machine);
  Selection selection_of(const RangeList& items, const LoopRun& run, size_t first, size_t count);

  std::uint32_t slot_;
  bool is_over_array_;
  size_t lookup_count_ = 0;
  std::vector<Plan> plans_;
  LoopMemory memory_;
  /// In plain iterations: what queries have saved and a share of the loop's own work, less what they have
  /// cost. While it is negative there are none, so a loop that they do not help is slowed by only that share.
  std::atomic<std::int64_t> credit_ = 1 << 14;
  enum class Absorption : std::uint8_t { untried, holds, fails };
  std::atomic<Absorption> absorption_ = Absorption::untried;
};

}  // namespace rewrite::minizinc
