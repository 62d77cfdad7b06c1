#include "solver/flow/pivot_rules.h"

#include "solver/model/stop.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flowfront {
namespace {

/// Any λ is below 1.
constexpr double kNever = 2;
/// Two different fractions with denominators below this differ by more than a double's rounding.
constexpr Cost kExactBelow = Cost{1} << 26;
/// Several times the relative error of a key.
constexpr double kKeyError = 1e-14;
/// A block has the square root of the number of links, but no fewer than this.
constexpr std::size_t kLeastBlockSize = 64;

double leastOfEight(const double* keys) {
    return std::min(std::min(std::min(keys[0], keys[1]), std::min(keys[2], keys[3])),
                    std::min(std::min(keys[4], keys[5]), std::min(keys[6], keys[7])));
}

} // namespace

std::size_t BlockSearch::usualBlockSize(std::size_t linkCount) {
    return std::max(kLeastBlockSize, static_cast<std::size_t>(std::sqrt(static_cast<double>(linkCount))));
}

template <class Price>
std::optional<LinkId> BlockSearch::search(std::size_t count, Price price) {
    CostPair least;
    std::size_t best = count;
    for (std::size_t seen = 0; seen < count && best == count;) {
        const std::size_t end = std::min(count, position_ + blockSize_);
        for (std::size_t link = position_; link < end; ++link) {
            const CostPair cost = price(LinkId(link));
            if (cost.first < least.first + (cost.second < least.second ? 1 : 0))
                least = cost, best = link;
        }
        seen += end - position_;
        position_ = end == count ? 0 : end;
    }
    return best == count ? std::nullopt : std::optional(LinkId(best));
}

std::optional<LinkId> BlockSearch::next(const Basis& basis) {
    return search(basis.linkCount(), [&](LinkId link) { return basis.enteringCost(link); });
}

std::optional<LinkId> BlockSearch::nextByCost1(const Basis& basis) {
    return search(basis.linkCount(), [&](LinkId link) { return CostPair{basis.enteringCost(link).first, 0}; });
}

void pivotToOptimum(Basis& basis, const std::stop_token& stop) {
    BlockSearch rule(BlockSearch::usualBlockSize(basis.linkCount()));
    while (const std::optional<LinkId> entering = rule.next(basis)) {
        throwIfStopped(stop);
        const Basis::Pivot pivot = basis.plan(*entering);
        basis.pushFlow(pivot);
        basis.exchange(pivot);
    }
}

Neighbours neighboursOf(const Problem& problem) {
    return {problem.vertexCount() + 1, [&](auto add) {
                for (const LinkId id : problem.linkIds()) {
                    const Link& link = problem.link(id);
                    add(link.tail.index(), Neighbour{link.head, id});
                    add(link.head.index(), Neighbour{link.tail, id});
                }
            }};
}

RatioTournament::RatioTournament(const Basis& basis, const Neighbours& neighbours, Direction direction)
    : neighbours_(&neighbours), direction_(direction), stays_(basis.root().index() + 1, 1) {
    for (std::size_t size = std::max<std::size_t>(basis.linkCount(), 2); size > 1;) {
        size = (size + kFan - 1) / kFan;
        levels_.emplace_back(size * kFan, kNever);
    }
    levels_.emplace_back(1, kNever);
    for (const LinkId link : Ids<LinkId>(basis.linkCount()))
        levels_[0][link.index()] = keyOf(basis, link);
    for (std::size_t level = 1; level < levels_.size(); ++level)
        for (std::size_t group = 0; group * kFan < levels_[level - 1].size(); ++group)
            levels_[level][group] = leastOfEight(&levels_[level - 1][group * kFan]);
}

