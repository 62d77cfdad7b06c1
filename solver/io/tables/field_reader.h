#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Reads the cells that hold an arc's values, in all the ways that tables and programs write them.
class FieldReader {
public:
    FieldReader(BlockReader& cells, Reading& reading);

    /// Reads one cell as a value of `field`. An infinite cost or travel time closes the arc, and gives the field's
    /// default value.
    ArcValue read(const Row& row, std::size_t place, ArcField field);

private:
    std::size_t remarkedColumn(std::size_t place) const;
    std::optional<TimeUnit> statedUnit(const Row& row, std::size_t place) const;
    FieldProfile unusedTransit(const Row& row, std::size_t place);
    bool isUnpriced(const Row& row) const;
    bool listsSegments(std::size_t place) const;
    ArcValue readTransit(const Row& row, std::size_t place, const Decimal& time);

    BlockReader& cells_;
    Reading& reading_;
    bool isOpenStreetMap_;
};

} // namespace flowfront
