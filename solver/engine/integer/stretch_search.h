#pragma once

#include "solver/engine/integer/stretch.h"
#include "solver/engine/tuning.h"

namespace flowfront::engine {

/// The search of one stretch, in turns that grow longer.
class StretchSearch {
public:
    virtual ~StretchSearch() = default;

    /// True once no wanted point is missing. Throws Stopped, and can then still report.
    virtual bool takeTurn() = 0;
    /// What has been found and proven so far.
    virtual StretchReport report() = 0;
    /// The work of each strategy in the next turn.
    virtual std::int64_t nextBudget() const = 0;
    /// Its links and points, as a measure of the memory that it holds.
    virtual std::size_t size() const = 0;
};

/// The references must outlive the search.
std::unique_ptr<StretchSearch> searchOf(Stretch stretch, const Expansion& expansion, FlowStore& flows,
                                        const EngineTuning& tuning, const std::stop_token& stop);

} // namespace flowfront::engine
