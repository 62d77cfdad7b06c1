#include "solver/engine/engine.h"

#include "solver/engine/extremes.h"
#include "solver/engine/triangle.h"

#include <future>

namespace flowfront {
namespace {

/// Sweeps the frontier once more and cuts out each triangle as its basis comes by, so that only the triangles
/// being searched are ever in memory.
class TriangleSource {
public:
    TriangleSource(engine::QuietSweep sweep, const Expansion& expansion, const Job& job)
        : sweep_(std::move(sweep)), expansion_(expansion), job_(job), flows_(expansion, job.results.flows()),
          corners_(job.results.extremes()) {}

    std::size_t size() const { return corners_.size() - 1; }

    std::optional<engine::Triangle> next() {
        const std::lock_guard lock(mutex_);
        throwIfStopped(job_.stop);
        if (taken_ == size())
            return std::nullopt;
        const SweptCorner corner = sweep_.nextCorner().value();
        return engine::triangleBetween({corner.totals, flows_.add(corner, sweep_.basis())}, corners_[++taken_].totals,
                                       sweep_.basis(), expansion_, job_);
    }

private:
    std::mutex mutex_;
    engine::QuietSweep sweep_;
    const Expansion& expansion_;
    const Job& job_;
    CornerFlows flows_;
    std::vector<Solution> corners_;
    std::size_t taken_ = 0;
};

void searchTriangles(engine::QuietSweep sweep, const Expansion& expansion, Job job, const EngineTuning& tuning) {
    // A worker that fails, or fills the results, ends the others too.
    std::stop_source abandon;
    const std::stop_callback forward(job.stop, [&] { abandon.request_stop(); });
    job.stop = abandon.get_token();

    TriangleSource source(std::move(sweep), expansion, job);
    const auto work = [&] {
        try {
            while (const auto triangle = source.next())
                engine::searchTriangle(*triangle, expansion, job, tuning);
        } catch (const Stopped&) {
            abandon.request_stop();
        } catch (...) {
            abandon.request_stop();
            throw;
        }
    };
    constexpr std::size_t kMostThreads = 256;
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min({std::size_t{job.threads}, source.size(), kMostThreads}))
        helpers.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace

Outcome runTunedEngine(const Job& job, const EngineTuning& tuning) {
    const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
    const Neighbours neighbours = neighboursOf(expansion.problem);
    const bool fromBothEnds = job.threads > 1 && expansion.problem.links.size() >= tuning.leastLinksForTwoSweeps;
    std::optional<engine::QuietSweep> start;
    const Outcome outcome = engine::findExtremes(job, expansion, neighbours, fromBothEnds, start);
    if (start)
        searchTriangles(std::move(*start), expansion, job, tuning);
    return outcome;
}

} // namespace flowfront
