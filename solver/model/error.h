#pragma once

#include <stdexcept>

namespace flowfront {

/// Input that is malformed, or past a stated limit. The message names the place and the cause and is fit to show.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace flowfront
