#pragma once

// The points that the strategies of one stretch have found, with their flows. They all add to it and prune by it.

#include "solver/engine/integer/stretch.h"

#include <unordered_map>

namespace flowfront::engine {

struct Zone {
    Totals corner;   ///< The zone's local upper bound.
    Wide height = 0; ///< No wanted point in the zone is higher.
};

/// The interface of FoundPoints that does not depend on the number type. A zone is open until some strategy has ruled
/// it out, so the strategies' proofs add up.
class SearchRegion {
public:
    virtual ~SearchRegion() = default;

    /// The zones that can hold a point, ruled out or not, between two unit steps given by their offsets in cost1.
    virtual std::vector<Zone> zonesBetween(Wide from, Wide to) const = 0;
    virtual std::vector<Zone> openZones() const = 0;
    /// Whether an open zone has this corner. A zone that a new point has split no longer counts.
    virtual bool isOpenZone(const Totals& corner) const = 0;
    virtual bool isRuledOut(const Zone& zone) const = 0;
    virtual void ruleOut(const Totals& corner) = 0;
    virtual void ruleOutBetween(Wide from, Wide to) = 0;

    /// Records a point with the changes that turn the base flow into its flow. The point must still be wanted.
    virtual void add(const Totals& offset, std::vector<LinkAmount> changes) = 0;
    /// Copies the points of the triangle that starts at `start` into the following triangles of the same leg, by adding
    /// the leg's cycle to their flows. Returns the number of triangles that got all the points, which is at most
    /// `most`.
    virtual Amount repeat(const Totals& start, const Leg& leg, std::span<const Amount> residualAtBase, Amount most) = 0;
};

template <class Number>
class FoundPoints final : public SearchRegion {
public:
    using Offset = Pair<Number>;

    /// The stretch, the expansion and the store must outlive this.
    FoundPoints(const Stretch& stretch, const Expansion& expansion, FlowStore& flows)
        : stretch_(stretch), expansion_(expansion), flows_(flows), staircase_(seeded(stretch.goal)),
          mostHeight_(stretch.mostHeight) {}

    const Staircase<Number>& staircase() const { return staircase_; }
    /// An upper bound on the height of any wanted point.
    Number mostHeight() const { return std::min(static_cast<Number>(mostHeight_), staircase_.upperBound()); }
    /// Lowers mostHeight() to that of the highest open zone. False if no zone is open.
    bool renewMostHeight() {
        Wide highest = -1;
        for (const Zone& zone : openZones())
            highest = std::max(highest, zone.height);
        return (mostHeight_ = highest) >= 0;
    }
    void ruleOutUpTo(Number height) { emptyUpTo_ = std::max<Wide>(emptyUpTo_, height); }
    /// A staircase of the points so far without any tolerance, so that every other point within the limits is wanted.
    Staircase<Number> exactStaircase() const {
        Staircase<Number> exact = seeded({stretch_.goal.most});
        for (const Offset point : staircase_.points())
            if (exact.isOpen(point))
                exact.insert(point);
        return exact;
    }

    std::vector<Zone> zonesBetween(Wide from, Wide to) const override {
        std::vector<Zone> zones;
        for (const Offset corner : staircase_.localUpperBounds(static_cast<Number>(from), static_cast<Number>(to)))
            if (const Wide height = staircase_.height(corner); height >= 0)
                zones.push_back({pairOf<Wide>(corner), std::min(height, stretch_.mostHeight)});
        return zones;
    }
    std::vector<Zone> openZones() const override {
        std::vector<Zone> zones;
        Wide from = stretch_.left.first;
        const auto addUpTo = [&](Wide to) {
            for (const Zone& zone : zonesBetween(from, to))
                if (!isRuledOut(zone))
                    zones.push_back(zone);
        };
        for (const auto& range : emptyRanges_) {
            addUpTo(range.first);
            from = range.second;
        }
        addUpTo(stretch_.right.first);
        return zones;
    }
    bool isOpenZone(const Totals& corner) const override {
        const std::vector<Zone> zones = openZones();
        return std::any_of(zones.begin(), zones.end(), [&](const Zone& zone) { return zone.corner == corner; });
    }
    bool isRuledOut(const Zone& zone) const override {
        const auto after = emptyRanges_.upper_bound(zone.corner.first);
        return zone.height <= emptyUpTo_ || emptyZones_.contains(zone.corner) ||
               (after != emptyRanges_.begin() && zone.corner.first < std::prev(after)->second);
    }
    void ruleOut(const Totals& corner) override { emptyZones_.insert(corner); }
    void ruleOutBetween(Wide from, Wide to) override {
        auto first = emptyRanges_.lower_bound(from);
        if (first != emptyRanges_.begin() && std::prev(first)->second >= from)
            from = (--first)->first;
        for (; first != emptyRanges_.end() && first->first <= to; first = emptyRanges_.erase(first))
            to = std::max(to, first->second);
        emptyRanges_[from] = to;
    }

