#pragma once

// Reading the cells of one block, with every error and note given its place.

#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/arc_store.h"
#include "solver/io/tables/blocks.h"
#include "solver/io/tables/layouts/site_facts.h"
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
    /// The names like "Total" that occur as the end of an arc.
    std::set<std::string> totalsOnArcs{};
    /// Headers of node columns that hold numbers and were not used.
    std::vector<std::string> likelySupplies{};
    SiteFacts sites{};
    /// The options of the same names, or else what the file's settings say.
    std::optional<Time> defaultTransit = options.defaultTransit;
    bool suppliesFromFirstPeriod = options.suppliesFromFirstPeriod;
};

/// Calls read(). If the block is in a further file, any error is prefixed with that file's name.
template <class Read>
auto namingBlock(const Block& block, Read read) {
    return naming(block.file.empty() ? "" : "the node table " + block.file + ": ", read);
}

class BlockReader {
public:
    /// Throws InputError if the header of a column that is used occurs twice.
    BlockReader(const Block& block, Reading& reading);

    const Block& block() const { return block_; }
    bool has(Column column) const { return block_.columns.contains(column); }
    /// The place of a column. For a missing column it is past every row's end, so that the column's cells are empty.
    std::size_t placeOf(Column column) const { return has(column) ? block_.columns.at(column) : kMaxTableColumns; }
    const std::string& headerAt(std::size_t place) const { return block_.header()[place].text; }
    /// The rows that hold data, which leaves out comments, repeated headers and totals.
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
    /// The row's period; empty if that cell is empty. Throws InputError if the cell holds no period.
    std::optional<Period> period(const Row& row) const;
    std::string placed(const Row& row, std::size_t place, std::string_view cause) const;

    /// Records a remark on a cell. All remarks with the same pattern and column become one note. In the pattern, which
    /// must outlive this reader, {0} is the column's header and {1} the rows.
    void remark(const Row& row, std::size_t place, std::string_view pattern);
    /// Like remark(), for a doubt.
    void doubt(const Row& row, std::size_t place, std::string_view pattern);
    /// The headers of the columns that were not used; with `numeric`, only of those that hold numbers.
    std::vector<std::string> unusedHeaders(bool numeric) const;
    /// Adds the remarks and the unused columns to the notes, and doubts the numbers that were not read. All columns
    /// under the header of a matrix count as read, but for `skipped`.
    void finish(const std::vector<std::size_t>& skipped = {});

private:
    struct Remark {
        const Row* first = nullptr;
        std::size_t count = 0;
        bool isDoubt = false;
    };

    std::vector<std::size_t> unusedPlaces() const;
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
