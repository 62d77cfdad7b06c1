#pragma once

// The tables of a run, for a spreadsheet or a paper.

#include "solver/trace/state_table.h"

namespace flowfront {

/// A table in plain text.
struct StepTable {
    std::string title;
    TableRow headers;
    std::vector<TableRow> rows{}; ///< Each is as long as the headers.
};

/// The rows that a state still holds of the table at this position in Method::tables. The title says if earlier ones
/// are gone. Throws std::invalid_argument if the method has no such table.
StepTable iterationTable(const Stage& stage, const TraceState& state, std::size_t table);
/// The nodes or the arcs by name, without the columns that are empty at this step.
StepTable stateTable(const Stage& stage, const TraceState& state, StateTable::Subject subject);

/// Gathers a table from the steps of a run, however long it grows.
class TableGatherer {
public:
    /// Throws std::invalid_argument, naming the method's tables, for a name that is none of theirs.
    TableGatherer(const Stage& stage, std::string_view name);

    /// Takes the steps in the order of the run, from any one on.
    void add(const Event& event);
    /// So far. A later step may still fill its last row.
    const StepTable& table() const { return table_; }

private:
    std::size_t number_ = 0;
    StepTable table_;
};

/// The bytes of a CSV file, without the title.
std::string csvOf(const StepTable& table);
/// It compiles on its own, and can be \input into a document that loads longtable.
std::string latexOf(const StepTable& table);

} // namespace flowfront
