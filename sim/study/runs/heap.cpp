#include "sim/study/runs/heap.hpp"

#include <malloc.h>

namespace quaysim::study {
namespace {

void keep_on_heap([[maybe_unused]] int largest_block, [[maybe_unused]] int most_unused) {
#ifdef __GLIBC__
    ::mallopt(M_MMAP_THRESHOLD, largest_block);
    ::mallopt(M_TRIM_THRESHOLD, most_unused);
#endif
}

constexpr int kibibyte = 1024;
constexpr int mebibyte = 1024 * kibibyte;

}  // namespace

void keep_freed_memory() {
    keep_on_heap(4 * mebibyte, 16 * mebibyte);
}

void return_freed_memory() {
    keep_on_heap(128 * kibibyte, 16 * mebibyte);
}

}  // namespace quaysim::study
