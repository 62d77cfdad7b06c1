#pragma once

#include "solver/io/columns.h"
#include "solver/io/values.h"

#include <filesystem>

namespace flowfront {

enum class Rounding { Down, Nearest, Up, None };

/// What a file does not say itself. Anything left empty is taken from the file, or has a default.
struct ImportOptions {
    /// A node table, or a TNTP file of coordinates.
    std::optional<std::filesystem::path> nodesFile{};
    /// All three or none. They replace the file's supplies by one that may leave and arrive at any time.
    std::optional<std::string> source{};
    std::optional<std::string> sink{};
    std::optional<Decimal> amount{};
    std::optional<Time> horizon{};
    std::string encoding{};

    std::optional<DecimalMark> decimalMark{};
    /// Headers of arc columns to use instead of the usual ones; an empty one says that there is no such column.
    /// For TNTP, the two costs.
    std::map<Column, std::string> columns{};

    /// TNTP: the length of a time step, and the span that capacities are given for, in the unit of its travel times.
    Decimal timeStep = 1;
    Decimal capacityPeriod = 60;
    Rounding capacityRounding = Rounding::Down;
};

} // namespace flowfront
