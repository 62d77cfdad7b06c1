#pragma once

// A depth-first walk over the circulations of a neighbourhood whose excess is within a limit.
//
// A step takes a variable j, freezes it and all before it, and moves it by one unit along the cheapest cycle that
// the later links allow. Below that step only j, in the same direction, and later variables may move. So each
// assignment of the variables is met at most once, excess never falls on the way down, and memory is linear in the
// depth. The variables without excess are walked along instead (LineWalk), and branched on only if that leaves a gap.

#include "solver/engine/line_walk.h"
#include "solver/engine/path_finder.h"
#include "solver/engine/visit_limit.h"
#include "solver/result/staircase.h"

#include <utility>

namespace flowfront::engine {

/// What makes a walk a sample, which finds points quickly and proves nothing.
template <class Number>
struct Sampling {
    /// How often it goes below each state of the variables' costs.
    int visits = 1;
    /// If not empty, only points with one of these excesses are worth walking to.
    std::set<Number> excesses{};
};

template <class Number>
class Enumeration {
public:
    using Offset = Pair<Number>;

    /// With `mayWalkLines`, the variables must be by falling excess.
    Enumeration(Neighbourhood near, Number cap, bool mayWalkLines, const Sampling<Number>* sampling)
        : near_(std::move(near)), cap_(cap), sampling_(sampling), paths_(near_), variables_(near_.variableCount),
          frames_(1) {
        if (sampling)
            visits_.emplace(sampling->visits);
        for (const NearLink& link : near_.links)
            room_.insert(room_.end(), {link.rise, link.fall});
        Offset reach;
        for (std::size_t index = near_.variableCount; index-- > 0;) {
            const NearLink& link = near_.links[index];
            const Offset cost{link.cost.first, link.cost.second};
            const auto units =
                static_cast<Number>(link.excess > 0 ? std::min<Wide>(link.rise, cap / link.excess) : link.rise);
            reach += {std::min<Number>(cost.first, 0) * units, std::min<Number>(cost.second, 0) * units};
            reach = {std::max(reach.first, kFarthest), std::max(reach.second, kFarthest)};
            variables_[index] = {static_cast<Number>(link.excess), link.tail, link.head, link.rise, cost, reach};
        }
        frames_[0].end = static_cast<std::uint32_t>(2 * variables_.size());
        // With a single variable along the edge, branching on it is the walk.
        if (mayWalkLines && variables_.size() >= 2 && variables_[variables_.size() - 2].excess == 0)
            line_.emplace(near_);
    }