    void add(const Totals& offset, std::vector<LinkAmount> changes) override {
        const Offset point = pairOf<Number>(offset);
        assert(staircase_.isOpen(point));
        staircase_.insert(point);
        singles_[point.first] = {point.second, std::move(changes), {}};
        if (singles_.size() > 2 * heldAtLastSweep_ + kLeastSweep)
            dropDominated();
    }

    Amount repeat(const Totals& start, const Leg& leg, std::span<const Amount> residualAtBase, Amount most) override {
        const Offset from = pairOf<Number>(start), step = pairOf<Number>(leg.step);
        const std::vector<Offset> points =
            staircase_.pointsBetween(std::min(from, from + step).first, std::max(from, from + step).first);
        std::unordered_map<LinkId, std::size_t> placeInCycle;
        for (std::size_t place = 0; place < leg.cycle.size(); ++place)
            placeInCycle[leg.cycle[place].link()] = place;
        for (const Offset point : points) {
            if (!singles_.contains(point.first)) // A copy itself, whose flow is not at hand.
                return 0;
            std::vector<Amount> residual(residualAtBase.begin(), residualAtBase.end());
            for (const LinkAmount& change : singles_.at(point.first).changes)
                if (const auto place = placeInCycle.find(change.link); place != placeInCycle.end())
                    residual[place->second] -= leg.cycle[place->second].forward() ? change.amount : -change.amount;
            most = std::min(most, *std::min_element(residual.begin(), residual.end()));
        }
        for (const Offset point : most > 0 ? points : std::vector<Offset>()) {
            const auto count = static_cast<std::uint32_t>(most);
            const FlowId first =
                flows_.addRun(flowOf(singles_.at(point.first)), changesOf(leg.cycle, 1, expansion_), count + 1);
            runs_.push_back(PointRun::along({stretch_.base.totals + pairOf<Wide>(point + step), flowAfter(first, 1)},
                                            times(leg.step, 1), count));
            for (Offset copy = point + step; copy != point + step * (most + 1); copy += step) {
                singles_.erase(copy.first);
                if (staircase_.isOpen(copy))
                    staircase_.insert(copy);
            }
        }
        return most;
    }

    /// A report of all points found in the stretch, with `proof` as what has been proven.
    StretchReport report(Proof proof) {
        dropDominated();
        const Totals& base = stretch_.base.totals;
        StretchReport report{base.first + stretch_.left.first, base.first + stretch_.right.first, proof, runs_};
        report.runs.reserve(runs_.size() + stretch_.unitSteps.size() + singles_.size());
        report.runs.insert(report.runs.end(), stretch_.unitSteps.begin(), stretch_.unitSteps.end());
        for (auto& [first, single] : singles_)
            report.runs.push_back({{base + Totals{first, single.second}, flowOf(single)}});
        return report;
    }

private:
    /// Flows of dominated points are swept out once the list has doubled, and grown by this many.
    static constexpr std::size_t kLeastSweep = 64;

    struct Single {
        Number second = 0;
        std::vector<LinkAmount> changes;
        std::optional<FlowId> flow; ///< Stored only when needed, since many points are soon dominated.
    };

    Staircase<Number> seeded(const Staircase<Wide>::Goal& goal) const {
        const std::optional<Offset> most = goal.most ? std::optional(pairOf<Number>(*goal.most)) : std::nullopt;
        Staircase<Number> staircase(pairOf<Number>(stretch_.left), pairOf<Number>(stretch_.right),
                                    pairOf<Number>(Totals{stretch_.weights.first, stretch_.weights.second}),
                                    pairOf<Number>(stretch_.near.step()),
                                    {most, pairOf<Number>(goal.slack), goal.minimised});
        for (const PointRun& run : stretch_.unitSteps)
            for (std::uint32_t place = 0; place < run.count; ++place)
                if (const Totals step = run.at(place).totals - stretch_.base.totals; step != stretch_.right)
                    staircase.insert(pairOf<Number>(step));
        return staircase;
    }

    FlowId flowOf(Single& single) {
        if (!single.flow)
            single.flow = flows_.add(stretch_.base.flow, expansion_.networkChanges(single.changes));
        return *single.flow;
    }

    void dropDominated() {
        std::erase_if(singles_, [&](const auto& entry) {
            return !staircase_.holds({entry.first, entry.second.second});
        });
        heldAtLastSweep_ = singles_.size();
    }

    const Stretch& stretch_;
    const Expansion& expansion_;
    FlowStore& flows_;
    Staircase<Number> staircase_;
    std::map<Number, Single> singles_; // By their first coordinate.
    std::size_t heldAtLastSweep_ = 0;
    std::vector<PointRun> runs_; // Proven efficient, so never dropped.
    Wide mostHeight_;
    Wide emptyUpTo_ = -1;
    std::set<Totals> emptyZones_;
    std::map<Wide, Wide> emptyRanges_; // Disjoint ranges of cost1 that are ruled out.
};

} // namespace flowfront::engine