inline double RatioTournament::keyOf(const Basis& basis, LinkId link) {
    // Masks in place of a branch, which would be taken at random: a link that never turns gets 2/1.
    const CostPair cost = costOf(basis, link);
    const Cost turns = cost.second >> 63;
    const Cost numerator = (cost.first & turns) | (2 & ~turns);
    const Cost denominator = ((cost.first - cost.second) & turns) | (1 & ~turns);
    largestDenominator_ = std::max(largestDenominator_, denominator);
    return static_cast<double>(numerator) / static_cast<double>(denominator);
}

inline void RatioTournament::renewAbove(std::size_t link) {
    for (std::size_t level = 1, place = link / kFan; level < levels_.size(); ++level, place /= kFan) {
        const double least = leastOfEight(&levels_[level - 1][place * kFan]);
        if (std::exchange(levels_[level][place], least) == least)
            return;
    }
}

void RatioTournament::update(const Basis& basis, const Basis::Pivot& pivot, std::span<const VertexId> moved) {
    std::uint8_t* const stays = stays_.data();
    std::size_t mostCrossing = 1;
    for (const VertexId vertex : moved) {
        const std::span<const Neighbour> neighbours = (*neighbours_)[vertex.index()];
        stays[vertex.index()] = 0;
        mostCrossing += neighbours.size();
        __builtin_prefetch(neighbours.data());
    }
    if (crossing_.size() < mostCrossing)
        crossing_.resize(std::min(mostCrossing, basis.linkCount() + 1));
    // Each pass filters a list without branching: an item is always written, and kept by advancing the end.
    LinkId* const first = crossing_.data();
    LinkId* end = first;
    if (moved.empty())
        *end++ = pivot.entering.link();
    for (const VertexId vertex : moved) {
        for (const Neighbour& neighbour : (*neighbours_)[vertex.index()]) {
            *end = neighbour.link;
            end += stays[neighbour.vertex.index()];
        }
    }
    for (const VertexId vertex : moved)
        stays[vertex.index()] = 1;

    double* const keys = levels_[0].data();
    const double* const minima = levels_[1].data();
    const auto prefetch = [&](LinkId link) { // On a large network these miss the cache.
        __builtin_prefetch(&basis.link(link));
        __builtin_prefetch(&keys[link.index()]);
    };
    constexpr std::ptrdiff_t kAhead = 16;
    std::for_each(first, first + std::min(end - first, kAhead), prefetch);
    LinkId* decisive = first;
    for (const LinkId* next = first; next != end; ++next) {
        const LinkId link = *next;
        prefetch(next[std::min(kAhead, end - next - 1)]);
        const double key = keyOf(basis, link), before = std::exchange(keys[link.index()], key);
        *decisive = link;
        decisive +=
            static_cast<int>(std::min(key, before) <= minima[link.index() / kFan]) & static_cast<int>(key != before);
    }
    for (const LinkId link : std::span(first, decisive))
        renewAbove(link.index());
}

std::optional<LinkId> RatioTournament::next(const Basis& basis) const {
    const double least = levels_.back()[0];
    if (least == kNever)
        return std::nullopt;
    if (largestDenominator_ >= kExactBelow) {
        std::optional<LinkId> best;
        searchExactly(basis, levels_.size() - 2, 0, best);
        return best;
    }
    std::size_t place = 0;
    for (std::size_t level = levels_.size() - 1; level-- > 0;)
        for (place *= kFan; levels_[level][place] != least;)
            ++place;
    return LinkId(place);
}

void RatioTournament::searchExactly(const Basis& basis, std::size_t level, std::size_t group,
                                    std::optional<LinkId>& best) const {
    const double limit = levels_.back()[0] * (1 + kKeyError);
    for (std::size_t place = group * kFan; place < (group + 1) * kFan; ++place) {
        if (levels_[level][place] > limit)
            continue;
        if (level > 0)
            searchExactly(basis, level - 1, place, best);
        else if (!best || turnsSooner(costOf(basis, LinkId(place)), costOf(basis, *best)))
            best = LinkId(place);
    }
}

} // namespace flowfront
