#pragma once

#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "minizinc/check/diagnostics.hpp"
#include "minizinc/library.hpp"
#include "minizinc/runtime.hpp"
#include "minizinc/typed.hpp"
#include "rewrite/rule_file.hpp"

namespace rewrite::minizinc {

/// Says which rules need checking. A built-in rule waits until the model can give rise to what it matches, so
/// a small model pays for few of them.
class Agenda {
 public:
  struct Entry {
    const RuleText* text;
    size_t rank;
    ast::Expression match;
  };

  Agenda(Library& library, Runtime& runtime) : library_(library), runtime_(runtime) {}

  /// The user's rules are due at once, and the built-in ones too if `all_are_due`.
  void add(const std::vector<RuleText>& rules, bool all_are_due, Diagnostics& diagnostics);
  /// Says that a term with this name at its head, or of this type, may arise.
  void wake(const std::string& name);
  void wake(const Type& type);

  /// Whether a rule with this name at the top of its pattern is due.
  bool has_due_rule_on(const std::string& name) const;
  /// Gives each due rule to `check`, and also those that fall due meanwhile.
  void drain(const std::function<void(const Entry&)>& check);
  /// The rank that follows the last of the user's rules.
  size_t first_built_in_rank() const { return first_built_in_rank_; }

 private:
  bool is_canonical_form(const std::string& name);
  void schedule(Entry rule);

  Library& library_;
  Runtime& runtime_;
  /// By a name that they wait for.
  std::unordered_map<std::string, std::vector<Entry>> waiting_;
  std::unordered_set<std::string> awake_;
  std::deque<Entry> due_;
  size_t first_built_in_rank_ = 0;
};

}  // namespace rewrite::minizinc
