#pragma once

#include <atomic>
#include <type_traits>

#include "term/term.hpp"

namespace rewrite {

/// Zeroed memory in pages of a fixed size, each mapped when it is first asked for.
class Pages {
 public:
  /// The low bits of a node's id are its place in a page.
  static constexpr int id_bits = 17;

  explicit Pages(size_t entry_bytes);
  Pages(Pages&& other) noexcept;
  Pages& operator=(Pages&& other) noexcept;
  ~Pages();

  /// Null if the page has not been made.
  void* find(size_t index) const { return directory_[index].load(std::memory_order_acquire); }
  void* make(size_t index);
  void clear();

 private:
  size_t page_bytes_;
  std::atomic<void*>* directory_;
  /// No page from this one on has been made.
  std::atomic<size_t> limit_ = 0;
};

/// An entry for each interned node, which starts as zero bytes. This is where a pass keeps what it knows of
/// terms. Threads may use different entries at once; an entry that they share must be atomic.
template <typename Entry>
class TermTable {
  static_assert(std::is_trivially_destructible_v<Entry>);

 public:
  Entry& operator[](Term node) {
    const std::uint32_t id = node.node()->id;
    void* page = pages_.find(id >> Pages::id_bits);
    if (page == nullptr) [[unlikely]]
      page = pages_.make(id >> Pages::id_bits);
    return static_cast<Entry*>(page)[id & mask];
  }

  /// Takes no memory. A loose node has the zero entry.
  const Entry& get(Term node) const {
    const std::uint32_t id = node.node()->id;
    const void* page = pages_.find(id >> Pages::id_bits);
    return page == nullptr ? zero : static_cast<const Entry*>(page)[id & mask];
  }

  /// Gives the memory back. Not safe while other threads use the table.
  void clear() { pages_.clear(); }

 private:
  static constexpr std::uint32_t mask = (std::uint32_t{1} << Pages::id_bits) - 1;
  static inline const Entry zero{};

  Pages pages_{sizeof(Entry)};
};

/// A word that is valid for one round. Racing writers store the same value.
class Stamped {
 public:
  std::uint64_t get(std::uint32_t round) const {
    return stamp_.load(std::memory_order_acquire) == round ? word_.load(std::memory_order_relaxed) : 0;
  }
  void set(std::uint32_t round, std::uint64_t value) {
    word_.store(value, std::memory_order_relaxed);
    stamp_.store(round, std::memory_order_release);
  }

 private:
  std::atomic<std::uint64_t> word_{0};
  std::atomic<std::uint32_t> stamp_{0};
};

}  // namespace rewrite
