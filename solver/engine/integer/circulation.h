#pragma once

#include "solver/engine/integer/neighbourhood.h"

#include <cassert>
#include <utility>

namespace flowfront::engine {

/// A circulation in a neighbourhood that is built up push by push, and can be taken back to any earlier state.
class Circulation {
public:
    /// `near` must outlive this.
    explicit Circulation(const Neighbourhood& near)
        : near_(&near), residual_(near.residualCapacities()), rise_(near.links.size()) {}

    const Neighbourhood& near() const { return *near_; }
    const std::vector<Amount>& residualCapacities() const { return residual_; }
    Amount residualCapacity(std::uint32_t edge) const { return residual_[edge]; }
    Amount residualCapacity(std::span<const std::uint32_t> cycle) const;
    const Totals& offset() const { return offset_; }
    /// The circulation as changes to the flow of the expansion.
    std::vector<LinkAmount> changes() const;

    void push(std::uint32_t edge, Amount amount) {
        assert(0 <= amount && amount <= residual_[edge]);
        move(edge, amount);
        log_.push_back({edge, false, amount});
    }
    void push(std::span<const std::uint32_t> cycle, Amount amount);
    /// Sets the edge's residual capacity to zero, so that its link's flow is now at a bound.
    void block(std::uint32_t edge) { log_.push_back({edge, true, std::exchange(residual_[edge], 0)}); }

    /// A mark of the current state, for backTo().
    std::size_t mark() const { return log_.size(); }
    void backTo(std::size_t mark);

private:
    struct Entry {
        std::uint32_t edge;
        bool blocks;
        Amount amount;
    };
    void move(std::uint32_t edge, Amount amount) {
        residual_[edge] -= amount;
        residual_[edge ^ 1] += amount;
        rise_[edge / 2] += edge % 2 == 0 ? amount : -amount;
        if (edge / 2 < near_->variableCount)
            offset_ += times(near_->cost(edge), amount);
    }

    const Neighbourhood* near_;
    std::vector<Amount> residual_;
    std::vector<Amount> rise_; // By link.
    Totals offset_;
    std::vector<Entry> log_;
};

} // namespace flowfront::engine
