// Finds the costly parts of a comprehension that its inner loops do not change. Each is evaluated when it is
// first reached, as it would be anyway, and then kept until a loop that it depends on moves.
#include "minizinc/check/invariants.hpp"

#include <bit>
#include <boost/container/small_vector.hpp>

#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool reads_whole_array(const Typed& typed) {
  static const std::set<std::string_view> immediate{"length", "nth", "dimension", "first_index",
                                                    "last_index"};
  if (typed.kind != Typed::Kind::apply && typed.kind != Typed::Kind::primitive) return false;
  return std::ranges::any_of(typed.parts, [](const Typed& part) { return part.type.is_array(); }) &&
         !immediate.contains(typed.builtin) && !typed.builtin.starts_with("index_set");
}

class Hoister {
 public:
  Hoister(std::vector<Loop>& loops, Frame& frame) : loops_(loops), frame_(frame) {}

  void run(Typed& element) {
    for (Loop& loop : loops_) {
      visit_whole(loop.source);
      binders_.push_back({loop.slot, loop.slot + 1});
      ++depth_;
      for (Typed& condition : loop.conditions) visit_whole(condition);
    }
    visit_whole(element);
  }

 private:
  struct Summary {
    /// A bit for each of `binders_` that the expression depends on. The last stands for all deeper ones.
    std::uint64_t binders = 0;
    bool is_costly = false;
  };

  static constexpr size_t last_bit = 63;

  bool is_invariant(Summary summary) const {
    return std::bit_width(summary.binders) < std::min(depth_, last_bit);
  }

  void visit_whole(Typed& typed) {
    if (depth_ > 0) keep(typed, visit(typed));
  }

  /// A formula on variables has effects at the root, so only its operands can be kept.
  static bool can_keep(const Typed& typed) { return !(typed.type.is_formula() && typed.type.is_var); }

  void keep(Typed& typed, Summary summary) {
    if (!summary.is_costly || !is_invariant(summary) || !can_keep(typed)) return;
    loops_[std::bit_width(summary.binders)].invariants.push_back(frame_.size);
    Typed kept{Typed::Kind::invariant, typed.type, typed.at, {}, {}, frame_.size};
    kept.parts = parts_of(std::move(typed));
    typed = std::move(kept);
    frame_.size += 2;
  }

  Summary visit_local(std::uint32_t slot) const {
    for (size_t i = binders_.size(); i-- > 0;) {
      if (binders_[i].first <= slot && slot <= binders_[i].second)
        return {std::uint64_t{1} << std::min(i, last_bit)};
    }
    return {};
  }

  Summary visit(Typed& typed) {
    if (typed.kind == Typed::Kind::local) return visit_local(typed.slot);
    if (typed.parts.empty()) return {};
    check_stack();
    const size_t outer = binders_.size();
    boost::container::small_vector<std::pair<Typed*, Summary>, 4> inner;
    for (Loop& loop : typed.loops) {
      inner.emplace_back(&loop.source, visit(loop.source));
      binders_.push_back({loop.slot, loop.slot + 1});
      for (Typed& condition : loop.conditions) inner.emplace_back(&condition, visit(condition));
    }
    for (Typed& part : typed.parts) {
      inner.emplace_back(&part, visit(part));
      if (typed.kind == Typed::Kind::bind && binders_.size() == outer)
        binders_.push_back({typed.slot, typed.slot});
    }
    binders_.resize(outer);
    Summary all{0, !typed.loops.empty() || typed.kind == Typed::Kind::call || reads_whole_array(typed)};
    for (const auto& [part, summary] : inner)
      all = {all.binders | summary.binders, all.is_costly || summary.is_costly};
    if (outer < last_bit) all.binders &= (std::uint64_t{1} << outer) - 1;
    if (is_invariant(all) && can_keep(typed)) return all;
    for (const auto& [part, summary] : inner) {
      // `forall` and `exists` take their elements as they come.
      if (can_keep(typed) || part->kind != Typed::Kind::comprehension) keep(*part, summary);
    }
    return {all.binders, false};
  }

  std::vector<Loop>& loops_;
  Frame& frame_;
  /// The first and last slot of each loop and `let` around the expression, from the comprehension inwards.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> binders_;
  /// How many of the comprehension's own loops those include.
  size_t depth_ = 0;
};

}  // namespace

void hoist_invariants(Typed& comprehension, Frame& frame) {
  Hoister(comprehension.loops, frame).run(comprehension.parts[0]);
}

}  // namespace rewrite::minizinc