    /// Walks on until the end, and then returns true, or until `budget` is used up. Calls found(offset) at each
    /// point that is open in `known`; that must insert it.
    template <class Found>
    bool run(std::int64_t& budget, const Staircase<Number>& known, Found found) {
        const auto visit = [&](Offset offset) {
            if (!known.isOpen(offset))
                return;
            found(offset);
            limit_ = std::min(cap_, known.gap());
            work_ += 100;
        };
        limit_ = std::min(cap_, known.gap());
        work_ = 0;
        if (!std::exchange(started_, true)) {
            if (line_ && known.width() / line_->step().first > kLongestLine)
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

    /// The circulation at hand, as changes to the flow of the expansion.
    std::vector<LinkAmount> changes() const {
        std::vector<LinkAmount> result;
        for (std::size_t index = 0; index < near_.links.size(); ++index) {
            const NearLink& link = near_.links[index];
            if (const Amount rise = link.rise - room_[2 * index]; rise != 0)
                result.push_back({link.origin.link(), link.origin.forward() ? rise : -rise});
        }
        return result;
    }

    /// The costs of the variables that are not zero.
    std::vector<CostPair> costsInUse() const {
        std::vector<CostPair> result;
        for (std::size_t index = 0; index < variables_.size(); ++index)
            if (shareOf(index) != Offset{})
                result.push_back(near_.links[index].cost);
        return result;
    }

private:
    static constexpr Number kFarthest = -(Number{1} << (8 * sizeof(Number) - 3));
    /// A line is scanned place by place, and within one slice of the budget.
    static constexpr Number kLongestLine = 5000;
    static constexpr std::uint32_t kNoEdge = ~std::uint32_t{0};

    // Edge 2i raises link i, and edge 2i + 1 lowers it.
    struct Variable {
        Number excess;
        std::uint32_t tail;
        std::uint32_t head;
        Amount rise;
        Offset cost;
        Offset reach; ///< The most that this variable and the later ones can take off each cost.
    };
    struct Frame {
        std::uint32_t edge = kNoEdge; ///< That led here.
        std::uint32_t begin = 0;      ///< The edges from here to `end` are still to be tried.
        std::uint32_t end = 0;
        Number excess = 0;
        Offset offset{};
        Offset later{}; ///< The share in `offset` of the variables from `end` on.
        std::size_t pushes = 0;
        std::size_t shifts = 0;
    };

    Offset shareOf(std::size_t variable) const {
        const Variable& own = variables_[variable];
        const Amount value = own.rise - room_[2 * variable];
        return {own.cost.first * value, own.cost.second * value};
    }

    /// Settles what the variables without excess can add to the top frame, and whether a sample goes below it.
    template <class Visit>
    void enter(const Staircase<Number>& known, const Visit& visit) {
        Frame& frame = frames_.back();
        const bool branchedOnLine = line_ && frame.edge != kNoEdge && frame.edge >= 2 * line_->firstVariable();
        Offset along;
        for (std::size_t index = line_ ? line_->firstVariable() : variables_.size(); index < variables_.size(); ++index)
            along += shareOf(index);
        if (visits_ && frame.edge != kNoEdge &&
            !visits_->admit(variables_[frame.edge / 2].cost, branchedOnLine ? frame.offset : frame.offset - along)) {
            frame.end = frame.begin;
            return;
        }
        // A sample walks again from each branch, to fill the gaps; a proof has no need to.
        if (!line_ || (branchedOnLine && !sampling_))
            return;
        const bool wanted = !sampling_ || sampling_->excesses.empty() || sampling_->excesses.contains(frame.excess);
        const bool gapsAhead = wanted && walkLine(known, visit, 1), gapsBehind = wanted && walkLine(known, visit, -1);
        if (!gapsAhead && !gapsBehind) {
            frame.end = static_cast<std::uint32_t>(2 * line_->firstVariable());
            frame.later = along;
        }
    }

    /// Goes as far along the line as there are open places, or as the flow can, and back. True if it jumped over one.
    template <class Visit>
    bool walkLine(const Staircase<Number>& known, const Visit& visit, int sign) {
        const Offset start = frames_.back().offset, step{sign * line_->step().first, sign * line_->step().second};
        const auto place = [&](Number steps) { return start + Offset{steps * step.first, steps * step.second}; };
        Number last = (sign > 0 ? known.width() - start.first : start.first) / line_->step().first;
        for (const Number first = last - known.width() / line_->step().first - 1;
             last > 0 && !known.isOpen(place(last)); ++work_)
            last = last > first ? last - 1 : 0;

        const std::size_t pushes = pushed_.size();
        bool jumped = false;
        for (Number at = 0; at < last;) {
            const Cost steps = line_->findCycle(room_, sign, work_);
            if (steps == 0)
                break;
            const auto& cycle = line_->cycle();
            while (at < last &&
                   std::all_of(cycle.begin(), cycle.end(), [&](std::uint32_t edge) { return room_[edge] > 0; })) {
                for (const std::uint32_t edge : cycle)
                    push(edge);
                for (Number over = at + 1; over < std::min<Number>(at + steps, last + 1) && !jumped; ++over)
                    jumped = known.isOpen(place(over));
                visit(place(at += steps));
                work_ += std::ssize(cycle);
            }
        }
        undoPushes(pushes);
        return jumped;
    }

    /// Takes the top frame's next possible step. False if it has none. A proof tries the cheap variables first, which
    /// brings the gap down soonest; a sample tries the earliest, which leaves the most freedom below.
    bool descend(const Staircase<Number>& known) {
        Frame& frame = frames_.back();
        const Number left = limit_ - frame.excess;
        while (left >= 0 && frame.begin < frame.end) {
            const std::uint32_t edge = sampling_ ? frame.begin++ : --frame.end;
            const Variable& variable = variables_[edge / 2];
            const bool rising = edge % 2 == 0;
            if (!rising && room_[edge] == 0)
                continue;
            ++work_;
            const Offset share = shareOf(edge / 2), frozen = frame.offset - frame.later;
            if (rising)
                frame.later += share;
            const Number reduced = variable.excess + paths_.potential(variable.tail) - paths_.potential(variable.head);
            const Number own = rising ? reduced : -reduced;
            if (own > left || room_[edge] == 0 || edge == (frame.edge ^ 1))
                continue;
            if (!sampling_ && known.isCovered(frozen + (rising ? variable.cost : -share) + variable.reach))
                continue;
            const std::uint32_t from = rising ? variable.head : variable.tail,
                                to = rising ? variable.tail : variable.head;
            if (paths_.find(from, to, room_, edge | 1, left - own, work_)) {
                step(edge, own);
                return true;
            }
        }
        return false;
    }

    /// Pushes a unit along `edge` and back by the path just found.
    void step(std::uint32_t edge, Number own) {
        const Frame& above = frames_.back();
        Frame frame{edge,
                    edge & ~1U,
                    static_cast<std::uint32_t>(2 * variables_.size()),
                    above.excess + own + paths_.length(),
                    above.offset,
                    {},
                    pushed_.size(),
                    paths_.shiftCount()};
        const auto move = [&](std::uint32_t along) {
            push(along);
            if (along / 2 < variables_.size())
                frame.offset += along % 2 == 0 ? variables_[along / 2].cost : -variables_[along / 2].cost;
        };
        move(edge);
        paths_.forEachEdge(move);
        paths_.shiftPotentials();
        frames_.push_back(frame);
        work_ += 10;
    }

    void push(std::uint32_t edge) {
        --room_[edge];
        ++room_[edge ^ 1];
        pushed_.push_back(edge);
    }

    void undoPushes(std::size_t count) {
        for (; pushed_.size() > count; pushed_.pop_back()) {
            ++room_[pushed_.back()];
            --room_[pushed_.back() ^ 1];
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
    std::vector<Variable> variables_;
    std::vector<Amount> room_; // By edge.
    std::vector<Frame> frames_;
    std::vector<std::uint32_t> pushed_;
    bool started_ = false;
    std::int64_t work_ = 0;
};

} // namespace flowfront::engine
