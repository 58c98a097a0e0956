#include "rewrite/matcher.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "rewrite/machine.hpp"

namespace rewrite {
namespace {

/// The pattern in every order that commutativity allows, the written one first.
std::vector<Pattern> orders(const Pattern& pattern) {
  Pattern bare = pattern;
  bare.parts.clear();
  std::vector<Pattern> results{bare};
  for (const Pattern& part : pattern.parts) {
    const std::vector<Pattern> choices = orders(part);
    std::vector<Pattern> extended;
    for (const Pattern& result : results) {
      for (const Pattern& choice : choices) extended.emplace_back(result).parts.push_back(choice);
    }
    results = std::move(extended);
  }
  if (pattern.commutative && pattern.parts.size() == 2) {
    for (size_t i = 0, written = results.size(); i < written; ++i) {
      Pattern swapped = results[i];
      std::swap(swapped.parts[0], swapped.parts[1]);
      results.push_back(std::move(swapped));
    }
  }
  return results;
}

void cut(Machine& machine, Term list, size_t position, Term* halves) {
  halves[0] = machine.list(list.elements().first(position));
  halves[1] = machine.list(list.elements().subspan(position));
}

}  // namespace

/// Splits a pattern into the tests on heads that the tree makes, and the steps that remain.
class Matcher::VariantCompiler {
 public:
  VariantCompiler(const Rule& rule, const Pattern& pattern) : next_slot(rule.frame_size) {
    for (std::uint32_t i = 0; i < pattern.parts.size(); ++i) {
      load({Step::Kind::argument, 0, 0, i}, pattern.parts[i], Path{static_cast<std::uint8_t>(i)});
    }
  }

  std::vector<Step> steps;
  std::vector<std::pair<Path, Symbol>> tests;
  std::uint32_t next_slot;

 private:
  void load(Step step, const Pattern& pattern, const std::optional<Path>& path) {
    if (pattern.kind == Pattern::Kind::anything) return;
    const bool binds = pattern.kind == Pattern::Kind::variable && !bound_.contains(pattern.slot);
    step.to = binds ? pattern.slot : next_slot++;
    steps.push_back(step);
    check(step.to, pattern, path);
  }

  void test_head(std::uint32_t slot, Symbol head, const std::optional<Path>& path) {
    if (path) {
      tests.emplace_back(*path, head);
    } else {
      steps.push_back({Step::Kind::head, slot, 0, static_cast<std::uint32_t>(head)});
    }
  }

  /// `path` is missing below a view or a list, where the tree cannot look.
  void check(std::uint32_t slot, const Pattern& pattern, const std::optional<Path>& path) {
    const auto count = static_cast<std::uint32_t>(pattern.parts.size());
    switch (pattern.kind) {
      case Pattern::Kind::anything:
        return;
      case Pattern::Kind::variable:
        if (!bound_.insert(pattern.slot).second)
          return steps.push_back({Step::Kind::same, slot, pattern.slot});
        if (slot != pattern.slot) steps.push_back({Step::Kind::copy, slot, pattern.slot});
        if (pattern.closed) steps.push_back({Step::Kind::closed, slot});
        return;
      case Pattern::Kind::literal:
        test_head(slot, pattern.value.symbol(), path);
        return steps.push_back({Step::Kind::literal, slot, 0, 0, pattern.value});
      case Pattern::Kind::application:
        test_head(slot, pattern.head, path);
        if (pattern.view != nullptr)
          return take_apart({Step::Kind::view, slot, 0, 0, {}, pattern.view}, pattern);
        for (std::uint32_t i = 0; i < count; ++i) {
          std::optional<Path> below = path;
          if (below) below->push_back(static_cast<std::uint8_t>(i));
          load({Step::Kind::child, slot, 0, i}, pattern.parts[i], below);
        }
        return;
      case Pattern::Kind::list:
        test_head(slot, Symbol::list, path);
        steps.push_back({Step::Kind::size, slot, 0, count + 1});
        for (std::uint32_t i = 0; i < count; ++i)
          load({Step::Kind::child, slot, 0, i + 1}, pattern.parts[i], {});
        return;
      case Pattern::Kind::concatenation:
        test_head(slot, Symbol::list, path);
        return take_apart(cut_for(slot, pattern.parts[0], pattern.parts[1]), pattern);
    }
  }

  static Step cut_for(std::uint32_t slot, const Pattern& front, const Pattern& back) {
    const auto length = [](const Pattern& list) { return static_cast<std::uint32_t>(list.parts.size()); };
    if (front.kind == Pattern::Kind::list) return {Step::Kind::cut_front, slot, 0, length(front)};
    if (back.kind == Pattern::Kind::list) return {Step::Kind::cut_back, slot, 0, length(back)};
    return {Step::Kind::cut_any, slot};
  }

  void take_apart(Step step, const Pattern& pattern) {
    step.to = next_slot;
    next_slot += static_cast<std::uint32_t>(pattern.parts.size());
    steps.push_back(step);
    for (std::uint32_t i = 0; i < pattern.parts.size(); ++i) check(step.to + i, pattern.parts[i], {});
  }

