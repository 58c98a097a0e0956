#pragma once

#include <vector>

#include "term/term_table.hpp"

namespace rewrite::flat {

/// Groups of keys, each named by its leader. The caller chooses who leads.
///
/// `Links` has `Key next(Key) const`, which gives a leader itself, and `void link(Key, Key)`.
template <typename Key, typename Links>
class BasicUnionFind {
 public:
  explicit BasicUnionFind(Links links = {}) : links_(std::move(links)) {}

  /// Safe on many threads at once.
  Key leader(Key key) const {
    for (Key next = links_.next(key); next != key; next = links_.next(key)) key = next;
    return key;
  }

  /// Like `leader`, but it shortens the way for the next call.
  Key find(Key key) {
    const Key first = leader(key);
    while (key != first) {
      const Key next = links_.next(key);
      if (next != first) links_.link(key, first);
      key = next;
    }
    return first;
  }

  /// Both are leaders, and `follower` ceases to be one.
  void attach(Key follower, Key first) { links_.link(follower, first); }

 private:
  Links links_;
};

class IndexLinks {
 public:
  std::uint32_t next(std::uint32_t index) const { return index < next_.size() ? next_[index] : index; }
  void link(std::uint32_t index, std::uint32_t next) {
    while (next_.size() <= index) next_.push_back(static_cast<std::uint32_t>(next_.size()));
    next_[index] = next;
  }

 private:
  std::vector<std::uint32_t> next_;
};

class TermLinks {
 public:
  Term next(Term term) const { return term.is_open() && next_.get(term) ? next_.get(term) : term; }
  void link(Term term, Term next) { next_[term] = next; }

 private:
  TermTable<Term> next_;
};

/// Of numbers from 0 on.
using UnionFind = BasicUnionFind<std::uint32_t, IndexLinks>;
/// Of interned terms. A value can only lead.
using TermUnionFind = BasicUnionFind<Term, TermLinks>;

}  // namespace rewrite::flat
