#include "solver/methods/dichotomic/corners.h"

#include "solver/flow/graph_tools.h"
#include "solver/flow/negative_cycle.h"
#include "solver/methods/dichotomic/script.h"
#include "solver/methods/dichotomic/story.h"

namespace flowfront::dichotomic {
namespace {

class DichotomicSearch {
public:
    DichotomicSearch(const Job& job, const Expansion& expansion, std::size_t table)
        : job_(job), expansion_(expansion), graph_(expansion.problem) {
        if (job.tracer)
            story_.emplace(*job.tracer, graph_, totals_, table);
    }

    std::vector<CornerFlow> run() {
        std::vector<Amount> feasible = job_.start().flow;
        if (feasible.empty()) {
            MaximumFlow most = maximumFlow(expansion_.problem, job_.stop);
            if (most.shortfall > 0)
                return {};
            feasible = std::move(most.flow);
        }
        // The paper goes back to the feasible flow for the second end. Going on from the first is much quicker.
        const Corner left = findEnd(Objective::First, feasible),
                     right = findEnd(Objective::Second, story_ ? feasible : graph_.flows());
        if (left != right)
            list({left, right}, std::nullopt);
        if (story_)
            story_->point(kLastPoint);
        while (!open_.empty())
            searchBetween(story_ ? story_->choosePair() : 0);
        if (story_)
            story_->finish();
        std::vector<CornerFlow> corners;
        corners.reserve(corners_.size());
        for (const auto& entry : corners_)
            corners.push_back(std::move(*entry.second));
        return corners;
    }

private:
    using Corner = std::shared_ptr<CornerFlow>;

    Corner findEnd(Objective objective, std::span<const Amount> feasible) {
        const bool first = objective == Objective::First;
        graph_.setFlows(feasible);
        totals_ = expansion_.problem.totals(feasible);
        if (story_ && first)
            story_->start();
        if (story_)
            story_->seekEnd(objective);
        optimise(first ? 0 : 1, first ? TieBreak::Cost2 : TieBreak::Cost1);
        Corner corner = record(first ? 0 : 1);
        if (story_ && first)
            story_->point(kFirstPoint);
        return corner;
    }

    void list(OpenPair pair, std::optional<std::size_t> parent) {
        if (story_)
            story_->listed(pair, parent);
        open_.push_back(std::move(pair));
    }

    void searchBetween(std::size_t fromLast) {
        const auto place = open_.end() - 1 - static_cast<std::ptrdiff_t>(fromLast);
        const OpenPair pair = *place;
        const Fraction lambda = lambdaBetween(pair.left->solution.totals, pair.right->solution.totals);
        graph_.setFlows(pair.left->flow);
        totals_ = pair.left->solution.totals;
        if (story_)
            story_->seekBetween(open_, fromLast, lambda);
        open_.erase(place);
        optimise(lambda, TieBreak::Cost1);
        if (totals_ == pair.left->solution.totals) {
            job_.results.addExtreme(pair.left->solution, {lambda, lambda});
            job_.results.addExtreme(pair.right->solution, {lambda, lambda});
            if (story_)
                story_->joined(pair);
            return;
        }
        const Corner middle = record(lambda);
        list({pair.left, middle}, pair.node);
        list({middle, pair.right}, pair.node);
        std::iter_swap(open_.rbegin(), open_.rbegin() + 1);
        if (story_)
            story_->point(kNewPoint);
    }

    void optimise(const Fraction& lambda, TieBreak tie) {
        const Weights weights = Weights::at(lambda);
        while (const auto found = findNegativeCycle(graph_, weights, tie, job_.stop).cycle) {
            const Walk cycle = story_ ? story_->chooseCycle(*found, weights, tie) : *found;
            const Amount amount = graph_.residualCapacity(cycle);
            graph_.push(cycle, amount);
            totals_ += times(graph_.cost(cycle), amount);
            if (story_)
                story_->pushed(cycle, amount);
        }
    }

    Corner record(const Fraction& lambda) {
        Corner& corner = corners_[totals_.first];
        if (!corner)
            corner = std::make_shared<CornerFlow>(
                CornerFlow{{totals_, job_.results.flows().add(std::nullopt, expansion_.networkFlow(graph_.flows()))},
                           graph_.sparseFlows()});
        job_.results.addExtreme(corner->solution, {lambda, lambda});
        return corner;
    }

    const Job& job_;
    const Expansion& expansion_;
    Residual graph_;
    Totals totals_;
    std::optional<Story> story_;
    std::map<Wide, Corner> corners_; // By cost1.
    std::vector<OpenPair> open_;     // The leftmost is last.
};

} // namespace

std::vector<CornerFlow> findCorners(const Job& job, const Expansion& expansion, std::size_t table) {
    return DichotomicSearch(job, expansion, table).run();
}

} // namespace flowfront::dichotomic
