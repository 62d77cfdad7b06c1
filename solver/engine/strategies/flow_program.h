#pragma once

// The circulations of a neighbourhood as a linear system over whole numbers.
//
// The columns are the edges outside a spanning forest of the links without height. The rows are the forest's links,
// the balance of each of its trees, the two costs, and the sum over each class of variables with equal costs. Branching
// on those sums ignores the symmetry of time, which stalls a search over flows.

#include "solver/engine/integer/neighbourhood.h"
#include "solver/engine/strategies/dual_simplex.h"

#include <map>

namespace flowfront::engine {

class FlowProgram {
public:
    /// The program for circulations up to `mostHeight`. Empty if the tableau would have more than `mostCells`.
    static std::optional<FlowProgram> of(Neighbourhood near, Wide mostHeight, std::size_t mostCells);

    const LinearSystem& system() const { return system_; }
    /// The unknowns that are the two costs' offsets.
    const std::array<std::uint32_t, 2>& costs() const { return costs_; }
    /// The classes' unknowns with their heights, by falling height.
    const std::vector<std::pair<std::uint32_t, Wide>>& classes() const { return classes_; }

    /// A solution as changes to the flow of the expansion.
    std::vector<LinkAmount> changes(const std::vector<Wide>& values) const;

private:
    using Row = std::vector<LinearSystem::Term>;

    FlowProgram() = default;
    std::vector<bool> chooseForest() const;
    void addColumns(const std::vector<bool>& inForest, Wide mostHeight);
    void addForestRows(const std::vector<bool>& inForest);
    void addCostRows();
    void addRow(Row row, Range range);

    Neighbourhood near_;
    LinearSystem system_;
    std::vector<Row> linkRows_; // Each link's rise in terms of the columns.
    std::vector<Range> linkRanges_;
    std::map<Row, std::uint32_t> unknownOfRow_; // Links in series share a row.
    std::array<std::uint32_t, 2> costs_{};
    std::vector<std::pair<std::uint32_t, Wide>> classes_;
};

} // namespace flowfront::engine
