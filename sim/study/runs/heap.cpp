#include "sim/study/runs/heap.hpp"

#include <malloc.h>

namespace quaysim::study {
namespace {

constexpr int kibibyte = 1024;
constexpr int mebibyte = 1024 * kibibyte;

void keep_on_heap([[maybe_unused]] int largest_block) {
#ifdef __GLIBC__
    ::mallopt(M_MMAP_THRESHOLD, largest_block);
    ::mallopt(M_TRIM_THRESHOLD, 16 * mebibyte);
#endif
}

}  // namespace

void keep_freed_memory() {
    keep_on_heap(4 * mebibyte);
}

void return_freed_memory() {
    keep_on_heap(128 * kibibyte);
}

}  // namespace quaysim::study
