#include "solver/system/memory.h"

#include "solver/model/error.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <limits>

namespace flowfront {
namespace {

std::uint64_t installedMemory() {
    const std::int64_t physical = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    std::uint64_t most = physical > 0 ? physical : std::numeric_limits<std::uint64_t>::max();
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
        if (std::uint64_t container = 0; std::ifstream(path) >> container && container > 0)
            most = std::min(most, container);
    return most;
}

} // namespace

std::uint64_t memoryLimit() {
    static const std::uint64_t installed = installedMemory();
    std::uint64_t most = installed;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0)
            most = std::min<std::uint64_t>(most, limit.rlim_cur);
    return most;
}

void requireMemory(std::uint64_t bytes, const std::string& what) {
    constexpr std::uint64_t kNeverTooMuch = std::uint64_t{16} << 20;
    if (bytes > kNeverTooMuch && bytes > memoryLimit())
        throw InputError(fmt::format("{} needs about {} MB; the limit is the {} MB of memory that this machine allows",
                                     what, bytes >> 20, memoryLimit() >> 20));
}

} // namespace flowfront
