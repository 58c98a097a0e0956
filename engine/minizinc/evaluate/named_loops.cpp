#include "minizinc/evaluate/named_loops.hpp"

#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool is_named(const Typed& typed) {
  if (typed.builtin != "annotated" || !typed.type.is_formula()) return false;
  const Typed& name = typed.parts[1];
  return name.kind != Typed::Kind::constant || !name.value.as_text().empty();
}

class Search {
 public:
  std::unordered_set<const Typed*> run(const Checked& checked) && {
    // A recursive function is seen to hold a name only once its body has been walked.
    for (size_t known = ~size_t{0}; std::exchange(known, naming_.size()) != naming_.size();) {
      entered_.clear();
      for (const Body& constraint : checked.constraints) visit(constraint.value, false);
    }
    return std::move(loops_);
  }

 private:
  /// Whether evaluating `typed` may reach a name.
  bool visit(const Typed& typed, bool is_inside) {
    check_stack();
    bool reaches = is_named(typed);
    is_inside |= reaches;
    for (const Typed& part : typed.parts) reaches |= visit(part, is_inside);
    if (const Instance* callee = typed.instance; callee != nullptr && callee->body && !callee->is_built_in) {
      if (entered_.emplace(callee, is_inside).second && visit(callee->body->value, is_inside))
        naming_.insert(callee);
      reaches |= naming_.contains(callee);
    }
    if (!typed.loops.empty() && (is_inside || reaches)) loops_.insert(&typed);
    return reaches;
  }

  std::unordered_set<const Typed*> loops_;
  std::unordered_set<const Instance*> naming_;
  std::set<std::pair<const Instance*, bool>> entered_;
};

}  // namespace

std::unordered_set<const Typed*> find_named_loops(const Checked& checked) { return Search().run(checked); }

}  // namespace rewrite::minizinc
