// The plain search closes most triangles at once. Where it passes its budget, several ways take turns with doubling
// budgets, since none can be known beforehand to be the one that ends:
//   - the plain search goes on, also with its variables in another order;
//   - a sample of the same search finds most points quickly, though it proves nothing;
//   - the search of the merged network lists every point that could exist; once real flows cover these, that is a
//   proof;
//   - the integer program takes the boxes that are still in doubt.

#include "solver/engine/triangle.h"

#include "solver/engine/integer_program.h"
#include "solver/engine/search.h"
#include "solver/model/stop.h"

namespace flowfront::engine {
namespace {

/// Steps of search between two looks at the stop token: a few milliseconds.
constexpr std::int64_t kSlice = 400'000;
constexpr std::int64_t kStepsPerMillisecond = 200'000;

template <class Number>
class TypedSearch final : public TriangleSearch {
public:
    using Offset = Pair<Number>;

    TypedSearch(Triangle triangle, const Expansion& expansion, const Job& job, const EngineTuning& tuning)
        : triangle_(std::move(triangle)), expansion_(expansion), job_(job), tuning_(tuning),
          budget_(tuning.firstBudget),
          found_(narrow(triangle_.right), narrow({triangle_.weights.first, triangle_.weights.second}),
                 narrow(times(triangle_.near.step(), 1))),
          mostExcess_(job.results.wanted() == PointSet::All ? found_.gap() : 0),
          plain_(triangle_.near, triangle_.weights, mostExcess_) {}

    bool takeTurn() override {
        const bool complete = fallbacksReady_ ? tryEachWay(budget_) : tuning_.plainSearch && advance(plain_, budget_);
        if (complete)
            job_.results.closeEdgeAfter(triangle_.left.totals);
        else if (std::exchange(fallbacksReady_, true))
            budget_ = std::min(2 * budget_, std::int64_t{1} << 50);
        else
            prepareFallbacks();
        return complete;
    }
    std::int64_t nextBudget() const override { return budget_; }
    std::size_t linkCount() const override { return triangle_.near.links.size(); }

private:
    static Offset narrow(const Totals& totals) {
        return {static_cast<Number>(totals.first), static_cast<Number>(totals.second)};
    }
    static Totals widen(const Offset& offset) { return {offset.first, offset.second}; }

    void prepareFallbacks() {
        near_ = triangle_.near.within(std::min(mostExcess_, found_.gap()));
        byScale_.emplace(near_, triangle_.weights, mostExcess_, VariableOrder::ByScale);
        merged_ = near_.merged();
        isSymmetric_ = 5 * merged_.variableCount < 4 * near_.variableCount;
        if (tuning_.mergedSearch && (isSymmetric_ || !tuning_.plainSearch)) {
            hoped_ = found_;
            mergedSearch_.emplace(merged_, triangle_.weights, mostExcess_);
        }
    }

    /// True once the triangle is complete.
    bool tryEachWay(std::int64_t budget) {
        throwIfStopped(job_.stop);
        const std::int64_t small = budget / 16 + 1;
        if (mergedSearch_ && advanceMerged(2 * budget)) {
            mergedSearch_.reset();
            sampler_.reset(); // The next one knows what to look for.
        }
        if (tuning_.sampling && !(hopesAreListed() && openHopes().empty()))
            sample(isSymmetric_ ? budget : small);
        if (hopesAreListed() && openHopes().empty())
            return true;
        if (tuning_.plainSearch && advance(plain_, isSymmetric_ ? budget / 4 + 1 : budget))
            return true;
        if (tuning_.scaleOrderedSearch && advance(*byScale_, small))
            return true;
        // Without symmetry the plain search is far the likelier to end first.
        const std::int64_t share = isSymmetric_ || !tuning_.plainSearch ? 2 * budget : small;
        return tuning_.integerProgram && share >= tuning_.programBudget && closeBoxes(share);
    }

    bool advance(Search<Number>& search, std::int64_t budget) {
        const auto keep = [&](Offset offset, const Enumeration<Number>& at) { add(offset, at.changes()); };
        return inSlices(budget, [&](std::int64_t slice) { return search.run(slice, found_, keep); });
    }

    bool advanceMerged(std::int64_t budget) {
        const auto hope = [&](Offset offset, const Enumeration<Number>& at) {
            hoped_->insert(offset);
            ingredients_[offset] = at.costsInUse();
        };
        return inSlices(budget, [&](std::int64_t slice) { return mergedSearch_->run(slice, *hoped_, hope); });
    }

    template <class Run>
    bool inSlices(std::int64_t budget, Run run) {
        for (; budget > 0; budget -= kSlice) {
            const bool complete = run(std::min(budget, kSlice));
            publish();
            if (complete)
                return true;
            throwIfStopped(job_.stop);
        }
        return false;
    }

    void sample(std::int64_t budget) {
        if (!sampler_) {
            Sampling<Number> sampling{visits_};
            std::set<CostPair> ingredients;
            for (const Offset hope : hopesAreListed() ? openHopes() : std::vector<Offset>()) {
                sampling.excesses.insert(found_.excess(hope));
                ingredients.insert(ingredients_[hope].begin(), ingredients_[hope].end());
            }
            // Real flows usually exist with the very variables that the merged network used, but not always.
            narrowSample_ = !narrowSample_ && !ingredients.empty();
            sampled_ = narrowSample_ ? near_.withOnly(ingredients) : near_;
            const Number most = sampling.excesses.empty() ? mostExcess_ : *sampling.excesses.rbegin();
            sampler_.emplace(sampled_, triangle_.weights, most, VariableOrder::ByExcess, std::move(sampling));
        }
        if (advance(*sampler_, budget)) {
            sampler_.reset();
            visits_ = std::min(2 * visits_, 1 << 14);
        }
    }

