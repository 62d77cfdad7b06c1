#pragma once

// Where a network can be solved, but its answer may not be to the question that its author had in mind.

#include "solver/model/network.h"

namespace flowfront {

/// One way in which the model is likely to surprise, and its effect on the answer.
struct Caution {
    enum class Kind {
        WaitingBypassed,  ///< A supply's window spares it the cost or the limit of waiting at its node.
        RoutesDistorted,  ///< Rounding puts a quickest route off by more than a step.
        RatesOutOfStep,   ///< Spread rates on successive arcs lose their fractions, as flow cannot wait between them.
        ClocksDiffer,     ///< The elapsed time of an optional supply starts later than that of another.
        StorageUnlimited, ///< A through limit does not limit what leaves the node's storage.
        DemandWaitsPastLimit ///< A supply at a node makes what waits for its demand count against its through limit.
    };

    Kind kind = Kind::WaitingBypassed;
    std::string text{};          ///< Whole sentences, fit to show.
    std::vector<NodeId> nodes{}; ///< The places to mark, and to fix.
    /// What applyFix() does, as "let the supplies wait from the start"; empty if there is no fix.
    std::string fix{};
    friend bool operator==(const Caution&, const Caution&) = default;
};

/// The cautions that apply to a network, at most one of each kind. The search does not solve, and takes about the time
/// of a few shortest-path searches.
std::vector<Caution> findCautions(const Network& network);
/// Makes the change that Caution::fix names. The caution must have been found for this network. Throws InputError.
void applyFix(Network& network, const Caution& caution);

/// The nodes with a supply whose window lets it leave later without the cost or the limit of the node's waiting loop.
std::vector<NodeId> bypassesWaiting(const Network& network);
/// Makes each of the node's supplies appear at the start of its window, so that from then on it has to leave or wait.
void startAtOpening(Node& node);

} // namespace flowfront
