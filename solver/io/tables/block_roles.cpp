#include "solver/io/tables/block_roles.h"

#include "solver/io/tables/layouts/stages.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

constexpr std::string_view kCostWords = "cost price kosten preis";

/// Whether the title has the word, alone or before a word that makes it a value. "Lower Saxony" is no lower bound.
bool hasValueWord(const std::string& title, std::string_view word) {
    const std::vector<std::string> words = wordsIn(title);
    const auto found = std::ranges::find_if(words, [word](const std::string& each) { return hasWord(each, word); });
    return found != words.end() &&
           (*found != word || found + 1 == words.end() || isDigit(found[1].front()) ||
            title.find('(') != std::string::npos ||
            hasWord(found[1], "bound limit time flow value matrix table from to day week hour lower upper lead"));
}

TableRole nodeRoleOf(const Block& block) {
    const Row& header = block.header();
    const auto named = columnsNamedIn(header, TableKind::Nodes);
    if (named.contains(Column::Supply) || named.contains(Column::Demand))
        return TableRole::Nodes;
    const std::string& corner = header[0].text;
    bool demands = hasWord(block.title, "demand order customer shelter bedarf nachfrage kunde kunden") ||
                   hasWord(corner, "demand customer kunde"),
         supplies = hasWord(block.title, "supply supplies supplier plant production stock angebot werk werke") ||
                    hasWord(corner, "supply supplies supplier plant factory werk");
    if (demands == supplies && header.cells.size() == 2 && !isCapacityLabel(header[1].text)) {
        demands = isDemandEdge(header[1].text);
        supplies = isSupplyEdge(header[1].text);
    }
    if (!demands && !supplies && amountColumnOf(header) && named.contains(Column::Id))
        demands = siteKindIn(header[named.at(Column::Id)].text) == SiteKind::Customer;
    return demands == supplies ? TableRole::Nodes : demands ? TableRole::Demands : TableRole::Supplies;
}

bool hasEdges(const Block& block) {
    return std::ranges::any_of(block.header().cells, [](const Cell& cell) { return isEdge(cell.text); }) ||
           std::ranges::any_of(block.body(), [](const Row& row) { return isEdge(row[0].text); });
}

bool hasMatrixShape(const Block& block) {
    std::set<std::string_view> labels;
    for (const Row& row : block.body()) {
        if (row.cells.size() > 1 && !row[0].text.empty() && !labels.insert(row[0].text).second)
            return false;
        for (std::size_t place = 1; place < std::min(row.cells.size(), block.header().cells.size()); ++place)
            if (const std::string& text = row[place].text; text.size() > 1 && !isMissing(text) && !isInfinite(text) &&
                                                           !text.starts_with('#') && !text.starts_with('=') &&
                                                           std::none_of(text.begin(), text.end(), isDigit))
                return false;
    }
    return !labels.empty();
}

