#pragma once

// Giving errors their place.

#include "solver/io/text.h"
#include "solver/io/values.h"

namespace flowfront {

/// Calls read(), and starts its errors with a name. Numbers that overflow are bad input too.
template <class Read>
auto naming(const std::string& name, Read read) {
    try {
        return read();
    } catch (const AmbiguousNumber& error) {
        throw AmbiguousNumber(name + error.what());
    } catch (const InputError& error) {
        throw InputError(name + error.what(), error.setting());
    } catch (const std::overflow_error& error) {
        throw InputError(name + error.what());
    }
}

/// Calls visit(number, line) for each line that is not blank, and starts its errors with that number. Returns the
/// number of the last line.
template <class Visit>
std::size_t forEachLine(std::string_view text, Visit visit) {
    std::size_t number = 0;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        ++number;
        try {
            if (const std::string_view line = text.substr(start, end - start); !trimmed(line).empty())
                visit(number, line);
        } catch (const std::runtime_error& error) {
            throw InputError("line " + std::to_string(number) + ": " + error.what());
        }
    }
    return number;
}

} // namespace flowfront
