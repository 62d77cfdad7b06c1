#pragma once

// Reading the cells of one block, with every error and note given its place.

#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/arc_store.h"
#include "solver/io/tables/blocks.h"
#include "solver/io/tables/node_index.h"

namespace flowfront {

/// What the blocks of one file share while they become a network.
struct Reading {
    const Blocks& blocks;
    const ImportOptions& options;
    LoadedNetwork& loaded;
    SourceTimes& times;
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    NodeIndex nodes{network, blocks.namesOfIds};
    ArcStore arcs{network};
    Timeline timeline{};
    bool hasSettings = false;
    /// The ends of arcs that have names like "Total".
    std::set<std::string> totalsOnArcs{};
    /// Headers of node columns that hold numbers and were not used.
    std::vector<std::string> likelySupplies{};
};

/// The errors of a block in a further file name that file.
template <class Read>
auto namingBlock(const Block& block, Read read) {
    return naming(block.file.empty() ? "" : "the node table " + block.file + ": ", read);
}

class BlockReader {
public:
    /// Throws InputError if two columns have the header of one that is used.
    BlockReader(const Block& block, Reading& reading);

    const Block& block() const { return block_; }
    bool has(Column column) const { return block_.columns.contains(column); }
    /// Past every row's end for a column that is not there, so that its cells are empty.
    std::size_t placeOf(Column column) const { return has(column) ? block_.columns.at(column) : kMaxTableColumns; }
    const std::string& headerAt(std::size_t place) const { return block_.header()[place].text; }
    /// Those that hold data: no comment, repeated header or total.
    const std::vector<const Row*>& rows() const { return rows_; }

    /// Calls parse(text, decimal mark), and gives its errors their place. A date or an error value is refused.
    template <class Parse>
    auto read(const Row& row, std::size_t place, Parse parse) {
        try {
            checkValue(row[place], place);
            return parse(row[place].text, row[place].isNumber ? DecimalMark::Point : mark_);
        } catch (const AmbiguousNumber& error) {
            throw AmbiguousNumber(placed(row, place, error.what()));
        } catch (const InputError& error) {
            throw InputError(placed(row, place, error.what()), error.setting());
        } catch (const std::runtime_error& error) {
            throw InputError(placed(row, place, error.what()));
        }
    }
    NodeId node(const Row& row, std::size_t place);
    /// Empty for an empty cell.
    std::optional<Period> period(const Row& row) const;
    std::string placed(const Row& row, std::size_t place, std::string_view cause) const;

    /// One note for all rows with the same pattern and column. In the pattern, which must outlive this, {0} is the
    /// column's header and {1} the rows.
    void remark(const Row& row, std::size_t place, std::string_view pattern);
    /// The headers of the columns that were not used; with `numeric`, only of those that hold numbers.
    std::vector<std::string> unusedHeaders(bool numeric) const;
    /// Adds the remarks and the unused columns to the notes.
    void finish();

private:
    struct Remark {
        const Row* first = nullptr;
        std::size_t count = 0;
    };

    void findPlaces();
    void findRows();
    void dropFootnotes();
    void dropUnlabelledTotal();
    bool isTotal(const Row& row) const;
    std::optional<DecimalMark> markInUse() const;
    void checkValue(const Cell& cell, std::size_t place);

    const Block& block_;
    Reading& reading_;
    std::vector<std::size_t> namePlaces_;
    std::vector<std::size_t> valuePlaces_;
    std::vector<const Row*> rows_;
    std::optional<DecimalMark> mark_;
    std::map<std::size_t, std::string_view> currencies_;
    std::map<std::pair<std::string_view, std::size_t>, Remark> remarks_;
};

} // namespace flowfront
