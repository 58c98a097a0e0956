#pragma once

#include "flat/problem.hpp"
#include "flat/store_rule.hpp"

namespace rewrite::flat {

/// Applies one rule over several roots, or one that implies a constraint. It remembers what it has fired on.
class JointRule {
 public:
  explicit JointRule(const StoreRule& rule) : rule_(rule) {}

  /// Fires on each match among the roots as they stand. Where two matches would replace the same root, that
  /// of the earlier roots wins. Returns whether there was one.
  bool apply(Machine& machine, Problem& problem);

 private:
  /// Its roots and its frame are runs of `places_` and `frames_`.
  struct Match {
    size_t first_place;
    size_t count;
  };

  std::vector<std::uint32_t> candidates(Machine& machine, const Problem& problem);
  std::uint64_t hash_of_set(std::span<const std::uint32_t> places) const;
  bool offer(const Problem& problem, std::span<const std::uint32_t> places);
  void find_by_join(Machine& machine, const Problem& problem, std::span<const std::uint32_t> places);
  void find_by_collecting(Machine& machine, const Problem& problem, std::span<const std::uint32_t> places);
  std::uint64_t fingerprint(std::span<const std::uint32_t> places) const;
  bool accept(Machine& machine, const Problem& problem, std::span<const std::uint32_t> places, Term* frame);
  void bind(Machine& machine, const Problem& problem, std::span<const std::uint32_t> places, Term* frame,
            std::span<Term> bindings) const;
  void fire(Machine& machine, Problem& problem);

  const StoreRule& rule_;
  /// By place; 0 for a root that is no candidate.
  std::vector<std::uint64_t> hashes_;
  std::vector<Match> matches_;
  std::vector<std::uint32_t> places_;
  std::vector<Term> frames_;
  TermTable<bool> was_offered_;
  /// Sorted.
  std::vector<std::uint64_t> fired_on_;
  /// Of the candidates that the last search left, and the domains that it saw.
  std::optional<std::pair<std::uint64_t, std::uint32_t>> last_seen_;
};

}  // namespace rewrite::flat
