// Any two flows on an edge are joined by a chain of single units round cycles of cost zero. So examining every
// solution that is reached, the intermediate ones too, reaches them all.

#include "solver/flow/cycle_list.h"
#include "solver/methods/cycles/searches.h"
#include "solver/model/stop.h"

namespace flowfront::cycles {
namespace {

/// A few points can have millions of flows, and a flow as many cycles.
constexpr std::size_t kMostSolutions = 200;
constexpr std::size_t kMostCycles = 40;
static_assert(kMostSolutions <= Search::kMostNodes);

class AdjacentSolutions {
public:
    AdjacentSolutions(FrontierEdge& edge, Story* story) : edge_(edge), story_(story) {
        known_[placeOfFlow()].isAdjacent = true;
    }

    bool run() {
        // Someone who follows the run is shown every solution; a result needs only the points.
        for (std::optional<std::size_t> next; (next = nextSolution()) && (story_ || !edge_.points.isFull());)
            if (!examine(story_ && known_[*next].isAdjacent ? story_->chooseSolution(known_, *next) : *next))
                return false;
        return true;
    }

private:
    std::size_t placeOfFlow() {
        const auto [entry, isNew] = places_.try_emplace(edge_.face.graph.flows(), known_.size());
        if (isNew)
            known_.push_back({entry->first});
        return entry->second;
    }

    std::optional<std::size_t> nextSolution() const {
        for (const bool adjacent : {true, false})
            for (std::size_t solution = 0; solution < known_.size(); ++solution)
                if (known_[solution].waitsAs(adjacent))
                    return solution;
        return std::nullopt;
    }

    bool examine(std::size_t solution) {
        throwIfStopped(edge_.job.stop);
        edge_.setFlow(known_[solution].flow);
        const std::optional<std::vector<Walk>> cycles = listCycles(edge_.face.graph, kMostCycles);
        if (!cycles)
            return false;
        if (story_)
            story_->examined(known_, solution);
        known_[solution].isExamined = true;
        if (story_)
            story_->listed(*cycles);
        return std::all_of(cycles->begin(), cycles->end(), [&](const Walk& cycle) { return follow(cycle); });
    }

    bool follow(const Walk& cycle) {
        const Amount residual = edge_.face.graph.residualCapacity(cycle);
        if (residual >= static_cast<Amount>(kMostSolutions))
            return false;
        if (story_)
            story_->tookCycle(cycle);
        for (Amount units = 1; units <= residual; ++units) {
            edge_.push(cycle, 1);
            const std::size_t solution = placeOfFlow();
            if (solution == kMostSolutions)
                return false;
            known_[solution].isAdjacent |= units == residual;
            const bool isNew = edge_.record();
            if (story_)
                story_->reached(known_, solution, cycle, isNew);
        }
        edge_.push(cycle, -residual);
        return true;
    }

    FrontierEdge& edge_;
    Story* story_;
    std::vector<KnownSolution> known_;
    std::map<std::vector<Amount>, std::size_t> places_;
};

} // namespace

bool followCycles(FrontierEdge& edge, Story* story) {
    const bool isDone = AdjacentSolutions(edge, story).run();
    edge.setFlow(edge.face.startingFlow);
    return isDone;
}

} // namespace flowfront::cycles
