#include "solver/engine/integer/circulation.h"

namespace flowfront::engine {

Amount Circulation::residualCapacity(std::span<const std::uint32_t> cycle) const {
    Amount least = kUnlimited;
    for (const std::uint32_t edge : cycle)
        least = std::min(least, residual_[edge]);
    return least;
}

std::vector<LinkAmount> Circulation::changes() const {
    std::vector<LinkAmount> result;
    for (std::size_t index = 0; index < rise_.size(); ++index)
        if (rise_[index] != 0)
            result.push_back(near_->links[index].change(rise_[index]));
    return result;
}

void Circulation::push(std::span<const std::uint32_t> cycle, Amount amount) {
    for (const std::uint32_t edge : cycle)
        push(edge, amount);
}

void Circulation::backTo(std::size_t mark) {
    for (; log_.size() > mark; log_.pop_back()) {
        const Entry& entry = log_.back();
        if (entry.blocks)
            residual_[entry.edge] = entry.amount;
        else
            move(entry.edge, -entry.amount);
    }
}

} // namespace flowfront::engine
