#include "term/term_table.hpp"

#include <sys/mman.h>

#include <array>
#include <new>
#include <utility>

namespace rewrite {
namespace {

constexpr size_t directory_bytes = sizeof(void*) << (32 - Pages::id_bits);
constexpr size_t huge_page = size_t{2} << 20;

/// The system zeroes only what is touched, so a small model pays for little.
std::byte* map(size_t bytes) {
  void* memory = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return static_cast<std::byte*>(memory);
}

std::byte* map_huge(size_t bytes) {
  std::byte* const start = map(bytes + huge_page);
  const size_t lead = -reinterpret_cast<std::uintptr_t>(start) % huge_page;
  if (lead > 0) ::munmap(start, lead);
  ::munmap(start + lead + bytes, huge_page - lead);
  ::madvise(start + lead, bytes, MADV_HUGEPAGE);
  return start + lead;
}

/// Directories without pages, which this thread has given back. A small compilation makes dozens of tables,
/// and would spend more on mapping their directories than on using them.
struct SpareDirectories {
  std::array<void*, 64> memory;
  size_t count;
};
thread_local SpareDirectories spare;

void* take_directory() { return spare.count > 0 ? spare.memory[--spare.count] : map(directory_bytes); }

void give_back_directory(void* directory) {
  if (spare.count == spare.memory.size()) {
    ::munmap(directory, directory_bytes);
  } else {
    spare.memory[spare.count++] = directory;
  }
}

}  // namespace

Pages::Pages(size_t entry_bytes)
    : page_bytes_(entry_bytes << id_bits), directory_(static_cast<std::atomic<void*>*>(take_directory())) {}

Pages::Pages(Pages&& other) noexcept
    : page_bytes_(other.page_bytes_),
      directory_(std::exchange(other.directory_, nullptr)),
      limit_(other.limit_.exchange(0)) {}

Pages& Pages::operator=(Pages&& other) noexcept {
  std::swap(page_bytes_, other.page_bytes_);
  std::swap(directory_, other.directory_);
  limit_ = other.limit_.exchange(limit_);
  return *this;
}

Pages::~Pages() {
  clear();
  if (directory_ != nullptr) give_back_directory(directory_);
}

void* Pages::make(size_t index) {
  void* const page = index > 0 && page_bytes_ >= huge_page ? map_huge(page_bytes_) : map(page_bytes_);
  if (void* rival = nullptr; !directory_[index].compare_exchange_strong(rival, page)) {
    ::munmap(page, page_bytes_);
    return rival;
  }
  for (size_t known = limit_; known <= index && !limit_.compare_exchange_weak(known, index + 1);) {
  }
  return page;
}

void Pages::clear() {
  for (size_t index = limit_.exchange(0); index-- > 0;) {
    if (void* page = directory_[index].exchange(nullptr)) ::munmap(page, page_bytes_);
  }
}

}  // namespace rewrite
