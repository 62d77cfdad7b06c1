#include "solver/engine/integer/stretch_cutter.h"

#include <utility>

namespace flowfront::engine {

SearchScope::SearchScope(const SolvedExpansion& solved, const Collector& results)
    : corners_(results.corners()), lattice_(solved.expansion.problem.costStep()) {
    question_.supportedOnly = results.wanted() == PointSet::Supported;
    question_.goal.most = scaledLimits(results.scope().limits, solved.network.scale);
    if (const std::optional<Decimal>& share = results.scope().tolerance)
        question_.goal.slack = tolerance_.emplace(*share, corners_).slack();
}

Proof SearchScope::proofWithoutSearch(const Totals& start, const Totals& step) const {
    Question exact = question_;
    exact.goal.slack = {};
    // Between two points on an edge, a third needs a step that is a multiple of a shorter one.
    const bool isShortest = question_.supportedOnly &&
                            greatestCommonDivisor(step.first / lattice_.first, step.second / lattice_.second) == 1;
    if (isShortest || upperBoundOfTriangle(start, step, lattice_, exact) < 0)
        return Proof::Complete;
    if (!tolerance_)
        return Proof::None;
    const bool bridged =
        isWithinLimits(start) && isWithinLimits(start + step) && tolerance_->bridges(std::max(step, -step));
    return bridged || upperBoundOfTriangle(start, step, lattice_, question_) < 0 ? Proof::WithinTolerance : Proof::None;
}

Proof SearchScope::proofWithoutWalk(std::size_t corner) const {
    const Totals &left = corners_[corner].solution.totals, &right = corners_[corner + 1].solution.totals;
    if (!isWithinLimits({left.first + 1, right.second}))
        return Proof::Complete;
    const bool spanned = tolerance_ && isWithinLimits(left) && isWithinLimits(right) && tolerance_->spans(right - left);
    return spanned ? Proof::WithinTolerance : Proof::None;
}

StretchCutter::StretchCutter(const SolvedExpansion& solved, Direction direction, const SearchScope& scope,
                             const std::vector<bool>& needsWalk, Collector& results)
    : solved_(solved), direction_(direction), scope_(scope), needsWalk_(needsWalk), results_(results),
      trail_(solved.expansion, results.flows()) {
    const Wide start = solved.totals.first;
    for (std::size_t edge = 0; edge < needsWalk.size(); ++edge) {
        const Wide left = scope.corners()[edge].solution.totals.first,
                   right = scope.corners()[edge + 1].solution.totals.first;
        if (needsWalk[edge] && direction == Direction::Rising && right > start)
            end_ = right;
        if (needsWalk[edge] && direction == Direction::Falling && left < start && !end_)
            end_ = left;
    }
}

std::size_t StretchCutter::edgeAhead() const {
    const Wide inside = walker_->totals().first + (direction_ == Direction::Rising ? 0 : -1);
    const auto& corners = scope_.corners();
    return std::partition_point(corners.begin(), corners.end(),
                                [&](const Corner& corner) { return corner.solution.totals.first <= inside; }) -
           corners.begin() - 1;
}

std::optional<Stretch> StretchCutter::next(const std::stop_token& stop) {
    if (end_ && !walker_)
        walker_ = solved_.walker(direction_, stop);
    while (end_ && walker_->totals().first != *end_) {
        const Move& move = *walker_->nextMove(stop);
        const std::size_t edge = edgeAhead();
        while (needsWalk_[edge] && stepsDone_ < move.pivot.amount) {
            Piece piece = nextPiece(move);
            // A short piece that needs no search stays in the stretch, since cutting one out scans all links.
            const bool joins = piece.isWanted && (piece.proof == Proof::None ||
                                                  (!legs_.empty() && piece.count <= stepsLeftInStretch(move)));
            if (!legs_.empty() && (!joins || stepsLeftInStretch(move) == 0))
                return cut(move);
            if (joins) {
                piece.count = std::min(piece.count, stepsLeftInStretch(move));
                legs_.push_back({walker_->basis().cycle(move.pivot), move.step, piece.count});
                stepsInLegs_ += piece.count;
                widthOfLegs_ += magnitude(move.step.first) * piece.count;
            } else {
                listWithoutSearch(move, piece);
            }
            stepsDone_ += piece.count;
        }
        const Corner& ahead = scope_.corners()[edge + (direction_ == Direction::Rising ? 1 : 0)];
        if (!legs_.empty() && position(move) == ahead.solution.totals)
            return cut(move);
        trail_.note(walker_->basis(), move.pivot);
        walker_->advance();
        stepsDone_ = 0;
    }
    end_.reset();
    walker_.reset();
    return std::nullopt;
}

/// Along a move, the limited cost that rises is first within its limit and then not; the one that falls, the reverse.
StretchCutter::Piece StretchCutter::nextPiece(const Move& move) const {
    const Totals at = position(move), step = times(move.step, 1);
    const Totals slack = seenGoing(direction_, *scope_.question().goal.most - at), pace = seenGoing(direction_, step);
    const Amount left = move.pivot.amount - stepsDone_;
    const auto atMost = [&](Wide count) { return static_cast<Amount>(std::min<Wide>(count, left)); };
    const Wide firstWithin = ceilDivide(-slack.second, -pace.second), lastWithin = floorDivide(slack.first, pace.first);
    // A triangle is listed by its right end, so it matters if its left end is below the limit on cost1 and its right
    // end is within that on cost2.
    const Totals leftEnd = std::min(at, at + step), rightEnd = std::max(at, at + step);
    if (!scope_.isWithinLimits({leftEnd.first + 1, rightEnd.second}))
        return {atMost(lastWithin <= 0 ? left : std::max<Wide>(firstWithin - 1, 1)), Proof::Complete, false};
    return {atMost(firstWithin > 0 ? 1 : std::max<Wide>(lastWithin, 1)), scope_.proofWithoutSearch(at, step)};
}

Amount StretchCutter::stepsLeftInStretch(const Move& move) const {
    // Heights within a stretch must fit in 128 bits. Those of a single step always do.
    constexpr Wide kMostArea = Wide{1} << 121;
    const Wide byArea = (kMostArea / magnitude(move.step.second) - widthOfLegs_) / magnitude(move.step.first);
    return static_cast<Amount>(std::clamp<Wide>(byArea, 0, kMostStepsInAStretch - stepsInLegs_));
}

FlowId StretchCutter::flowAt(const Walk& cycle, Amount steps) {
    const FlowId flow = trail_.store(walker_->basis());
    return steps == 0 ? flow : results_.flows().add(flow, changesOf(cycle, steps, solved_.expansion));
}

void StretchCutter::listWithoutSearch(const Move& move, const Piece& piece) {
    const Totals from = position(move), to = from + times(move.step, piece.count);
    StretchReport report{std::min(from, to).first, std::max(from, to).first, piece.proof};
    if (piece.isWanted) {
        // From the right end leftwards, with as long a stride as the tolerance allows.
        const bool rising = direction_ == Direction::Rising;
        const Totals leftwards = times(move.step, rising ? -1 : 1);
        const auto stride = static_cast<Amount>(
            scope_.tolerance() ? std::min<Wide>(scope_.tolerance()->stride(-leftwards), piece.count) : 1);
        const auto count = static_cast<std::uint32_t>(
            std::min<Wide>(ceilDivide(piece.count, stride), results_.scope().mostPoints + 2));
        const Walk cycle = walker_->basis().cycle(move.pivot);
        const FlowId first =
            results_.flows().addRun(flowAt(cycle, stepsDone_ + (rising ? piece.count : 0)),
                                    changesOf(cycle, rising ? -stride : stride, solved_.expansion), count);
        report.runs.push_back(PointRun::along({std::max(from, to), first}, leftwards * stride, count));
        report.proof = stride > 1 ? Proof::WithinTolerance : piece.proof;
    }
    results_.report(std::move(report));
}

Stretch StretchCutter::cut(const Move& move) {
    const Walk cycle = walker_->basis().cycle(move.pivot);
    stepsInLegs_ = 0;
    widthOfLegs_ = 0;
    return stretchBehind({walker_->basis(), cycle, stepsDone_}, {position(move), flowAt(cycle, stepsDone_)},
                         std::exchange(legs_, {}), scope_.question(), solved_, results_.flows());
}

} // namespace flowfront::engine
