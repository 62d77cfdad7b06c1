#pragma once

#include <optional>
#include <string>

namespace flowfront {

struct Conversion {
    std::string text; ///< The converted text, up to the first byte that is not valid.
    bool valid = true;
};

/// Converts with the system's iconv; empty if that does not know the encoding.
std::optional<Conversion> convertToUtf8(std::string_view bytes, const std::string& encoding);

} // namespace flowfront
