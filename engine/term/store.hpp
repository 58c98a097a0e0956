#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "term/node_table.hpp"

namespace rewrite {

/// Owns the interned terms, so that equal terms are one node. Threads reach it through a `Workspace` each.
class Store {
 public:
  Store();

  /// A new head. Not safe while terms are being built on other threads.
  Symbol declare(std::string name, std::uint8_t traits = trait::open);
  /// Changes only what `name` returns.
  void rename(Symbol symbol, std::string name) { heads_[index(symbol)].name = std::move(name); }
  /// Gives later nodes of this head more traits.
  void add_traits(Symbol symbol, std::uint8_t traits) { heads_[index(symbol)].traits |= traits; }

  const std::string& name(Symbol symbol) const { return heads_[index(symbol)].name; }
  std::uint8_t traits(Symbol symbol) const { return heads_[index(symbol)].traits; }
  /// The number of interned nodes. Not safe while terms are being built on other threads.
  size_t size() const;
  /// Frees what the tables have outgrown. Not safe while terms are being built on other threads.
  void trim();

  static size_t index(Symbol symbol) { return static_cast<size_t>(symbol); }

 private:
  friend class Workspace;

  struct Head {
    std::string name;
    std::uint64_t hash = 0;
    std::uint8_t traits = 0;
  };

  struct Free {
    void operator()(void* block) const;
  };

  static constexpr int shard_bits = 8;
  static constexpr std::uint32_t ids_at_once = 1024;

  std::span<std::byte> allocate_block(size_t bytes);
  /// The first of `ids_at_once` ids for nodes.
  std::uint32_t take_ids();

  std::vector<Head> heads_;
  std::vector<NodeTable> shards_{size_t{1} << shard_bits};
  std::atomic<std::uint64_t> free_id_ = ids_at_once;
  std::mutex blocks_lock_;
  std::vector<std::unique_ptr<void, Free>> blocks_;
};

}  // namespace rewrite
