#pragma once

// What one more unit of a Constraint is: in the network, and in its expansion.

#include "solver/analysis/bottlenecks.h"
#include "solver/expand/expansion.h"

namespace flowfront {

/// The network with one more unit of the constraint.
Network relaxed(Network network, const Constraint& constraint);

/// A network's expansion in the order by time, and the links whose capacities each of its constraints sets.
struct ConstraintLinks {
    /// The network must have passed screen(). Throws Stopped.
    ConstraintLinks(const Network& network, const std::stop_token& stop);

    ScaledNetwork scaled;
    Expansion expansion;
    std::map<Constraint, std::vector<LinkId>> links;
};

} // namespace flowfront
