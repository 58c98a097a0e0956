#include "term/store.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <limits>
#include <stdexcept>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rewrite {

Store::Store() {
  for (const char* name : {"integer", "boolean", "absent", "undefined"}) declare(name, 0);
  for (const char* name : {"real", "text"}) declare(name, trait::raw);
  for (const char* name : {"set", "list", "tuple"}) declare(name, 0);
}

Symbol Store::declare(std::string name, std::uint8_t traits) {
  if (heads_.size() > std::numeric_limits<std::uint16_t>::max()) {
    throw std::length_error("more than 65536 functions and operators are in use");
  }
  const std::uint64_t hash = XXH3_64bits(name.data(), name.size());
  heads_.push_back({std::move(name), hash, traits});
  return static_cast<Symbol>(heads_.size() - 1);
}

size_t Store::size() const {
  size_t total = 0;
  for (const NodeTable& shard : shards_) total += shard.size();
  return total;
}

void Store::trim() {
  for (NodeTable& shard : shards_) shard.free_replaced_slots();
}

std::uint32_t Store::take_ids() {
  const std::uint64_t first = free_id_.fetch_add(ids_at_once, std::memory_order_relaxed);
  if (first > std::numeric_limits<std::uint32_t>::max())
    throw std::length_error("more than 2^32 terms are in use");
  return static_cast<std::uint32_t>(first);
}

void Store::Free::operator()(void* block) const { std::free(block); }

std::span<std::byte> Store::allocate_block(size_t bytes) {
  // Terms are reached at random, so huge pages save both page faults and TLB misses.
  constexpr size_t huge_page = size_t{2} << 20;
  const size_t alignment = bytes >= huge_page ? huge_page : 64;
  bytes = (bytes + alignment - 1) / alignment * alignment;
  std::unique_ptr<void, Free> block(std::aligned_alloc(alignment, bytes));
  if (!block) throw std::bad_alloc();
  if (alignment == huge_page) madvise(block.get(), bytes, MADV_HUGEPAGE);
  const std::lock_guard guard(blocks_lock_);
  return {static_cast<std::byte*>(blocks_.emplace_back(std::move(block)).get()), bytes};
}

}  // namespace rewrite
