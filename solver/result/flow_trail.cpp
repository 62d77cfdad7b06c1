#include "solver/result/flow_trail.h"

#include <utility>

namespace flowfront {
namespace {

/// A whole flow is stored once the differences since the last one are this many times its size. Reading a flow then
/// takes five times the least possible at worst, and the whole flows add a quarter to the memory.
constexpr std::size_t kDifferencesPerWhole = 4;
/// Finding a whole flow scans every link, so the differences may also reach this share of the links.
constexpr std::size_t kLinksPerDifference = 8;

} // namespace

void FlowTrail::note(const Basis& basis, const Basis::Pivot& pivot) {
    if (!last_)
        return;
    change_.resize(basis.linkCount());
    basis.forEachCycleEdge(pivot, [&](Edge edge) {
        Amount& change = change_[edge.link().index()];
        if (change == 0)
            changed_.push_back(edge.link());
        change += edge.forward() ? pivot.amount : -pivot.amount;
    });
}

FlowId FlowTrail::store(const Basis& basis) {
    if (last_ && changed_.empty())
        return *last_;
    std::vector<LinkAmount> changes;
    for (const LinkId link : changed_)
        if (const Amount change = std::exchange(change_[link.index()], 0); change != 0)
            changes.push_back({link, change});
    changed_.clear();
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
