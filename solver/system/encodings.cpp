#include "solver/system/encodings.h"

#include <iconv.h>

#include <cstdint>

namespace flowfront {

std::optional<Conversion> convertToUtf8(std::string_view bytes, const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t inLeft = bytes.size(), outLeft = text.size();
    const bool valid = iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<std::size_t>(-1);
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return Conversion{std::move(text), valid};
}

} // namespace flowfront
