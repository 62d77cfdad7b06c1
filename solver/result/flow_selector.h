#pragma once

// Many flows can have the same two costs. A result asks a FlowSelector which of them to show.

#include "solver/result/frontier.h"

namespace flowfront {

/// Flows are those of the lowered network, sorted. An implementation is safe to use from several threads, and throws
/// Stopped when its stop token asks it to.
class FlowSelector {
public:
    using Amounts = std::vector<FlowChange>;

    virtual ~FlowSelector() = default;

    virtual const ScaledNetwork& network() const = 0;
    /// The flow to show for an extreme point. It is the same whichever of the point's flows is stored.
    virtual Amounts ofCorner(const Point& corner, const FlowStore& flows, const std::stop_token& stop) const = 0;
    /// The flow to show for any other point. `anchor` is a supported point whose range of λ ends at the edge of the
    /// frontier that the point lies on or above.
    virtual Amounts nearEdge(const Point& point, const Point& anchor, const FlowStore& flows,
                             const std::stop_token& stop) const = 0;
    /// The two costs of these amounts; empty unless they are a feasible flow.
    virtual std::optional<Totals> costsIfFeasible(const Amounts& amounts, const std::stop_token& stop) const = 0;
};

} // namespace flowfront
