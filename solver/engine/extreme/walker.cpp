#include "solver/engine/extreme/walker.h"

#include "solver/model/stop.h"

#include <cassert>

namespace flowfront::engine {

Walker::Walker(Optimum start, const Neighbours& neighbours, Direction direction)
    : basis_(std::move(start.basis)), totals_(start.totals), startLambda_(start.lambda), neighbours_(&neighbours),
      direction_(direction), ratios_(basis_, neighbours, direction) {}

void Walker::exchange(const Basis::Pivot& pivot) {
    const std::span<const VertexId> moved = basis_.exchange(pivot);
    work_ += std::ssize(moved);
    ratios_.update(basis_, pivot, moved);
}

const std::optional<Move>& Walker::nextMove(const std::stop_token& stop) {
    while (!move_) {
        throwIfStopped(stop);
        const std::optional<LinkId> entering = ratios_.next(basis_);
        if (!entering)
            break;
        const Basis::Pivot pivot = basis_.plan(*entering);
        if (pivot.amount == 0)
            exchange(pivot);
        else
            move_ = {pivot, basis_.enteringCost(*entering)};
    }
    // No move gains in one objective without paying in the other, except to break a tie at the λ of 0 or 1 from which
    // the walk started.
    assert(!move_ || seenGoing(direction_, move_->step).first > 0 ||
           (seenGoing(direction_, move_->step).first == 0 && move_->lambda() == startLambda_));
    return move_;
}

Fraction Walker::reach(const std::stop_token& stop) {
    return nextMove(stop) ? move_->lambda() : direction_ == Direction::Rising ? 1 : 0;
}

void Walker::advance() {
    totals_ += times(move_->step, move_->pivot.amount);
    lastStep_ = move_->step;
    basis_.pushFlow(move_->pivot);
    exchange(move_->pivot);
    move_.reset();
}

Fraction Walker::passTies(const Fraction& lambda, const std::stop_token& stop) {
    while (nextMove(stop) && reach(stop) == lambda)
        advance();
    return reach(stop);
}

void Walker::face(Direction direction) {
    if (direction == direction_)
        return;
    ratios_ = RatioTournament(basis_, *neighbours_, direction);
    direction_ = direction;
    move_.reset();
}

} // namespace flowfront::engine