/// A list whose headers are not known has the same shape, so there must be a sign that this is no list.
bool looksLikeMatrix(const Block& block, const std::vector<Block>& blocks) {
    const Row& header = block.header();
    if (block.body().empty() || header.cells.size() < 2 || header[1].text.empty())
        return false;
    if (header.cells.size() == 2)
        return header[0].text.empty() && hasMatrixShape(block) && joinsKnownSites(block, blocks);
    std::size_t labels = 0, mirrored = 0, counted = 0;
    for (std::size_t place = 1; place < header.cells.size(); ++place) {
        const std::string& text = header[place].text;
        const bool isPeriod = parsePeriod(text) && !isNumeric(text);
        labels += isPeriod || (text.size() > 1 && columnNamed(text, TableKind::Nodes)) ? 0 : 1;
        mirrored += place <= block.body().size() && block.body()[place - 1][0].text == text ? 1 : 0;
    }
    for (const Row& row : block.body())
        counted += row[0].text == std::to_string(counted) ? 1 : 0;
    if (mirrored + 1 >= header.cells.size() - 1 && mirrored > 1)
        return hasMatrixShape(block);
    const bool isIndex = counted == block.body().size(); // As pandas numbers the rows of a list.
    if (isArcHeader(header))
        return false;
    const auto hasRow = [&](auto test) {
        return std::ranges::any_of(block.body(), [&](const Row& row) { return test(row[0].text); });
    };
    const auto hasColumn = [&](auto test) {
        return std::any_of(header.cells.begin() + 1, header.cells.end(),
                           [&](const Cell& cell) { return test(cell.text); });
    };
    const bool hasDemandRow =
        hasRow([&](const std::string& label) { return isDemandEdge(label) && (labels > 1 || !isTotalLabel(label)); });
    if (labels < 2 && !hasDemandRow)
        return false;
    // With both edges it is plainly a matrix, and a cell that is no number will be named as the fault.
    if ((hasDemandRow && hasColumn(isSupplyEdge)) || (hasColumn(isDemandEdge) && hasRow(isSupplyEdge)))
        return true;
    const bool hasCorner = header[0].text.empty() ? !isIndex : mentions(header[0].text, "\\ from/ /to");
    const bool isNamed = !isIndex && (hasWord(block.title + " " + header[0].text, "matrix cost1 cost2") ||
                                      namesArcValue(header[0].text));
    return hasMatrixShape(block) &&
           (hasCorner || hasDemandRow || isNamed || (isSupplyEdge(header.cells.back().text) && !isNodeHeader(header)) ||
            joinsKnownSites(block, blocks));
}

class RoleGuesser {
public:
    RoleGuesser(std::vector<Block>& blocks, const ImportOptions& options) : blocks_(blocks) {
        for (Block& block : blocks) {
            const auto choice = options.tables.find(block.name);
            const bool isChosen = choice != options.tables.end() && choice->second.role;
            const bool isSettings = block.role == TableRole::Settings;
            block.isMatrix = !block.isOfGraph && !isSettings && looksLikeMatrix(block, blocks);
            // A spreadsheet's own plan stands beside its data, in the same shape.
            block.isSolution = namesSolution(block.title) || (block.isMatrix && namesSolution(block.header()[0].text));
            if (isChosen)
                block.role = *choice->second.role;
            else if ((block.isHidden && !isSettings) || block.isSuperseded)
                block.role = TableRole::Unused;
            else if (!block.isOfGraph && !isSettings)
                open_.push_back(&block);
        }
        findStages();
    }

    void guess() {
        for (stage_ = 0; std::ranges::any_of(blocks_, [&](const Block& block) { return block.stage >= stage_; });
             ++stage_) {
            findArcs();
            findValues();
        }
        for (Block* block : open_)
            if (!isArcHeader(block->header()) && (isNodeHeader(block->header()) || isByNode(*block)) &&
                !(block->isMatrix && block->isSolution) && !isAnySeries(*block))
                block->role = nodeRoleOf(*block);
        // What is left of a file that was opened as arcs, or given as nodes, is that: its columns can be chosen.
        for (Block* block : open_) {
            const bool isAlone = std::none_of(blocks_.begin(), blocks_.end(), [&](const Block& other) {
                return other.file == block->file && other.role != TableRole::Unused;
            });
            if (!block->file.empty() && isAlone)
                block->role = nodeRoleOf(*block);
            else if (block->file.empty() && block->role == TableRole::Unused &&
                     std::ranges::none_of(blocks_, givesArcs))
                block->role = block->isMatrix ? TableRole::Cost1 : TableRole::Arcs;
        }
        findEdgesOfPlans();
        for (Block& block : blocks_)
            block.isMatrix =
                block.givesOnlyEdges || (fieldOf(block.role) && (block.isMatrix || !isArcHeader(block.header())));
    }

private:
    /// A table of arcs that was chosen is the only one, unless the others are chosen too.
    void findStages() {
        const bool areArcsChosen =
            std::ranges::any_of(blocks_, [](const Block& block) { return block.role == TableRole::Arcs; });
        std::vector<Block*> candidates;
        for (Block& block : blocks_)
            if (block.file.empty() && !block.isOfGraph && (block.isMatrix || isList(block)) &&
                (givesArcs(block) || (!areArcsChosen && std::ranges::count(open_, &block) > 0)))
                candidates.push_back(&block);
        assignStages(candidates, blocks_);
    }

