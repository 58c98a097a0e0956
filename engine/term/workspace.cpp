#include "term/workspace.hpp"

#include <algorithm>
#include <atomic>
#include <boost/container/small_vector.hpp>
#include <cstring>

namespace rewrite {
namespace {

/// Set in the hash of every node but a numbered one, so that those come first in the order of terms.
constexpr std::uint64_t unnumbered = std::uint64_t{1} << 63;

}  // namespace

Term Workspace::intern(Symbol head, Terms arguments) {
  std::uint8_t traits = store_.traits(head);
  if ((traits & trait::raw) != 0) return find_or_add(head, arguments, traits);
  std::uint8_t below = 0;
  for (const Term argument : arguments) {
    if (argument.is_node()) below |= argument.node()->traits;
  }
  if ((traits & trait::opaque) == 0) traits |= below & trait::inherited;
  if ((below & trait::loose) == 0) return find_or_add(head, arguments, traits);
  boost::container::small_vector<Term, 16> shared(arguments.begin(), arguments.end());
  for (Term& argument : shared) argument = share(argument);
  return find_or_add(head, {shared.data(), shared.size()}, traits);
}

Term Workspace::find_or_add(Symbol head, Terms arguments, std::uint8_t traits, bool adds) {
  std::uint64_t hash = store_.heads_[Store::index(head)].hash;
  const bool raw = (traits & trait::raw) != 0;
  for (const Term argument : arguments)
    hash = mix_hash(hash, raw ? argument.bits() : structural_hash(argument));
  hash |= unnumbered;
  const auto matches = [&](Node* node) {
    const bool is_same = node->symbol == head && std::ranges::equal(Term(node).arguments(), arguments);
    shared_count_ += is_same ? 1 : 0;
    return is_same;
  };
  const auto make = [&]() -> Node* {
    if (!adds) return nullptr;
    Node* node = new (allocate(sizeof(Node) + arguments.size_bytes())) Node;
    node->hash = hash;
    node->id = next_id();
    node->size = static_cast<std::uint32_t>(arguments.size());
    node->symbol = head;
    node->traits = traits;
    std::ranges::copy(arguments, reinterpret_cast<Term*>(node + 1));
    return node;
  };
  NodeTable& shard = store_.shards_[(hash >> 32) & ((1U << Store::shard_bits) - 1)];
  Node* const found = shard.find_or_add(hash, matches, make);
  return found == nullptr ? Term() : Term(found);
}

Term Workspace::share_loose(Term term) {
  // A loose node remembers its interned twin, so a large array is hashed once however often it is passed.
  const std::atomic_ref twin(term.node()->hash);
  if (const std::uint64_t known = twin.load(std::memory_order_acquire); known != 0)
    return Term::from_bits(known);
  const Term shared = intern(term.symbol(), term.arguments());
  twin.store(shared.bits(), std::memory_order_release);
  return shared;
}

Term Workspace::numbered(Symbol head, std::uint32_t number, Terms arguments) {
  Node* node = new (allocate(sizeof(Node) + arguments.size_bytes())) Node;
  node->hash = std::uint64_t{number} << 3;
  node->id = next_id();
  node->size = static_cast<std::uint32_t>(arguments.size());
  node->symbol = head;
  node->traits = store_.traits(head);
  std::ranges::transform(arguments, reinterpret_cast<Term*>(node + 1),
                         [&](Term term) { return share(term); });
  return Term(node);
}

Term Workspace::real(double value) {
  // Adding zero turns -0.0 into 0.0, so that equal numbers are one term.
  return intern(Symbol::real, {Term::from_bits(std::bit_cast<std::uint64_t>(value + 0.0))});
}

Term Workspace::text(std::string_view value) {
  const std::span<Term> room = start(Symbol::text, 1 + (value.size() + sizeof(Term) - 1) / sizeof(Term));
  room.back() = Term();
  room[0] = Term::from_bits(value.size());
  std::ranges::copy(value, reinterpret_cast<char*>(room.data() + 1));
  return finish(room);
}

Term Workspace::list(Term shape, Terms elements) {
  const std::span<Term> room = start(Symbol::list, elements.size() + 1);
  room[0] = shape;
  std::ranges::copy(elements, room.begin() + 1);
  return finish(room);
}

std::span<Term> Workspace::keep(Terms words) {
  auto* kept = reinterpret_cast<Term*>(allocate(words.size_bytes()));
  std::ranges::copy(words, kept);
  return {kept, words.size()};
}

std::uint32_t Workspace::next_id() {
  if (free_id_ % Store::ids_at_once == 0) free_id_ = store_.take_ids();
  return free_id_++;
}

std::byte* Workspace::allocate(size_t bytes) {
  constexpr size_t largest_arena = size_t{2} << 20;
  if (bytes > arena_.size()) {
    if (bytes > largest_arena / 8) return store_.allocate_block(bytes).data();
    arena_ = store_.allocate_block(std::max(bytes, next_arena_size_));
    next_arena_size_ = std::min(largest_arena, next_arena_size_ * 4);
  }
  std::byte* memory = arena_.data();
  arena_ = arena_.subspan(bytes);
  return memory;
}

void Workspace::grow_scratch(size_t bytes) {
  constexpr size_t smallest_block = size_t{64} << 10;
  const size_t next = scratch_block_ + 1;
  if (next == scratch_.size()) scratch_.emplace_back();
  if (scratch_[next].size < bytes) {
    const size_t size = std::max(bytes, smallest_block);
    scratch_[next] = {std::make_unique_for_overwrite<std::byte[]>(size), size};
  }
  enter_block(next);
}

void Workspace::enter_block(size_t block) {
  scratch_block_ = block;
  scratch_next_ = scratch_[block].memory.get();
  scratch_end_ = scratch_next_ + scratch_[block].size;
}

}  // namespace rewrite
