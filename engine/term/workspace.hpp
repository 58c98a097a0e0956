#pragma once

#include <initializer_list>
#include <memory>
#include <string_view>
#include <vector>

#include "term/store.hpp"

namespace rewrite {

/// One thread's way to build terms. An *interned* term lives as long as the store. A *loose* term costs
/// no hashing and lives in scratch memory until `release`; it is interned if it becomes part of one that is.
class Workspace {
 public:
  explicit Workspace(Store& store) : store_(store) {}

  Store& store() const { return store_; }

  /// The term `head(arguments...)`, exactly as given: no rule runs.
  Term intern(Symbol head, Terms arguments);
  Term intern(Symbol head, std::initializer_list<Term> arguments) { return intern(head, Terms(arguments)); }
  /// Like `intern`, for interned arguments, but no term if the store does not have it yet.
  Term find(Symbol head, Terms arguments) { return find_or_add(head, arguments, store_.traits(head), false); }
  /// The interned term equal to `term`.
  Term share(Term term) { return term.has(trait::loose) ? share_loose(term) : term; }
  /// A node equal to no other, which `precedes` orders by `number`.
  Term numbered(Symbol head, std::uint32_t number, Terms arguments = {});

  Term loose(Symbol head, Terms arguments);
  Term loose(Symbol head, std::initializer_list<Term> arguments) { return loose(head, Terms(arguments)); }
  /// Room for a loose node. Fill every argument, then call `finish`.
  std::span<Term> start(Symbol head, size_t size);
  /// `arguments` is what `start` gave, or a prefix of it.
  Term finish(std::span<Term> arguments);

  Term real(double value);
  Term text(std::string_view value);
  Term list(Term shape, Terms elements);
  /// Indexed from 1.
  Term list(Terms elements) { return list(range(1, static_cast<std::int64_t>(elements.size())), elements); }
  Term range(std::int64_t low, std::int64_t high) {
    if (low > high) return Term::small_range(1, 0);
    if (low >= -Term::range_limit && high < Term::range_limit) return Term::small_range(low, high);
    return loose(Symbol::set, {Term::integer(low), Term::integer(high)});
  }

  struct Mark {
    size_t block;
    std::byte* next;
  };
  Mark mark() const { return {scratch_block_, scratch_next_}; }
  /// Frees every loose term made since the mark.
  void release(Mark mark) {
    if (mark.block != scratch_block_) enter_block(mark.block);
    scratch_next_ = mark.next;
  }

  /// Memory that lives as long as the store.
  std::span<Term> keep(Terms words);

  /// How often `intern` found its term already there.
  std::uint64_t shared_count() const { return shared_count_; }

 private:
  Term share_loose(Term term);
  Term find_or_add(Symbol head, Terms arguments, std::uint8_t traits, bool adds = true);
  std::uint32_t next_id();
  std::byte* allocate(size_t bytes);
  void grow_scratch(size_t bytes);
  void enter_block(size_t block);

  struct Block {
    std::unique_ptr<std::byte[]> memory;
    size_t size = 0;
  };

  Store& store_;
  std::span<std::byte> arena_;
  size_t next_arena_size_ = size_t{64} << 10;
  std::vector<Block> scratch_{1};
  size_t scratch_block_ = 0;
  std::byte* scratch_next_ = nullptr;
  std::byte* scratch_end_ = nullptr;
  std::uint64_t shared_count_ = 0;
  std::uint32_t free_id_ = 0;
};

inline std::span<Term> Workspace::start(Symbol head, size_t size) {
  const size_t bytes = sizeof(Node) + size * sizeof(Term);
  if (static_cast<size_t>(scratch_end_ - scratch_next_) < bytes) grow_scratch(bytes);
  Node* node = new (scratch_next_) Node;
  scratch_next_ += bytes;
  node->symbol = head;
  return {reinterpret_cast<Term*>(node + 1), size};
}

inline Term Workspace::finish(std::span<Term> arguments) {
  Node* node = reinterpret_cast<Node*>(arguments.data()) - 1;
  std::uint8_t traits = store_.traits(node->symbol) | trait::loose;
  if ((traits & (trait::raw | trait::opaque)) == 0) {
    for (const Term argument : arguments) {
      if (argument.is_node()) traits |= argument.node()->traits & trait::inherited;
    }
  }
  node->size = static_cast<std::uint32_t>(arguments.size());
  node->traits = traits;
  return Term(node);
}

inline Term Workspace::loose(Symbol head, Terms arguments) {
  const std::span<Term> room = start(head, arguments.size());
  for (size_t i = 0; i < arguments.size(); ++i) room[i] = arguments[i];
  return finish(room);
}

}  // namespace rewrite
