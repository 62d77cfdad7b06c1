#include "solver/result/flow_trail.h"

#include "solver/flow/sparse_sum.h"

#include <utility>

namespace flowfront {
namespace {

/// A whole flow is stored once the differences since the last one are this many times its size. Reading a flow then
/// takes five times the least possible at worst, and the whole flows add a quarter to the memory.
constexpr std::size_t kDifferencesPerWhole = 4;
/// Finding a whole flow scans every link, so the differences may also reach this share of the links.
constexpr std::size_t kLinksPerDifference = 8;
/// The noted changes are summed by link when they have doubled and number at least this many, which bounds their
/// memory.
constexpr std::size_t kLeastChangesToSum = 4096;

} // namespace

void FlowTrail::note(const Basis& basis, const Basis::Pivot& pivot) {
    if (!last_)
        return;
    basis.forEachCycleEdge(pivot, [&](Edge edge) {
        changes_.push_back({edge.link(), edge.forward() ? pivot.amount : -pivot.amount});
    });
    if (changes_.size() >= 2 * summedSize_ + kLeastChangesToSum) {
        changes_ = summedByKey(std::move(changes_), &LinkAmount::link, &LinkAmount::amount);
        summedSize_ = changes_.size();
    }
}

FlowId FlowTrail::store(const Basis& basis) {
    if (last_ && changes_.empty())
        return *last_;
    const std::vector<LinkAmount> changes =
        summedByKey(std::exchange(changes_, {}), &LinkAmount::link, &LinkAmount::amount);
    summedSize_ = 0;
    sinceWhole_ += changes.size();
    if (last_ && sinceWhole_ < kDifferencesPerWhole * wholeSize_ + basis.linkCount() / kLinksPerDifference) {
        last_ = store_.add(last_, expansion_.networkChanges(changes));
    } else {
        std::vector<FlowChange> whole = expansion_.networkFlow(basis.flows());
        whole.shrink_to_fit();
        wholeSize_ = whole.size();
        sinceWhole_ = 0;
        last_ = store_.add(std::nullopt, std::move(whole));
    }
    return *last_;
}

} // namespace flowfront
