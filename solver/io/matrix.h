#pragma once

// A matrix has a row for each tail and a column for each head. Its edges may hold the supplies and the demands.

#include "solver/io/block_reader.h"

namespace flowfront {

/// The arcs of a network by their ends, for a table that gives values to arcs that exist.
class ArcsByEnds {
public:
    explicit ArcsByEnds(Network& network);

    const std::vector<ArcId>& between(NodeId from, NodeId to) const;
    Arc& change(ArcId id);
    std::optional<ArcId> firstUnchanged() const;

private:
    Network& network_;
    std::map<std::pair<NodeId, NodeId>, std::vector<ArcId>> arcs_;
    std::vector<bool> changed_;
};

/// Sets one value of `arcs`, or without them adds an arc for each cell that has a value. Throws InputError.
void readMatrix(const Block& block, ArcField field, ArcsByEnds* arcs, Reading& reading);

} // namespace flowfront
