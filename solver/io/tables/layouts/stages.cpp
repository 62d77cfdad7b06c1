#include "solver/io/tables/layouts/stages.h"

#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/cells.h"

namespace flowfront {
namespace {

using Names = std::set<std::string_view>;

std::size_t sharedCount(const Names& a, const Names& b) {
    return std::ranges::count_if(a, [&](std::string_view name) { return b.contains(name); });
}

/// Most of the smaller set has to be in the other, since a plant and a customer may share a name.
bool areMostlySame(const Names& a, const Names& b) {
    return 2 * sharedCount(a, b) > std::min(a.size(), b.size());
}

bool areSameArcs(const EndNames& a, const EndNames& b) {
    return (areMostlySame(a.tails, b.tails) && areMostlySame(a.heads, b.heads)) ||
           (areMostlySame(a.tails, b.heads) && areMostlySame(a.heads, b.tails));
}

bool shareASite(const EndNames& a, const EndNames& b) {
    return sharedCount(a.tails, b.tails) + sharedCount(a.tails, b.heads) + sharedCount(a.heads, b.tails) +
               sharedCount(a.heads, b.heads) >
           0;
}

/// Whether most of the first few names are in another block: in its first columns, or with `inHeaders` in its header.
bool areNamedElsewhere(const Names& names, const Block& block, const std::vector<Block>& blocks, bool inHeaders) {
    constexpr std::size_t kNamesTried = 5;
    std::size_t tried = 0, found = 0;
    for (auto name = names.begin(); name != names.end() && tried < kNamesTried; ++name, ++tried) {
        const auto isName = [&](const Cell& cell) { return cell.text == *name; };
        const auto has = [&](const Block& other) {
            return &other != &block && ((inHeaders && std::ranges::any_of(other.header().cells, isName)) ||
                                        std::ranges::any_of(other.body(), [&](const Row& row) {
                                            return isName(row[0]) || (isName(row[1]) && !isNumeric(*name));
                                        }));
        };
        found += std::ranges::any_of(blocks, has) ? 1 : 0;
    }
    return 2 * found > tried;
}

bool hasEdgeColumn(const Block& block) {
    return std::ranges::any_of(block.header().cells, [](const Cell& cell) { return isEdge(cell.text); });
}

bool hasEdgeRow(const Block& block) {
    return std::ranges::any_of(block.body(), [](const Row& row) { return isEdge(row[0].text); });
}

bool canMakeStage(const Block& block, const EndNames& ends, const std::vector<Block>& blocks) {
    const std::optional<TableRole> named = valueRoleNamed(block.title);
    if ((named && named != TableRole::Cost1 && named != TableRole::Cost2) || block.isSolution)
        return false;
    if (!block.isMatrix)
        return columnsNamedIn(block.header(), TableKind::Arcs).contains(Column::Cost1) || namesArcValue(block.title);
    return (hasEdgeColumn(block) || areNamedElsewhere(ends.tails, block, blocks, true)) &&
           (hasEdgeRow(block) || areNamedElsewhere(ends.heads, block, blocks, true)) &&
           !std::ranges::all_of(ends.heads, [](std::string_view name) { return parsePeriod(name).has_value(); });
}

EndNames matrixNamesOf(const Block& block) {
    EndNames ends;
    const auto add = [](Names& names, const std::string& label) {
        if (!label.empty() && !isEdge(label) && !isFlowLabel(label))
            names.insert(label);
    };
    for (const Row& row : block.body())
        if (row.cells.size() > 1)
            add(ends.tails, row[0].text);
    for (std::size_t place = 1; place < block.header().cells.size(); ++place)
        add(ends.heads, block.header()[place].text);
    return ends;
}

} // namespace

EndNames endNamesOf(const Block& block) {
    if (block.isMatrix)
        return matrixNamesOf(block);
    EndNames ends;
    const auto named = columnsNamedIn(block.header(), TableKind::Arcs);
    for (const Row& row : isArcHeader(block.header()) ? block.body() : std::span<const Row>()) {
        ends.tails.insert(row[named.at(Column::From)].text);
        ends.heads.insert(row[named.at(Column::To)].text);
    }
    ends.tails.erase("");
    ends.heads.erase("");
    return ends;
}

bool joinsKnownSites(const Block& block, const std::vector<Block>& blocks) {
    EndNames ends = matrixNamesOf(block);
    const bool hasValueTitle = namesArcValue(block.title);
    // Numbers over the columns of a table of nodes are periods.
    std::erase_if(ends.heads, [&](std::string_view name) {
        return columnNamed(name, TableKind::Nodes) || (parsePeriod(name) && !(isNumeric(name) && hasValueTitle));
    });
    return areNamedElsewhere(ends.heads, block, blocks, hasValueTitle) &&
           (hasEdgeColumn(block) || areNamedElsewhere(ends.tails, block, blocks, true));
}

bool startsWithKnownSite(const Block& block, const std::vector<Block>& blocks) {
    return !block.body().empty() && std::ranges::any_of(block.body().front().cells, [&](const Cell& cell) {
        return isWording(cell.text) && areNamedElsewhere({cell.text}, block, blocks, true);
    });
}

void assignStages(const std::vector<Block*>& candidates, const std::vector<Block>& blocks) {
    if (candidates.size() < 2)
        return;
    struct Group {
        EndNames ends;
        std::vector<Block*> members{};
        bool canStand = false;
    };
    std::vector<Group> groups;
    for (Block* block : candidates) {
        const EndNames ends = endNamesOf(*block);
        auto group = std::ranges::find_if(groups, [&](const Group& other) { return areSameArcs(other.ends, ends); });
        if (group == groups.end())
            group = groups.insert(group, Group{ends});
        group->members.push_back(block);
        group->canStand = group->canStand || canMakeStage(*block, ends, blocks);
    }
    std::size_t stages = 0;
    for (const Group& group : groups) {
        const auto joins = [&](const Group& other) {
            return &other != &group && other.canStand && shareASite(other.ends, group.ends);
        };
        if (!group.canStand || std::ranges::none_of(groups, joins))
            continue;
        for (Block* block : group.members)
            block->stage = stages;
        ++stages;
    }
}

} // namespace flowfront
