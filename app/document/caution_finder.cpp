#include "app/document/caution_finder.h"

namespace flowfront::app {

CautionFinder::CautionFinder(Document& document, const LiveSolver& solver) : document_(document) {
    connect(&document, &Document::changed, this, &CautionFinder::search);
    connect(&solver, &LiveSolver::progressed, this, [this, &solver] {
        const bool isSolved = solver.front().hasPoints() || (isSolved_ && solver.isRunning());
        if (std::exchange(isSolved_, isSolved) != isSolved && !cautions_.empty())
            emit changed();
    });
}

void CautionFinder::search(Extent extent) {
    if (extent == Extent::Positions)
        return;
    if (extent == Extent::Everything) {
        cautions_.clear();
        dismissed_.clear();
        isSolved_ = false;
        emit changed();
    }
    if (extent == Extent::Structure)
        for (Caution& caution : cautions_)
            caution.nodes.clear(); // Their ids may now mean others.
    isBusy_ = true;
    job_.start([this, network = document_.snapshot()](const auto& post, const auto& /*stop*/) {
        std::vector<Caution> found;
        try {
            found = findCautions(*network);
        } catch (const std::exception&) { // The solver refuses such a network too, and says why.
        }
        post([this, found]() mutable {
            isBusy_ = false;
            std::erase_if(found, [this](const Caution& caution) { return isDismissed(caution); });
            if (std::exchange(cautions_, found) != found)
                emit changed();
        });
    });
}

bool CautionFinder::isDismissed(const Caution& caution) const {
    const auto names = dismissed_.find(caution.kind);
    return names != dismissed_.end() && std::all_of(caution.nodes.begin(), caution.nodes.end(), [&](NodeId id) {
               return names->second.contains(document_.network().node(id).id);
           });
}

void CautionFinder::dismiss() {
    if (!shown())
        return;
    std::set<std::string>& names = dismissed_[shown()->kind];
    for (const NodeId id : shown()->nodes)
        names.insert(document_.network().node(id).id);
    cautions_.erase(cautions_.begin());
    emit changed();
}

void CautionFinder::fix() {
    if (!shown())
        return;
    const Caution::Kind kind = shown()->kind;
    document_.edit("Fix the model", [&](Network& network) {
        for (const Caution& caution : isBusy_ ? findCautions(network) : cautions_)
            if (caution.kind == kind)
                applyFix(network, caution);
    });
}

} // namespace flowfront::app
