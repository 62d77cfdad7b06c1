#pragma once

// A depth-first walk over the circulations of a neighbourhood whose height is within a limit.
//
// A step takes a variable j, freezes it and all before it, and moves it by one unit along the cycle of least height
// that the later links allow. Below that step only j, in the same direction, and later variables may move. So each
// assignment of the variables is met at most once, and memory is linear in the depth. A branch is cut for one of three
// reasons, each given where it applies. The level variables are walked along instead (LineWalk), and branched on only
// if that leaves a gap.

#include "solver/engine/integer/path_finder.h"
#include "solver/engine/strategies/line_walk.h"
#include "solver/engine/strategies/visit_limit.h"
#include "solver/result/staircase.h"

#include <utility>

namespace flowfront::engine {

/// What makes a walk a sample, which finds points quickly and proves nothing.
template <class Number>
struct Sampling {
    /// How often the walk may go below each state of the variables' costs.
    int visits = 1;
    /// If not empty, only points with one of these heights are worth walking to.
    std::set<Number> heights{};
};

template <class Number>
class Enumeration {
public:
    using Offset = Pair<Number>;

    /// The variables must be by falling height.
    Enumeration(Neighbourhood near, Number cap, const Sampling<Number>* sampling)
        : near_(std::move(near)), cap_(cap), sampling_(sampling), paths_(near_), variables_(near_.variableCount),
          residual_(near_.residualCapacities()), frames_(1) {
        if (sampling)
            visits_.emplace(sampling->visits);
        Offset reach;
        for (std::size_t index = near_.variableCount; index-- > 0;) {
            const NearLink& link = near_.links[index];
            const Offset cost = pairOf<Number>(link.cost);
            const auto most =
                static_cast<Amount>(link.height > 0 ? std::min<Wide>(link.rise, cap / link.height) : link.rise);
            variables_[index] = {static_cast<Number>(link.height), link.tail, link.head, link.rise, most, cost, reach};
            reach += least(cost * most, cost * -link.fall);
            reach = {std::max(reach.first, kFarthest), std::max(reach.second, kFarthest)};
        }
        frames_[0].end = static_cast<std::uint32_t>(2 * variables_.size());
        prepareLine();
    }

    /// Continues the walk until it ends or `budget` is used up, and returns true if it ended. Calls found(offset) at
    /// each point that is open in `known`; `found` must insert the point there.
    template <class Found>
    bool run(std::int64_t& budget, const Staircase<Number>& known, Found found) {
        const auto visit = [&](Offset offset) {
            if (!known.isOpen(offset))
                return;
            found(offset);
            limit_ = std::min(cap_, known.upperBound());
            work_ += kWorkOfAPoint;
        };
        limit_ = std::min(cap_, known.upperBound());
        work_ = 0;
        if (!std::exchange(started_, true)) {
            if (line_ && (known.right() - known.left()) / lineStep_.first > kLongestLine)
                line_.reset();
            enter(known, visit);
        }
        while (!frames_.empty() && work_ < budget) {
            if (descend(known)) {
                visit(frames_.back().offset);
                enter(known, visit);
            } else {
                ascend();
            }
        }
        budget -= work_;
        return frames_.empty();
    }

    void lowerCap(Number cap) { cap_ = std::min(cap_, cap); }

    /// The circulation at hand, as changes to the flow of the expansion.
    std::vector<LinkAmount> changes() const {
        std::vector<LinkAmount> result;
        for (std::size_t index = 0; index < near_.links.size(); ++index) {
            const NearLink& link = near_.links[index];
            if (const Amount rise = link.rise - residual_[2 * index]; rise != 0)
                result.push_back(link.change(rise));
        }
        return result;
    }

    /// The costs of the variables that have moved.
    std::vector<CostPair> costsInUse() const {
        std::vector<CostPair> result;
        for (std::size_t index = 0; index < variables_.size(); ++index)
            if (valueOf(index) != 0)
                result.push_back(near_.links[index].cost);
        return result;
    }

private:
    /// A value below any offset, yet safe to add to one.
    static constexpr Number kFarthest = -(Number{1} << (8 * sizeof(Number) - 3));
    /// The most places on a line that is walked. A line is scanned place by place, which must fit in one slice of the
    /// budget.
    static constexpr Number kLongestLine = 5000;
    /// A single level variable with more residual capacity than this is walked along, since branching goes unit by
    /// unit.
    static constexpr Amount kLongestBranch = 64;
    /// The estimated costs of recording a point and of taking a step, in units of work.
    static constexpr std::int64_t kWorkOfAPoint = 100;
    static constexpr std::int64_t kWorkOfAStep = 10;
    static constexpr std::uint32_t kNoEdge = ~std::uint32_t{0};

