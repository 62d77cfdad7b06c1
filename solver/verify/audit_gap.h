#pragma once

// What geometry alone says of a result's gap. Like the rest of the verifier, it shares no code with the solver.

#include "solver/verify/audit_graph.h"

namespace flowfront::audit {

struct GapPoint {
    AuditGraph::Costs costs;
    bool isExtreme = false;
    bool isOnEdge = false;
    /// A chain of integer flows joins the previous point's flow to this point's, and neighbours in it differ by at most
    /// this much cost1. Empty if no such bound is known.
    std::optional<Big> longestStep;
};

struct GapAudit {
    /// The position of a point such that, between it and the previous one, some efficient point is certainly not within
    /// the gap of a listed one. Empty if the gap was not refuted.
    std::optional<std::size_t> refutedBefore;
    /// The number of neighbouring pairs between which geometry can neither confirm nor refute the gap.
    std::size_t undecided = 0;
};

/// Checks a claimed gap against the points, which are sorted by rising cost1 and reach from one end of the frontier to
/// the other.
GapAudit auditGap(const std::vector<GapPoint>& points, const Decimal& gap);

} // namespace flowfront::audit
