#pragma once

// The columns of a table of nodes that describe sites: production costs, opening stock, storage and shortage.

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Collects those columns from all tables, since a site's storage may be spread over several.
class SiteReader {
public:
    explicit SiteReader(Reading& reading) : reading_(reading) {}

    /// Reads one row. With a period, its values hold from then until the site's next row. Throws InputError.
    void read(BlockReader& cells, const Row& row, NodeId id, std::optional<Period> period);
    /// Gives the nodes their costs, and returns the loops on which they store. Adds notes on what it assumed.
    std::vector<Arc> finish();

private:
    /// By time.
    using Values = std::map<Time, FieldProfile>;

    void placeSuppliesInStorage(const std::vector<Arc>& loops);

    Reading& reading_;
    std::map<NodeId, std::map<Column, Values>> values_;
    /// The sites that store, in the order of their rows.
    std::vector<NodeId> stores_;
    std::set<NodeId> isStore_;
    bool hasStock_ = false;
};

} // namespace flowfront