    /// The amounts may stand only at the edges of a spreadsheet's own plan.
    void findEdgesOfPlans() {
        const bool hasAmounts = std::ranges::any_of(blocks_, [](const Block& block) {
            return kindOf(block.role) == TableKind::Nodes || (fieldOf(block.role) && block.isMatrix && hasEdges(block));
        });
        for (Block* block : open_)
            block->givesOnlyEdges = !hasAmounts && block->role == TableRole::Unused && block->isMatrix &&
                                    block->isSolution && hasEdges(*block);
    }

    /// Any series over time has the shape of periods in rows, so a title has to say that it is of amounts.
    static bool isAnySeries(const Block& block) {
        return block.table.isTurned && nodeRoleOf(block) == TableRole::Nodes &&
               !periodColumnsOf(block.header(), TableKind::Nodes).empty();
    }
    static bool givesArcs(const Block& block) { return kindOf(block.role) == TableKind::Arcs; }
    bool isByNode(const Block& block) const {
        return nodeRoleOf(block) != TableRole::Nodes &&
               (block.header().cells.size() == 2 || !periodColumnsOf(block.header(), TableKind::Nodes).empty() ||
                (amountColumnOf(block.header()) && !block.isSolution && startsWithKnownSite(block, blocks_)));
    }
    static bool isList(const Block& block) { return !block.isMatrix && isArcHeader(block.header()); }
    bool isTaken(TableRole role) const {
        return std::ranges::any_of(blocks_,
                                   [&](const Block& block) { return block.stage == stage_ && block.role == role; });
    }
    bool hasArcs() const {
        return std::ranges::any_of(blocks_,
                                   [&](const Block& block) { return block.stage == stage_ && givesArcs(block); });
    }
    /// Gives the first open block of the stage that fits its role.
    template <class Fits>
    bool take(TableRole role, Fits fits) {
        const auto found =
            std::ranges::find_if(open_, [&](const Block* block) { return block->stage == stage_ && fits(*block); });
        if (isTaken(role) || found == open_.end())
            return false;
        (*found)->role = role;
        open_.erase(found);
        return true;
    }
    static bool givesOneValue(const Block& block) {
        return isList(block) &&
               (soleValueColumn(block) > 0 || !periodColumnsOf(block.header(), TableKind::Arcs).empty());
    }

    void findArcs() {
        const auto isOwnList = [](const Block& block) { return block.file.empty() && isList(block); };
        take(TableRole::Arcs, [](const Block& block) {
            return block.file.empty() && !block.isMatrix && isOneOf(lowerCased(block.name), "arcs edges");
        });
        // With one sheet for each value, the first of them makes the arcs.
        const auto isNamedValue = [](const Block& block) {
            return givesOneValue(block) && (valueRoleNamed(block.title) || hasWord(block.title, kCostWords));
        };
        take(TableRole::Arcs, [&](const Block& block) { return isOwnList(block) && !isNamedValue(block); });
        if (!hasArcs() && std::count_if(open_.begin(), open_.end(), [&](const Block* block) {
                              return block->stage == stage_ && isList(*block);
                          }) == 1)
            take(TableRole::Arcs, isOwnList);
    }

