#pragma once

#include "solver/engine/strategies/cycle_types.h"

namespace flowfront::engine {

/// Turns cycle types back into flow, within the capacities that they set aside.
class CycleLifter {
public:
    /// `near` must outlive this.
    explicit CycleLifter(const Neighbourhood& near);

    /// Pushes a unit round a cycle of one of the types, and returns nothing. If every cycle tried is blocked, it pushes
    /// nothing and returns a blocking edge that has residual capacity in `startingResiduals`, which are the residual
    /// capacities for which the types were found.
    std::optional<std::uint32_t> push(Circulation& circulation, std::span<const CycleType* const> types,
                                      const std::vector<Amount>& startingResiduals, Effort& effort);

private:
    struct Visit {
        std::uint64_t search = 0;
        std::uint32_t via = 0;
        std::int32_t deficit = 0;
    };
    std::optional<std::uint32_t> tryCycle(Circulation& circulation, const CycleType& type, std::size_t choice,
                                          const std::vector<Amount>& startingResiduals);
    bool augmentFrom(std::uint32_t source, Circulation& circulation);
    std::optional<std::uint32_t> narrowCut(const Circulation& circulation,
                                           const std::vector<Amount>& startingResiduals) const;

    const Neighbourhood& near_;
    Adjacency<std::uint32_t> freeEdges_;
    std::vector<Visit> visits_;
    std::vector<std::uint32_t> reached_;
    std::uint64_t search_ = 0;
    std::int64_t work_ = 0;
};

} // namespace flowfront::engine