  std::set<std::uint32_t> bound_;
};

Matcher::Matcher(const std::vector<const Rule*>& rules) {
  std::vector<Row> rows;
  for (const Rule* rule : rules) {
    for (const Pattern& pattern : orders(rule->pattern)) {
      VariantCompiler compiled(*rule, pattern);
      frame_size_ = std::max(frame_size_, compiled.next_slot);
      rows.push_back({static_cast<std::uint32_t>(variants_.size()), std::move(compiled.tests)});
      variants_.push_back({rule, std::move(compiled.steps)});
    }
  }
  if (!rows.empty()) grow_tree(rows);
}

std::uint32_t Matcher::grow_tree(const std::vector<Row>& rows) {
  const auto index = static_cast<std::uint32_t>(tree_.size());
  tree_.emplace_back();
  Branch branch;
  const auto undecided = std::ranges::find_if(rows, [](const Row& row) { return !row.tests.empty(); });
  if (undecided == rows.end()) {
    for (const Row& row : rows) branch.variants.push_back(row.variant);
  } else {
    // A row's tests are in preorder, so the parent of its first path has been tested already.
    branch.path = undecided->tests.front().first;
    const auto test_of = [&](const Row& row) {
      return std::ranges::find(row.tests, branch.path, &std::pair<Path, Symbol>::first);
    };
    const auto rows_for = [&](std::optional<Symbol> head) {
      std::vector<Row> kept;
      for (const Row& row : rows) {
        const auto test = test_of(row);
        if (test != row.tests.end() && test->second != head) continue;
        std::erase_if(kept.emplace_back(row).tests,
                      [&](const auto& other) { return other.first == branch.path; });
      }
      return kept;
    };
    std::set<Symbol> heads;
    for (const Row& row : rows) {
      if (const auto test = test_of(row); test != row.tests.end()) heads.insert(test->second);
    }
    for (const Symbol head : heads) branch.cases.emplace_back(head, grow_tree(rows_for(head)));
    branch.otherwise = grow_tree(rows_for(std::nullopt));
  }
  tree_[index] = std::move(branch);
  return index;
}

Term Matcher::rewrite(Machine& machine, Terms arguments) const {
  const Branch* branch = tree_.data();
  while (!branch->path.empty()) {
    Term subject = arguments[branch->path[0]];
    for (size_t i = 1; i < branch->path.size(); ++i) subject = subject[branch->path[i]];
    const Symbol head = subject.symbol();
    std::uint32_t next = branch->otherwise;
    for (const auto& [symbol, target] : branch->cases) {
      if (symbol == head) {
        next = target;
        break;
      }
    }
    branch = &tree_[next];
  }
  Term* frame = REWRITE_FRAME(frame_size_);
  for (const std::uint32_t index : branch->variants) {
    const Variant& variant = variants_[index];
    const Rule& rule = *variant.rule;
    if (rule.first_stage > machine.program().stage || (rule.root_only && !machine.root)) continue;
    if (rule.is_matched_by_client && machine.quotes) continue;
    if (matches(machine, variant, 0, arguments, frame)) return machine.fire(rule, arguments, frame);
  }
  return {};
}

bool Matcher::matches(Machine& machine, const Variant& variant, size_t first_step, Terms arguments,
                      Term* frame) {
  for (size_t i = first_step; i < variant.steps.size(); ++i) {
    const Step& step = variant.steps[i];
    switch (step.kind) {
      case Step::Kind::argument:
        frame[step.to] = arguments[step.number];
        break;
      case Step::Kind::child:
        frame[step.to] = frame[step.from][step.number];
        break;
      case Step::Kind::copy:
        frame[step.to] = frame[step.from];
        break;
      case Step::Kind::head:
        if (!frame[step.from].is(static_cast<Symbol>(step.number))) return false;
        break;
      case Step::Kind::size:
        if (frame[step.from].size() != step.number) return false;
        break;
      case Step::Kind::literal:
        if (!equal(frame[step.from], step.value)) return false;
        break;
      case Step::Kind::same:
        if (!equal(frame[step.from], frame[step.to])) return false;
        break;
      case Step::Kind::closed:
        if (frame[step.from].is_open()) return false;
        break;
      case Step::Kind::cut_front:
      case Step::Kind::cut_back: {
        const size_t length = frame[step.from].elements().size();
        if (length < step.number) return false;
        const size_t position = step.kind == Step::Kind::cut_front ? step.number : length - step.number;
        cut(machine, frame[step.from], position, frame + step.to);
        break;
      }
      case Step::Kind::view:
      case Step::Kind::cut_any:
        return search(machine, variant, i, arguments, frame);
    }
  }
  const Rule& rule = *variant.rule;
  if (!rule.guard) return true;
  // A guard can recurse without any rule firing, so it counts against the limit too.
  const Machine::Step step(machine, rule.name, rule.at);
  return rule.guard->run(machine, frame).is_true();
}

/// Backtracks over the choices of one step.
bool Matcher::search(Machine& machine, const Variant& variant, size_t step, Terms arguments, Term* frame) {
  const Step& choice_point = variant.steps[step];
  const Term subject = frame[choice_point.from];
  for (size_t choice = 0;; ++choice) {
    const Workspace::Mark mark = machine.mark();
    if (choice_point.kind == Step::Kind::view) {
      if (!choice_point.view(machine, subject, choice, frame + choice_point.to)) return false;
    } else {
      if (choice > subject.elements().size()) return false;
      cut(machine, subject, choice, frame + choice_point.to);
    }
    if (matches(machine, variant, step + 1, arguments, frame)) return true;
    machine.release(mark);
  }
}

}  // namespace rewrite
