#pragma once

#include "solver/engine/integer/stretch.h"
#include "solver/engine/tuning.h"

namespace flowfront::engine {

/// The search of one stretch, in turns that grow longer.
class StretchSearch {
public:
    virtual ~StretchSearch() = default;

    /// Searches for one turn. True once no wanted point is missing. Throws Stopped, after which report() still works.
    virtual bool takeTurn() = 0;
    /// What has been found and proven so far.
    virtual StretchReport report() = 0;
    /// The work of each strategy in the next turn.
    virtual std::int64_t nextBudget() const = 0;
    /// The number of links and points that the search holds, as a measure of its memory.
    virtual std::size_t size() const = 0;
};

/// Sets up the search of a stretch. The references must outlive the search.
std::unique_ptr<StretchSearch> searchOf(Stretch stretch, const Expansion& expansion, FlowStore& flows,
                                        const EngineTuning& tuning, const std::stop_token& stop);

} // namespace flowfront::engine