    struct Variable {
        Number height;
        std::uint32_t tail;
        std::uint32_t head;
        Amount rise;
        Amount most; ///< The largest value within the cap.
        Offset cost;
        Offset laterReach; ///< The most that the later variables can take off each cost.
    };
    struct Frame {
        std::uint32_t edge = kNoEdge; ///< The edge whose step led to this frame.
        std::uint32_t begin = 0;      ///< The edges from here to `end` are still to be tried.
        std::uint32_t end = 0;
        Number height = 0;
        Offset offset{};
        Offset later{}; ///< The share in `offset` of the variables from `end` on.
        std::size_t pushes = 0;
        std::size_t shifts = 0;
    };

    static Offset least(Offset a, Offset b) { return {std::min(a.first, b.first), std::min(a.second, b.second)}; }
    Amount valueOf(std::size_t variable) const { return variables_[variable].rise - residual_[2 * variable]; }
    Offset shareOf(std::size_t variable) const { return variables_[variable].cost * valueOf(variable); }

    void prepareLine() {
        for (firstLevel_ = variables_.size(); firstLevel_ > 0 && variables_[firstLevel_ - 1].height == 0;) {
            const CostPair cost = near_.links[--firstLevel_].cost;
            lineStep_ = {std::gcd(lineStep_.first, cost.first), -std::gcd(lineStep_.second, cost.second)};
        }
        const std::size_t count = variables_.size() - firstLevel_;
        if (count == 0 ||
            (count == 1 && std::max(residual_[2 * firstLevel_], residual_[2 * firstLevel_ + 1]) <= kLongestBranch))
            return;
        std::vector<std::uint32_t> links(near_.links.size() - firstLevel_);
        std::iota(links.begin(), links.end(), firstLevel_);
        line_.emplace(near_, links);
    }

    /// Settles what the level variables can add to the top frame, and whether a sample goes below it.
    template <class Visit>
    void enter(const Staircase<Number>& known, const Visit& visit) {
        Frame& frame = frames_.back();
        const bool branchedOnLine = line_ && frame.edge != kNoEdge && frame.edge >= 2 * firstLevel_;
        Offset along;
        for (std::size_t index = line_ ? firstLevel_ : variables_.size(); index < variables_.size(); ++index)
            along += shareOf(index);
        if (visits_ && frame.edge != kNoEdge &&
            !visits_->admit(variables_[frame.edge / 2].cost, branchedOnLine ? frame.offset : frame.offset - along)) {
            frame.end = frame.begin;
            return;
        }
        // A sample walks again from each branch, to fill the gaps; a proof has no need to.
        if (!line_ || (branchedOnLine && !sampling_))
            return;
        const bool wanted = !sampling_ || sampling_->heights.empty() || sampling_->heights.contains(frame.height);
        const bool gapsAhead = wanted && walkLine(known, visit, 1), gapsBehind = wanted && walkLine(known, visit, -1);
        // The first cut. Branches on level variables keep the others as they are, so they stay on this line, where no
        // place that can be reached is still open.
        if (!gapsAhead && !gapsBehind) {
            frame.end = static_cast<std::uint32_t>(2 * firstLevel_);
            frame.later = along;
        }
    }

    /// Moves along the line as far as there are open places and the flow allows, and then undoes the moves. True if it
    /// jumped over an open place.
    template <class Visit>
    bool walkLine(const Staircase<Number>& known, const Visit& visit, int sign) {
        const Offset start = frames_.back().offset, step = pairOf<Number>(lineStep_) * sign;
        const auto place = [&](Number steps) { return start + step * steps; };
        const Number toLeft = sign * (known.left() - start.first), toRight = sign * (known.right() - start.first);
        const Number first = std::max<Number>(std::min(toLeft, toRight) / lineStep_.first, 1);
        Number last = std::max(toLeft, toRight) / lineStep_.first;
        for (; last >= first && !known.isOpen(place(last)); --last)
            ++work_;

        const std::size_t pushes = pushed_.size();
        bool jumped = false;
        for (Number at = 0; first <= last && at < last;) {
            const Cost steps = std::abs(line_->findCycle(residual_, sign, work_)) / lineStep_.first;
            if (steps == 0)
                break;
            const std::vector<std::uint32_t>& cycle = line_->cycle();
            Amount residual = kUnlimited;
            for (const std::uint32_t edge : cycle)
                residual = std::min(residual, residual_[edge]);
            for (Amount units = 0; at < last && residual > 0; residual -= units) {
                units = static_cast<Amount>(std::clamp<Number>((first - at) / steps, 1, residual));
                for (const std::uint32_t edge : cycle)
                    push(edge, units);
                const Number next = at + Number{units} * steps;
                for (Number over = std::max(at + 1, first); over < std::min(next, last + 1) && !jumped; ++over)
                    jumped = known.isOpen(place(over));
                visit(place(at = next));
                work_ += std::ssize(cycle);
            }
        }
        undoPushes(pushes);
        return jumped;
    }

