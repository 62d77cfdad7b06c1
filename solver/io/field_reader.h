#pragma once

#include "solver/io/block_reader.h"

namespace flowfront {

/// Reads the cells that hold an arc's values, in all the ways that tables and programs write them.
class FieldReader {
public:
    FieldReader(BlockReader& cells, const Reading& reading);

    /// Empty for an infinite cost or travel time, which means that the arc cannot be used.
    std::optional<FieldProfile> read(const Row& row, std::size_t place, ArcField field);

private:
    std::size_t remarkedColumn(std::size_t place) const;
    bool hasStep() const;
    FieldProfile unusedTransit(const Row& row, std::size_t place);
    bool listsSegments(std::size_t place) const;
    FieldProfile readTransit(const Row& row, std::size_t place, std::optional<DecimalMark> mark,
                             const std::string& text);

    BlockReader& cells_;
    const Reading& reading_;
    bool isOpenStreetMap_;
};

} // namespace flowfront
