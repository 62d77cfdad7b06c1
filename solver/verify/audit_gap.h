#pragma once

// What geometry alone says of a result's gap. Like the rest of the verifier, it shares no code with the solver.

#include "solver/verify/audit_graph.h"

namespace flowfront::audit {

struct GapPoint {
    AuditGraph::Costs costs;
    bool isExtreme = false;
    bool isOnEdge = false;
    /// Integer flows lead from that of the point before to this one's in steps of at most this much cost1.
    std::optional<Big> longestStep;
};

struct GapAudit {
    /// A point before which an efficient one is certainly not covered.
    std::optional<std::size_t> refutedBefore;
    /// Pairs of neighbours between which geometry can tell neither way.
    std::size_t undecided = 0;
};

/// The points are by rising cost1, from one end of the frontier to the other.
GapAudit auditGap(const std::vector<GapPoint>& points, const Decimal& gap);

} // namespace flowfront::audit