    bool hopesAreListed() const { return hoped_ && !mergedSearch_; }

    /// The points of the merged network that no real flow has reached.
    std::vector<Offset> openHopes() const {
        std::vector<Offset> hopes = hoped_->points();
        std::erase_if(hopes, [&](Offset hope) { return !found_.isOpen(hope); });
        return hopes;
    }

    /// The corners of the boxes in which no search has ruled out a new point.
    std::vector<Offset> boxesInDoubt() const {
        const std::vector<Offset> hopes = hoped_ ? openHopes() : std::vector<Offset>();
        const Number mergedTo = !hoped_ ? -1 : mergedSearch_ ? mergedSearch_->searchedTo() : mostExcess_;
        std::vector<Offset> corners = found_.corners();
        std::erase_if(corners, [&](Offset corner) {
            const Number excess = std::min(mostExcess_, found_.excess(corner));
            const auto beyond = std::partition_point(hopes.begin(), hopes.end(),
                                                     [&](Offset hope) { return hope.first <= corner.first; });
            const bool holdsHope = beyond != hopes.begin() && std::prev(beyond)->second <= corner.second;
            return excess <= plain_.searchedTo() || (excess <= mergedTo && !holdsHope) || emptyBoxes_.contains(corner);
        });
        return corners;
    }

    bool closeBoxes(std::int64_t budget) {
        using namespace std::chrono;
        const milliseconds allowed(budget / kStepsPerMillisecond + 1);
        const auto deadline = steady_clock::now() + allowed;
        for (auto corners = boxesInDoubt(); !corners.empty(); corners = boxesInDoubt()) {
            for (const Offset corner : corners) {
                if (steady_clock::now() > deadline)
                    return false;
                BoxAnswer answer = searchBox(near_, widen(corner), std::min(mostExcess_, found_.excess(corner)),
                                             4 * allowed, job_.stop);
                if (answer.verdict == BoxAnswer::Verdict::Unknown)
                    return false;
                if (answer.verdict == BoxAnswer::Verdict::Empty)
                    emptyBoxes_.insert(corner);
                else if (found_.isOpen(narrow(answer.offset)))
                    add(narrow(answer.offset), std::move(answer.changes));
                publish();
            }
        }
        if (!emptyBoxes_.empty())
            job_.results.noteFloatingPointProof();
        return true;
    }

    void add(Offset offset, std::vector<LinkAmount> changes) {
        found_.insert(offset);
        if (hoped_ && hoped_->isOpen(offset))
            hoped_->insert(offset);
        unpublished_.emplace_back(offset, std::move(changes));
    }

    void publish() {
        for (const auto& [offset, changes] : unpublished_)
            if (found_.holds(offset))
                job_.results.addBetween(
                    {triangle_.left.totals + widen(offset),
                     job_.results.flows().add(triangle_.left.flow, expansion_.networkChanges(changes))});
        unpublished_.clear();
    }

    Triangle triangle_;
    const Expansion& expansion_;
    const Job& job_;
    const EngineTuning& tuning_;
    std::int64_t budget_;
    Staircase<Number> found_;
    Number mostExcess_;
    Search<Number> plain_;
    std::vector<std::pair<Offset, std::vector<LinkAmount>>> unpublished_;

    bool fallbacksReady_ = false;
    Neighbourhood near_;
    Neighbourhood merged_;
    bool isSymmetric_ = false;
    std::optional<Search<Number>> byScale_;
    std::optional<Search<Number>> sampler_;
    Neighbourhood sampled_;
    bool narrowSample_ = false;
    int visits_ = 1;
    std::optional<Search<Number>> mergedSearch_;
    std::optional<Staircase<Number>> hoped_; // The real points and the merged network's.
    std::map<Offset, std::vector<CostPair>> ingredients_;
    std::set<Offset> emptyBoxes_;
};

Wide initialGap(const Totals& right, const Weights& weights) {
    return Staircase<Wide>(right, {weights.first, weights.second}, {1, 1}).gap();
}

/// Whether every excess, potential and offset that a search can meet fits in 64 bits.
bool fitsInWords(const Triangle& triangle) {
    constexpr double kLimit = 1e18;
    const double area = static_cast<double>(triangle.weights.first) * static_cast<double>(triangle.right.first);
    double reach = 0;
    for (const NearLink& link : triangle.near.links)
        reach += static_cast<double>(std::abs(link.cost.first) + Wide{std::abs(link.cost.second)}) *
                 static_cast<double>(link.rise);
    return area < kLimit && reach < kLimit;
}

} // namespace

Triangle triangleBetween(const Solution& left, const Totals& right, const Basis& basis, const Expansion& expansion,
                         const Job& job) {
    const Weights weights = Weights::at(lambdaBetween(left.totals, right));
    const Wide gap =
        job.results.wanted() == PointSet::All ? std::max<Wide>(initialGap(right - left.totals, weights), 0) : 0;
    Triangle triangle{left, right - left.totals, weights, neighbourhoodOf(basis, expansion, weights, gap)};
    // No point needs more on a link than the bound, and a finite rise keeps every sum over variables in range.
    for (NearLink& link : triangle.near.links)
        if (link.isVariable() && link.origin.forward())
            link.rise = std::min(link.rise, job.network.flowBound);
    return triangle;
}

std::unique_ptr<TriangleSearch> searchOf(Triangle triangle, const Expansion& expansion, const Job& job,
                                         const EngineTuning& tuning) {
    if (fitsInWords(triangle))
        return std::make_unique<TypedSearch<std::int64_t>>(std::move(triangle), expansion, job, tuning);
    return std::make_unique<TypedSearch<Wide>>(std::move(triangle), expansion, job, tuning);
}

} // namespace flowfront::engine