    void findValues() {
        const auto isValues = [](const Block& block) {
            const bool isByPeriod =
                block.isMatrix && nodeRoleOf(block) != TableRole::Nodes &&
                !(namesArcValue(block.title) && isNumeric(block.header()[1].text)) &&
                periodColumnsOf(block.header(), TableKind::Nodes).size() + 1 == block.header().cells.size();
            return (block.isMatrix || givesOneValue(block)) && !block.isSolution && !isByPeriod;
        };
        const auto labelOf = [](const Block& block) {
            return block.title + " " + block.header()[block.isMatrix ? 0 : soleValueColumn(block)].text;
        };
        const auto roleNamed = [&](const Block& block) {
            const std::optional<TableRole> byTitle = valueRoleNamed(block.title);
            return byTitle ? byTitle : valueRoleNamed(labelOf(block));
        };
        for (const TableRole role : kTableRoles)
            take(role, [&](const Block& block) { return isValues(block) && roleNamed(block) == role; });
        const auto arcs = std::find_if(blocks_.begin(), blocks_.end(), [&](const Block& block) {
            return block.stage == stage_ && block.role == TableRole::Arcs;
        });
        for (const TableRole role : {TableRole::Cost1, TableRole::Cost2}) {
            // A list of arcs that has this cost is not overruled by a guess.
            if (arcs != blocks_.end() &&
                columnsNamedIn(arcs->header(), TableKind::Arcs).contains(columnOf(*fieldOf(role))))
                continue;
            const auto isFree = [&](const Block& block) { return isValues(block) && !roleNamed(block); };
            take(role, [&](const Block& block) { return isFree(block) && hasWord(block.title, kCostWords); });
            take(role, [&](const Block& block) {
                return isFree(block) && (hasWord(labelOf(block), "time distance km hours minutes entfernung") ||
                                         (block.isMatrix && arcs == blocks_.end() && block.file.empty()));
            });
        }
    }

    std::vector<Block>& blocks_;
    std::vector<Block*> open_; // Without a role so far.
    std::size_t stage_ = 0;    // The one whose roles are being guessed.
};

} // namespace

std::string_view toString(TableRole role) {
    return std::array{"unused", "arcs",    "nodes", "supplies", "demands", "cost1",
                      "cost2",  "transit", "lower", "capacity", "settings"}[static_cast<std::size_t>(role)];
}

std::optional<TableKind> kindOf(TableRole role) {
    if (role == TableRole::Arcs || fieldOf(role))
        return TableKind::Arcs;
    return role == TableRole::Unused || role == TableRole::Settings ? std::nullopt : std::optional(TableKind::Nodes);
}

std::optional<TableRole> valueRoleNamed(const std::string& title) {
    if (mentions(title, "cost1 cost_1") || lowerCased(title).ends_with("cost 1"))
        return TableRole::Cost1;
    if (mentions(title, "cost2 cost_2") || hasWord(title, "co2 emission emissionen risk") ||
        lowerCased(title).ends_with("cost 2"))
        return TableRole::Cost2;
    if (hasWord(title, kCostWords))
        return std::nullopt;
    if (hasWord(title, "capacity capacities kapazität kapazitäten") || hasValueWord(title, "upper"))
        return TableRole::Capacity;
    if (hasWord(title, "transit") || hasValueWord(title, "lead"))
        return TableRole::Transit;
    return hasValueWord(title, "lower") ? std::optional(TableRole::Lower) : std::nullopt;
}

std::size_t soleValueColumn(const Block& block) {
    const auto named = columnsNamedIn(block.header(), TableKind::Arcs);
    std::vector<std::size_t> others;
    for (std::size_t place = 0; place < block.header().cells.size(); ++place) {
        const auto is = [&](Column column) { return named.contains(column) && named.at(column) == place; };
        if (!block.header()[place].text.empty() && !is(Column::From) && !is(Column::To) && !is(Column::Name) &&
            !is(Column::Period))
            others.push_back(place);
    }
    return others.size() == 1 ? others.front() : 0;
}

void assignRoles(std::vector<Block>& blocks, const ImportOptions& options) {
    std::vector<std::string> names;
    names.reserve(blocks.size());
    for (const Block& block : blocks)
        names.push_back(inQuotes(block.name));
    for (const auto& choice : options.tables)
        if (std::none_of(blocks.begin(), blocks.end(), [&](const Block& block) { return block.name == choice.first; }))
            throw InputError(fmt::format("there is no table {}; choose among {}, or give a range such as Sheet!A3:E9",
                                         inQuotes(choice.first), nameList(names, kMostNamesListed)));
    RoleGuesser(blocks, options).guess();
}

} // namespace flowfront
