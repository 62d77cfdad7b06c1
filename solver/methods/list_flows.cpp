#include "solver/methods/list_flows.h"

#include "solver/methods/cycles/face_flows.h"
#include "solver/methods/dichotomic/corners.h"
#include "solver/methods/simplex/sweep.h"
#include "solver/methods/two_phase/ranking.h"
#include "solver/model/error.h"

namespace flowfront {
namespace {

/// So that a weighted cost is far within a Wide.
constexpr Wide kMostLambdaDenominator = 1'000'000'000;

/// Hands flows, given as changes to a corner's, to the visitor until the limit.
class FlowLister {
public:
    FlowLister(const Network& network, std::optional<std::uint64_t> limit, const FlowVisitor& visit,
               const std::stop_token& stop)
        : network_(network), scaled_(scaleNetwork(network)),
          results_(scaled_, PointSet::Extreme), job_{scaled_, results_, stop}, limit_(limit), visit_(visit) {
        requireWholeAmounts(network, scaled_);
    }

    const Job& job() const { return job_; }
    const Expansion& expansion() const { return expansion_; }
    /// The copies of the network's own arcs, which are the first links. Only these tell two listed flows apart: the
    /// others say how a unit passes an inner node, or which supply term it belongs to.
    std::size_t ownLinkCount() const {
        const std::vector<ArcCopy>& copies = expansion_.arcCopies;
        const auto isOwn = [&](ArcCopy copy) { return copy.arc.index() < network_.arcs.size(); };
        return std::partition_point(copies.begin(), copies.end(), isOwn) - copies.begin();
    }

    /// False once no more are wanted.
    bool list(const Solution& corner, const Totals& costChange, std::span<const LinkAmount> flowChange) {
        if (listing_.count != limit_) {
            const Totals totals = corner.totals + costChange;
            visit_({scaled_.scale.total(totals.first), scaled_.scale.total(totals.second),
                    ownPart(results_.flows().flow(corner.flow, expansion_.networkChanges(flowChange)),
                            network_.arcs.size())});
            ++listing_.count;
        }
        listing_.limitReached = listing_.count == limit_;
        return !listing_.limitReached;
    }

    template <class Work>
    FlowListing run(Work work) {
        bool finished = false;
        const auto method = [&](const Job&) {
            expansion_ = expand(scaled_, Pruning::KeepUsable, job_.stop);
            const Outcome outcome = work();
            finished = true;
            return outcome;
        };
        const Frontier frontier = runScreened(method, network_, job_);
        listing_.diagnosis = frontier.diagnosis;
        listing_.status = frontier.diagnosis ? frontier.status : finished ? Status::Complete : Status::Partial;
        return listing_;
    }

private:
    const Network& network_;
    ScaledNetwork scaled_;
    Collector results_;
    Job job_;
    Expansion expansion_;
    std::optional<std::uint64_t> limit_;
    const FlowVisitor& visit_;
    FlowListing listing_;
};

} // namespace

FlowListing listSupportedFlows(const Network& network, std::optional<std::uint64_t> limit, const FlowVisitor& visit,
                               const std::stop_token& stop) {
    FlowLister lister(network, limit, visit, stop);
    return lister.run([&] {
        const std::vector<CornerFlow> corners = dichotomic::findCorners(lister.job(), lister.expansion());
        Residual whole(lister.expansion().problem);
        bool wanted = true;
        for (std::size_t left = 0; wanted && left < corners.size() && (left == 0 || left + 1 < corners.size());
             ++left) {
            const Solution& corner = corners[left].solution;
            const std::vector<Weights> weights =
                corners.size() == 1
                    ? std::vector<Weights>{{1, 0}, {0, 1}}
                    : std::vector{Weights::at(lambdaBetween(corner.totals, corners[left + 1].solution.totals))};
            whole.setFlows(corners[left].flow);
            cycles::Face face(whole, weights, stop);
            if (!limit && cycles::isEndless(face))
                throw InputError("there are infinitely many supported flows, as a cycle has neither cost nor capacity; "
                                 "give a limit");
            // The flows of the left corner were listed with the edge before.
            const auto list = [&](const Totals& change) {
                return (left > 0 && change == Totals{}) || lister.list(corner, change, face.flowChange());
            };
            wanted = cycles::forEachFlow(face, lister.ownLinkCount(), list, stop);
        }
        return corners.empty() ? Outcome::Infeasible : Outcome::Solved;
    });
}

FlowListing rankFlows(const Network& network, const Fraction& lambda, std::uint64_t count, const FlowVisitor& visit,
                      const std::stop_token& stop) {
    if (lambda < 0 || lambda > 1 || lambda.denominator() > kMostLambdaDenominator)
        throw std::invalid_argument("λ must lie between 0 and 1, and have a denominator of at most 10^9");
    FlowLister lister(network, count, visit, stop);
    return lister.run([&] {
        const auto rankFrom = [&](const Solution& best, const LambdaRange& range, const Basis& basis) {
            if (range.to < lambda)
                return true;
            Residual graph(lister.expansion().problem);
            graph.setFlows(basis.flows());
            std::vector<LinkId> copies;
            for (const LinkId link : Ids<LinkId>(lister.ownLinkCount()))
                copies.push_back(link);
            FlowRanking ranking(std::move(graph), std::move(copies), Weights::at(lambda), stop);
            while (lister.list(best, ranking.costChange(), ranking.flowChange()) && ranking.advance()) {
            }
            return false;
        };
        return simplex::sweepFrontier(lister.job(), lister.expansion(), simplex::kSweep, rankFrom);
    });
}

} // namespace flowfront
