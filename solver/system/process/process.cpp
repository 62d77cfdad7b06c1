#include "solver/system/process/process.h"

#include <unistd.h>

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace flowfront::process {

void keepFreedMemory() {
#ifdef __GLIBC__
    constexpr int kMostKept = 256 << 20;    // What a city's solve needs.
    constexpr int kLargestBlock = 32 << 20; // The most that glibc allows; larger ones are given back at once.
    mallopt(M_TRIM_THRESHOLD, kMostKept);
    mallopt(M_MMAP_THRESHOLD, kLargestBlock);
#endif
}

void shareOneMemoryPool() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
#endif
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

} // namespace flowfront::process
