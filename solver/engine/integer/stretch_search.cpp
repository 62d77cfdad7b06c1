// The plain search closes most stretches at once. Where it passes its first budget, the strategies take turns with
// doubling budgets, since none can be known beforehand to be the one that ends. That costs a constant factor over the
// best of them.

#include "solver/engine/integer/stretch_search.h"

#include "solver/engine/strategies/cycle_branching.h"
#include "solver/engine/strategies/plain_search.h"
#include "solver/engine/strategies/program_search.h"
#include "solver/engine/strategies/sampler.h"

#include <utility>

namespace flowfront::engine {
namespace {

/// Setting a strategy up takes about the first budget for this many links, so no turn is shorter than that.
constexpr std::int64_t kLinksPerFirstBudget = 2000;
/// While one strategy has the turns to itself, they grow by only this part, as nothing is gained by longer ones.
constexpr std::int64_t kSlowGrowth = 8;

/// Each strategy's share of a turn, in sixteenths of the budget. They follow which strategy closed how many stretches
/// on 20 seeds of steady street grids, on freight and road networks, and on NETGEN and assignment problems.
struct Shares {
    std::int64_t branching;
    std::int64_t merged;
    std::int64_t sampler;
    std::int64_t plain;
    std::int64_t program;
};
constexpr std::int64_t kWholeShare = 16;
/// Time copies that merge, as with steady costs.
constexpr Shares kSymmetricShares{16, 32, 8, 4, 32};
/// Equal variables at many times that do not merge, as where time itself is a cost.
constexpr Shares kRepetitiveShares{16, 0, 2, 4, 4};
constexpr Shares kIrregularShares{1, 0, 1, 16, 1};

/// Merging must take away two thirds of the variables to be worth a search of its own.
bool isSymmetric(const Neighbourhood& near, const Neighbourhood& merged) {
    return 3 * merged.variableCount < near.variableCount;
}

/// Whether most variables have the costs of another, or nine links in ten are free, so that routes are what repeats.
bool isRepetitive(const Neighbourhood& near) {
    std::size_t repeats = 0;
    for (std::size_t index = 1; index < near.variableCount; ++index)
        repeats += near.links[index].cost == near.links[index - 1].cost ? 1 : 0;
    return 2 * repeats > near.variableCount || 10 * near.variableCount < near.links.size();
}

/// The steps of a leg on average. Freight has 20 to 1,000, street grids 1 to 7, and NETGEN up to 50.
constexpr Amount kLongLegOverTime = 12;
constexpr Amount kLongStaticLeg = 64;

bool hasLongLegs(const Stretch& stretch) {
    const Amount longLeg = stretch.isOverTime ? kLongLegOverTime : kLongStaticLeg;
    Amount steps = 0;
    for (const Leg& leg : stretch.legs)
        steps += leg.count;
    return steps >= longLeg * std::ssize(stretch.legs);
}

template <class Number>
class Portfolio final : public StretchSearch {
public:
    Portfolio(Stretch stretch, const Expansion& expansion, FlowStore& flows, const EngineTuning& tuning,
              const std::stop_token& stop)
        : stretch_(std::move(stretch)), tuning_(tuning), stop_(stop),
          shortestTurn_(tuning.firstBudget * (1 + std::ssize(stretch_.near.links) / kLinksPerFirstBudget)),
          budget_(shortestTurn_), found_(stretch_, expansion, flows),
          plain_(stretch_.near, stretch_.weights, found_, stop) {
        if (tuning.plainSearch)
            turnOrder_.emplace_back(&plain_, kWholeShare);
    }

