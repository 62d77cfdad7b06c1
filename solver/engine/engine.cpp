#include "solver/engine/engine.h"

#include "solver/engine/extremes.h"
#include "solver/engine/triangle.h"

#include <future>

namespace flowfront {
namespace {

using SearchPointer = std::unique_ptr<engine::TriangleSearch>;

/// Hands out the work. It sweeps the frontier once more and cuts out each triangle as its basis comes by, so few are
/// in memory at a time. A triangle that proves hard waits for the easy ones, so that a stop finds most of the front.
class TriangleQueue {
public:
    TriangleQueue(engine::QuietSweep sweep, const Expansion& expansion, const Job& job, const EngineTuning& tuning)
        : sweep_(std::move(sweep)), expansion_(expansion), job_(job), tuning_(tuning),
          flows_(expansion, job.results.flows()), corners_(job.results.extremes()) {}

    std::size_t triangleCount() const { return corners_.size() - 1; }

    /// Takes back a search that is not complete, if there is one. Null when no work is waiting.
    SearchPointer next(SearchPointer unfinished) {
        constexpr std::int64_t kPatience = 1'000'000;
        constexpr std::size_t kMostWaitingLinks = 400'000;
        if (unfinished && unfinished->nextBudget() < kPatience)
            return unfinished;
        const std::lock_guard lock(mutex_);
        throwIfStopped(job_.stop);
        if (unfinished) {
            waitingLinks_ += unfinished->linkCount();
            const std::int64_t budget = unfinished->nextBudget();
            waiting_.emplace(budget, std::move(unfinished));
        }
        if (taken_ < triangleCount() && waitingLinks_ < kMostWaitingLinks) {
            const SweptCorner corner = sweep_.nextCorner().value();
            const Solution left{corner.totals, flows_.add(corner, sweep_.basis())};
            return engine::searchOf(
                engine::triangleBetween(left, corners_[++taken_].totals, sweep_.basis(), expansion_, job_), expansion_,
                job_, tuning_);
        }
        if (waiting_.empty())
            return nullptr;
        waitingLinks_ -= waiting_.begin()->second->linkCount();
        return std::move(waiting_.extract(waiting_.begin()).mapped());
    }

private:
    std::mutex mutex_;
    engine::QuietSweep sweep_;
    const Expansion& expansion_;
    const Job& job_;
    const EngineTuning& tuning_;
    CornerFlows flows_;
    std::vector<Solution> corners_;
    std::size_t taken_ = 0;
    std::multimap<std::int64_t, SearchPointer> waiting_; // By the length of their next turn.
    std::size_t waitingLinks_ = 0;
};

void searchTriangles(engine::QuietSweep sweep, const Expansion& expansion, Job job, const EngineTuning& tuning) {
    // A worker that fails, or fills the results, ends the others too.
    std::stop_source abandon;
    const std::stop_callback forward(job.stop, [&] { abandon.request_stop(); });
    job.stop = abandon.get_token();

    TriangleQueue queue(std::move(sweep), expansion, job, tuning);
    const auto work = [&] {
        try {
            for (SearchPointer search; (search = queue.next(std::move(search)));)
                if (search->takeTurn())
                    search.reset();
        } catch (const Stopped&) {
            abandon.request_stop();
        } catch (...) {
            abandon.request_stop();
            throw;
        }
    };
    constexpr std::size_t kMostThreads = 256;
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min({std::size_t{job.threads}, queue.triangleCount(), kMostThreads}))
        helpers.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace

Outcome runTunedEngine(const Job& job, const EngineTuning& tuning) {
    const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
    const Neighbours neighbours = neighboursOf(expansion.problem);
    constexpr std::size_t kMostLinksForTwoSweeps = 4'000'000; // Beyond, the second basis costs too much memory.
    const std::size_t links = expansion.problem.links.size();
    const bool fromBothEnds =
        job.threads > 1 && links >= tuning.leastLinksForTwoSweeps && links <= kMostLinksForTwoSweeps;
    std::optional<engine::QuietSweep> start;
    const Outcome outcome = engine::findExtremes(job, expansion, neighbours, fromBothEnds, start);
    if (start)
        searchTriangles(std::move(*start), expansion, job, tuning);
    return outcome;
}

} // namespace flowfront
