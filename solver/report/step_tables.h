#pragma once

// The tables of a run, for a spreadsheet or a paper.

#include "solver/trace/state_table.h"

namespace flowfront {

/// A table in plain text.
struct StepTable {
    std::string title;
    TableRow headers;
    std::vector<TableRow> rows{}; ///< Each row has one cell for each header.
};

/// The rows that a state still holds of the table at this position in Method::tables. The title says if earlier ones
/// are gone. Throws std::invalid_argument if the method has no such table.
StepTable iterationTable(const Stage& stage, const TraceState& state, std::size_t table);
/// The state of the nodes or of the arcs, by name, without the columns that are empty at this step.
StepTable stateTable(const Stage& stage, const TraceState& state, StateTable::Subject subject);

/// Gathers a table from the steps of a run, however long it grows.
class TableGatherer {
public:
    /// Gathers the method's table called `name`. Throws std::invalid_argument, listing the method's tables, if it has
    /// none of that name.
    TableGatherer(const Stage& stage, std::string_view name);

    /// Adds one step. Steps must come in the order of the run, but may start anywhere in it.
    void add(const Event& event);
    /// The table gathered so far. A later step may still fill its last row.
    const StepTable& table() const { return table_; }

private:
    std::size_t number_ = 0;
    StepTable table_;
};

/// The table as the bytes of a CSV file, without the title.
std::string csvOf(const StepTable& table);
/// The table as a LaTeX file, which compiles on its own and can be \input into a document that loads longtable.
std::string latexOf(const StepTable& table);

} // namespace flowfront
