#pragma once

// Which rows and columns of a matrix are sites, which hold their amounts, and which way its arcs lead.

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// A row or a column of a matrix that stands for a site.
struct MatrixLine {
    /// The cell that holds the label. For a column, the row is the header.
    const Row* row = nullptr;
    std::size_t place = 0;
    /// The amounts at the line's end, as positive numbers; empty where the matrix has no such edge, or the cell is
    /// empty.
    std::optional<Decimal> supply{};
    std::optional<Decimal> demand{};
    NodeId node{};

    const std::string& label() const { return (*row)[place].text; }
};

/// The rows of a matrix, or its columns.
struct MatrixSide {
    std::vector<MatrixLine> lines{};
    /// The labels of the edges that hold these lines' amounts; empty where there is none.
    std::string supplyEdge{};
    std::string demandEdge{};
};

struct MatrixFrame {
    MatrixSide rows{};
    MatrixSide columns{};
    /// The columns that are neither sites nor edges.
    std::vector<std::size_t> unread{};
};

/// Finds the lines and reads their amounts, but adds no node. Throws InputError.
MatrixFrame frameOf(BlockReader& cells, const Reading& reading);
/// Whether the arcs lead from the columns to the rows. For a matrix that makes arcs, the supplies and demands tell; any
/// other has to fit the arcs that there are.
bool leadsToRows(const MatrixFrame& frame, const Block& block, bool makesArcs, const Reading& reading);

} // namespace flowfront