    bool takeTurn() override {
        throwIfStopped(stop_);
        // In a static network the others' shares are too small for a turn until then.
        const bool isTime = stretch_.isOverTime || hasLongLegs(stretch_) ? budget_ > shortestTurn_
                                                                         : budget_ >= kWholeShare * shortestTurn_;
        if (isTime && !shares_)
            addStrategies();
        // Along long legs branching closes whole runs of triangles, which the others would fill point by point.
        if (branching_ && branching_->isInFirstPass() && hasLongLegs(stretch_))
            return isComplete_ = branching_->advance(
                       std::exchange(budget_, std::min(budget_ + budget_ / kSlowGrowth + 1, kMostBudget)));
        if (shares_ && tuning_.integerProgram && !program_ && turnOf(shares_->program) >= tuning_.programBudget)
            turnOrder_.emplace_back(&program_.emplace(stretch_, found_, stop_), shares_->program);
        isComplete_ =
            found_.mostHeight() < 0 || std::any_of(turnOrder_.begin(), turnOrder_.end(), [&](const auto& entry) {
                const std::int64_t turn = turnOf(entry.second);
                return turn >= shortestTurn_ && (entry.first->advance(turn) || (shares_ && !found_.renewMostHeight()));
            });
        budget_ = std::min(2 * budget_, kMostBudget);
        return isComplete_;
    }

    StretchReport report() override {
        const bool isExact = stretch_.goal.slack == Totals{};
        return found_.report(!isComplete_ ? Proof::None : isExact ? Proof::Complete : Proof::WithinTolerance);
    }
    std::int64_t nextBudget() const override { return budget_; }
    std::size_t size() const override { return stretch_.near.links.size() + found_.staircase().size(); }

private:
    std::int64_t turnOf(std::int64_t share) const { return budget_ * share / kWholeShare; }

    void addStrategies() {
        near_ = stretch_.near.within(found_.mostHeight());
        Neighbourhood merged = near_.merged();
        const bool symmetric = isSymmetric(near_, merged) || !tuning_.plainSearch;
        const Shares& shares = *(shares_ = symmetric                                    ? kSymmetricShares
                                           : stretch_.isOverTime && isRepetitive(near_) ? kRepetitiveShares
                                                                                        : kIrregularShares);
        turnOrder_.clear();
        if (tuning_.cycleBranching)
            turnOrder_.emplace_back(&branching_.emplace(stretch_, found_, stop_), shares.branching);
        if (tuning_.mergedSearch && symmetric)
            turnOrder_.emplace_back(&merged_.emplace(std::move(merged), stretch_.weights, found_, stop_),
                                    shares.merged);
        if (tuning_.sampling)
            turnOrder_.emplace_back(
                &sampler_.emplace(near_, stretch_.weights, found_, merged_ ? &*merged_ : nullptr, stop_),
                shares.sampler);
        if (tuning_.plainSearch)
            turnOrder_.emplace_back(&plain_, shares.plain);
    }

    Stretch stretch_;
    const EngineTuning& tuning_;
    std::stop_token stop_;
    std::int64_t shortestTurn_;
    std::int64_t budget_;
    bool isComplete_ = false;
    FoundPoints<Number> found_;
    PlainSearch<Number> plain_;
    std::vector<std::pair<Strategy*, std::int64_t>> turnOrder_; // With their shares.

    std::optional<Shares> shares_; // Once the others have joined.
    Neighbourhood near_;           // What the upper bound had left by then.
    std::optional<CycleBranching> branching_;
    std::optional<MergedSearch<Number>> merged_;
    std::optional<Sampler<Number>> sampler_;
    std::optional<ProgramSearch> program_;
};

/// Whether every height, potential and offset that an enumeration can meet fits in 64 bits.
bool fitsInWords(const Stretch& stretch) {
    constexpr Wide kLimit = Wide{1} << 59;
    Wide reach = 0;
    for (std::size_t index = 0; index < stretch.near.variableCount && reach < kLimit; ++index) {
        const NearLink& link = stretch.near.links[index];
        reach += (magnitude(link.cost.first) + magnitude(link.cost.second)) * (Wide{link.rise} + link.fall);
    }
    return reach < kLimit && stretch.weights.first * (stretch.right.first - stretch.left.first) < kLimit;
}

} // namespace

std::unique_ptr<StretchSearch> searchOf(Stretch stretch, const Expansion& expansion, FlowStore& flows,
                                        const EngineTuning& tuning, const std::stop_token& stop) {
    if (fitsInWords(stretch))
        return std::make_unique<Portfolio<std::int64_t>>(std::move(stretch), expansion, flows, tuning, stop);
    return std::make_unique<Portfolio<Wide>>(std::move(stretch), expansion, flows, tuning, stop);
}

} // namespace flowfront::engine
