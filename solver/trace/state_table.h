#pragma once

#include "solver/steps/presentation.h"
#include "solver/trace/recording.h"

namespace flowfront {

/// A method's state as its paper tabulates it, for nodes or for arcs. Cells are worked out when asked for.
class StateTable {
public:
    /// What the rows are.
    enum class Subject { Nodes, Arcs };

    /// The stage must outlive this. Throws std::invalid_argument for Algorithm::Auto.
    StateTable(const Stage& stage, Subject subject);

    /// The number of all rows. Row i is vertex i or link i.
    std::size_t rowCount() const;
    /// The number of rows to show in this state: the artificial root and its links count only while they are in use.
    std::size_t rowCount(const TraceState& state) const;
    /// The number of columns, of which column 0 has the names. The accessors below do not check rows or columns, and
    /// the state must be one of this stage's run.
    std::size_t columnCount() const { return columns_.size(); }
    std::string_view header(std::size_t column) const { return columns_[column].header; }
    std::string_view explanation(std::size_t column) const { return columns_[column].explanation; }
    std::string cell(const TraceState& state, std::size_t row, std::size_t column) const {
        return columns_[column].text(state, row);
    }

private:
    struct Definition {
        std::string_view header;
        std::string_view explanation;
        std::function<std::string(const TraceState&, std::size_t)> text;
    };
    template <class SomeId>
    void addColumns(std::string_view header, std::string_view explanation,
                    std::span<const StateColumn<SomeId>> columns);

    const Stage& stage_;
    Subject subject_;
    std::vector<Definition> columns_;
};

} // namespace flowfront
