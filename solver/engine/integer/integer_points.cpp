#include "solver/engine/integer/integer_points.h"

#include "solver/engine/integer/stretch_cutter.h"
#include "solver/engine/integer/stretch_search.h"
#include "solver/engine/workers.h"
#include "solver/model/stop.h"

#include <utility>

namespace flowfront::engine {
namespace {

using SearchPointer = std::unique_ptr<StretchSearch>;

/// A stretch whose turns reach this budget, some 20 ms, waits for the easy ones, so that a stop finds most of the
/// front.
constexpr std::int64_t kPatience = 1'000'000;
/// But no more are cut out while those that wait hold this many links and points, about 200 MB with their strategies.
constexpr std::size_t kMostWaitingSize = 200'000;
constexpr std::size_t kMostThreads = 256;
/// After a search to a tolerance that dropped nothing, an exact one tells whether anything was left out, if that takes
/// no more than these links scanned and these budgets: a fraction of a second. It ends at once if it finds more.
constexpr std::size_t kMostLinksToConfirm = 500'000;
constexpr std::int64_t kMostWorkToConfirm = 8'000'000;

/// Hands out the work.
class StretchQueue {
public:
    StretchQueue(const SolvedExpansion& solved, Collector& results, const EngineTuning& tuning)
        : solved_(solved), results_(results), tuning_(tuning), scope_(solved, results),
          needsWalk_(settleEdges()), sides_{{{solved, Direction::Falling, scope_, needsWalk_, results},
                                             {solved, Direction::Rising, scope_, needsWalk_, results}}} {}

    bool hasWork() const { return std::find(needsWalk_.begin(), needsWalk_.end(), true) != needsWalk_.end(); }

    /// Takes back a search that is not complete, if there is one. Null when no work is waiting.
    SearchPointer next(SearchPointer unfinished, std::size_t worker, const std::stop_token& stop) {
        if (unfinished && unfinished->nextBudget() < kPatience)
            return unfinished;
        if (!putBack(std::move(unfinished)))
            if (SearchPointer search = takeWaiting())
                return search;
        for (const std::size_t side : {worker % 2, 1 - worker % 2}) {
            std::unique_lock lock(sideMutexes_[side]);
            if (std::optional<Stretch> stretch = sides_[side].next(stop)) {
                lock.unlock();
                return searchOf(std::move(*stretch), solved_.expansion, results_.flows(), tuning_, stop);
            }
        }
        return takeWaiting();
    }

private:
    std::vector<bool> settleEdges() {
        std::vector<bool> needsWalk;
        const std::vector<Corner>& corners = scope_.corners();
        for (std::size_t edge = 0; edge + 1 < corners.size(); ++edge) {
            const Proof proof = scope_.proofWithoutWalk(edge);
            needsWalk.push_back(proof == Proof::None);
            if (proof != Proof::None)
                results_.report({corners[edge].solution.totals.first, corners[edge + 1].solution.totals.first, proof});
        }
        return needsWalk;
    }

    /// False if no more may wait.
    bool putBack(SearchPointer search) {
        if (search)
            results_.report(search->report());
        const std::lock_guard lock(mutex_);
        if (search) {
            waitingSize_ += search->size();
            const std::int64_t budget = search->nextBudget();
            waiting_.emplace(budget, std::move(search));
        }
        return waitingSize_ < kMostWaitingSize;
    }

    SearchPointer takeWaiting() {
        const std::lock_guard lock(mutex_);
        if (waiting_.empty())
            return nullptr;
        waitingSize_ -= waiting_.begin()->second->size();
        return std::move(waiting_.extract(waiting_.begin()).mapped());
    }

    const SolvedExpansion& solved_;
    Collector& results_;
    const EngineTuning& tuning_;
    SearchScope scope_;
    std::vector<bool> needsWalk_;
    std::array<StretchCutter, 2> sides_;
    std::array<std::mutex, 2> sideMutexes_;
    std::mutex mutex_;
    std::multimap<std::int64_t, SearchPointer> waiting_; // By the length of their next turn.
    std::size_t waitingSize_ = 0;
};

/// Throws Stopped once the turns' budgets add up to `mostWork`.
void searchStretches(const SolvedExpansion& solved, const Job& job, const EngineTuning& tuning,
                     std::optional<std::int64_t> mostWork = {}) {
    StretchQueue queue(solved, job.results, tuning);
    const auto work = [&](std::size_t worker, const std::stop_token& stop) {
        SearchPointer search;
        try {
            while ((search = queue.next(std::move(search), worker, stop))) {
                if (mostWork && (*mostWork -= search->nextBudget()) < 0)
                    throw Stopped();
                if (search->takeTurn())
                    job.results.report(std::exchange(search, nullptr)->report());
            }
        } catch (const Stopped&) {
            if (search)
                job.results.report(search->report());
            throw;
        }
    };
    runWorkers(queue.hasWork() && !mostWork ? std::min<std::size_t>(job.threads, kMostThreads) : 1, job.stop, work);
}

/// Whether an exact search soon shows that the points within the tolerance are all that there are.
bool isNothingLeftOut(const SolvedExpansion& solved, const Job& job, const EngineTuning& tuning) {
    const std::vector<Corner> corners = job.results.corners();
    if (corners.size() * solved.expansion.problem.links.size() > kMostLinksToConfirm)
        return false;
    const Frontier listed = job.results.packedFrontier();
    if (listed.status != Status::Approximate)
        return false;
    // Beyond a limit, the two ends of a stretch are counted though they are not listed.
    Collector exact(solved.network, job.results.wanted(),
                    {{}, job.results.scope().limits, corners.size() + listed.pointCount() + 2});
    for (const Corner& corner : corners)
        exact.addExtreme(corner.solution, corner.range);
    try {
        searchStretches(solved, {job.network, exact, job.stop}, tuning, kMostWorkToConfirm);
    } catch (const Stopped&) {
        return false;
    }
    return exact.packedFrontier().pointCount() == listed.pointCount();
}

} // namespace

void findIntegerPoints(const SolvedExpansion& solved, const Job& job, const EngineTuning& tuning) {
    searchStretches(solved, job, tuning);
    if (job.results.scope().tolerance && isNothingLeftOut(solved, job, tuning))
        job.results.noteNothingLeftOut();
}

} // namespace flowfront::engine
