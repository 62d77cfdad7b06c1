// The libFuzzer entry point. FLOWFRONT_FUZZ names the parser; tests/fuzz/run builds and runs them all.

#include "tests/support/fuzz_readers.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("FLOWFRONT_FUZZ");
    static const auto& read = flowfront::test::fuzzReaders().at(name ? name : "json");
    read({reinterpret_cast<const char*>(data), size});
    return 0;
}
