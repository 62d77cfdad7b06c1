// Large blocks ask the kernel for large pages. A solve touches most of its memory once, and with pages of 4 KB the
// faults can take a quarter of its time. The library leaves this choice to the program that it is part of.

#include <sys/mman.h>

#include <atomic>
#include <cstdlib>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef MADV_HUGEPAGE

namespace {

constexpr std::size_t kLargePage = std::size_t{2} << 20;
/// Only so much in all, which covers the extreme points of a city. A long search frees and fetches large blocks over
/// and over, and aligned ones would leave the heap full of holes.
constexpr std::size_t kMostInLargePages = std::size_t{300} << 20;

std::atomic<std::size_t> askedFor = 0;

/// Blocks in large pages get mappings of their own, so that one that is freed leaves no hole in the heap. Later ones
/// come from the heap, which uses them again without new faults.
void mapLargeBlocks([[maybe_unused]] bool isApart) {
#ifdef __GLIBC__
    constexpr int kLargestInHeap = 32 << 20; // The most that glibc allows.
    mallopt(M_MMAP_THRESHOLD, isApart ? static_cast<int>(kLargePage / 2) : kLargestInHeap);
    mallopt(M_TRIM_THRESHOLD, 2 * kLargestInHeap);
#endif
}

bool getsLargePages(std::size_t size) {
    if (size < kLargePage / 2 || size > kMostInLargePages)
        return false;
    const std::size_t before = askedFor.fetch_add(size);
    const bool isWithinLimit = before + size <= kMostInLargePages;
    if (before == 0 || (before <= kMostInLargePages && !isWithinLimit))
        mapLargeBlocks(isWithinLimit);
    return isWithinLimit;
}

void* allocate(std::size_t size) {
    if (!getsLargePages(size))
        return std::malloc(size == 0 ? 1 : size);
    const std::size_t rounded = (size + kLargePage - 1) / kLargePage * kLargePage;
    void* block = std::aligned_alloc(kLargePage, rounded);
    if (block)
        madvise(block, rounded, MADV_HUGEPAGE); // Only advice, so a refusal changes nothing.
    return block;
}

} // namespace

// Not inlined, or GCC takes each pair of them for a new that is matched by a free.
[[gnu::noinline]] void* operator new(std::size_t size) {
    if (void* block = allocate(size))
        return block;
    throw std::bad_alloc();
}

// A sanitizer would otherwise supply its own, which does not match the delete below.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return allocate(size);
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}

#endif