    /// Takes the top frame's next possible step. False if it has none. A proof tries the low variables first, which
    /// brings the upper bound down soonest; a sample tries the earliest, which leaves the most freedom below.
    bool descend(const Staircase<Number>& known) {
        Frame& frame = frames_.back();
        const Number left = limit_ - frame.height;
        while (left >= 0 && frame.begin < frame.end) {
            const std::uint32_t edge = sampling_ ? frame.begin++ : --frame.end;
            const Variable& variable = variables_[edge / 2];
            const bool rising = edge % 2 == 0;
            if (!rising && residual_[edge] == 0)
                continue;
            ++work_;
            const Offset frozen = frame.offset - frame.later;
            if (rising)
                frame.later += shareOf(edge / 2);
            // The second cut. Each frame holds the lowest circulation for its frozen variables, so the height never
            // falls on the way down, and a step adds at least the length of its edge.
            const Number length = variable.height + paths_.potential(variable.tail) - paths_.potential(variable.head);
            const Number own = rising ? length : -length;
            if (own > left || residual_[edge] == 0 || edge == (frame.edge ^ 1))
                continue;
            // The third cut. Below the step, neither cost can be less than this ideal point: the frozen variables'
            // share, and the least that this one and each later one could add by themselves.
            const Offset unit = rising ? variable.cost : -variable.cost;
            const Amount units = rising ? std::max<Amount>(variable.most - valueOf(edge / 2), 1) : residual_[edge];
            if (!sampling_ && known.isCovered(frozen + least(unit, unit * units) + variable.laterReach))
                continue;
            const std::uint32_t from = rising ? variable.head : variable.tail,
                                to = rising ? variable.tail : variable.head;
            if (paths_.find(from, to, residual_, (edge | 1) + 1, left - own, work_)) {
                step(edge, own);
                return true;
            }
        }
        return false;
    }

    /// Pushes a unit along `edge` and back by the path just found.
    void step(std::uint32_t edge, Number own) {
        const Frame& above = frames_.back();

        assert(own + paths_.length() >= 0);
        Frame frame{edge,
                    edge & ~1U,
                    static_cast<std::uint32_t>(2 * variables_.size()),
                    above.height + own + paths_.length(),
                    above.offset,
                    {},
                    pushed_.size(),
                    paths_.shiftCount()};
        const auto move = [&](std::uint32_t along) {
            push(along, 1);
            if (along / 2 < variables_.size())
                frame.offset += along % 2 == 0 ? variables_[along / 2].cost : -variables_[along / 2].cost;
        };
        move(edge);
        paths_.forEachEdge(move);
        paths_.shiftPotentials();
        frames_.push_back(frame);
        work_ += kWorkOfAStep;
    }

    void push(std::uint32_t edge, Amount amount) {
        assert(amount <= residual_[edge]);
        residual_[edge] -= amount;
        residual_[edge ^ 1] += amount;
        pushed_.emplace_back(edge, amount);
    }

    void undoPushes(std::size_t count) {
        for (; pushed_.size() > count; pushed_.pop_back()) {
            const auto [edge, amount] = pushed_.back();
            residual_[edge] += amount;
            residual_[edge ^ 1] -= amount;
        }
    }

    void ascend() {
        undoPushes(frames_.back().pushes);
        paths_.undoShifts(frames_.back().shifts);
        frames_.pop_back();
    }

    Neighbourhood near_;
    Number cap_;
    Number limit_ = 0;
    const Sampling<Number>* sampling_;
    std::optional<VisitLimit> visits_;
    PathFinder<Number> paths_;
    std::optional<LineWalk> line_;
    std::size_t firstLevel_ = 0; // The variables from this one on are level.
    CostPair lineStep_;          // Every move along the line is a multiple of this.
    std::vector<Variable> variables_;
    std::vector<Amount> residual_; // By edge.
    std::vector<Frame> frames_;
    std::vector<std::pair<std::uint32_t, Amount>> pushed_;
    bool started_ = false;
    std::int64_t work_ = 0;
};

} // namespace flowfront::engine
