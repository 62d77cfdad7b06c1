#include "solver/engine/strategies/flow_program.h"

#include "solver/flow/sparse_sum.h"

#include "solver/flow/adjacency.h"

#include <boost/pending/disjoint_sets.hpp>

#include <random>

namespace flowfront::engine {
namespace {

/// Columns without height get a cost of about this share of the cap, and no two the same. Else nearly every ratio test
/// would be a tie, and the dual simplex would stall.
constexpr double kPerturbation = 1e-4;

using Term = LinearSystem::Term;

/// Sorted by column, with each column once.
std::vector<Term> collected(std::vector<Term> terms) {
    return summedByKey(std::move(terms), &Term::column, &Term::coefficient);
}

void addMultiple(std::vector<Term>& sum, const std::vector<Term>& terms, Wide factor) {
    for (std::size_t place = 0; factor != 0 && place < terms.size(); ++place)
        sum.push_back({terms[place].column, terms[place].coefficient * factor});
}

} // namespace

std::optional<FlowProgram> FlowProgram::of(Neighbourhood near, Wide mostHeight, std::size_t mostCells) {
    FlowProgram program;
    program.near_ = std::move(near);
    const std::vector<bool> inForest = program.chooseForest();
    const auto columns = static_cast<std::size_t>(std::count(inForest.begin(), inForest.end(), false));
    // Links in series share a row, so there are rarely fewer rows than columns.
    if (columns * std::min(columns, program.near_.vertexCount()) > mostCells)
        return std::nullopt;
    program.addColumns(inForest, mostHeight);
    program.addForestRows(inForest);
    program.addCostRows();
    program.unknownOfRow_.clear();
    if (program.system_.columnCount() * program.system_.rows.size() > mostCells)
        return std::nullopt;
    return program;
}

/// Links that can move both ways come first, since outside the forest they would take two columns.
std::vector<bool> FlowProgram::chooseForest() const {
    std::vector<bool> inForest(near_.links.size());
    boost::disjoint_sets_with_storage<> trees(near_.vertexCount());
    for (const bool bothWays : {true, false}) {
        for (std::size_t index = near_.links.size(); index-- > 0 && near_.links[index].height == 0;) {
            const NearLink& link = near_.links[index];
            if ((link.rise > 0 && link.fall > 0) == bothWays &&
                trees.find_set(link.tail) != trees.find_set(link.head)) {
                trees.union_set(link.tail, link.head);
                inForest[index] = true;
            }
        }
    }
    return inForest;
}

void FlowProgram::addColumns(const std::vector<bool>& inForest, Wide mostHeight) {
    // Cycles of free links change no cost and can be left out. Every other cycle takes a unit of some variable, so no
    // free link needs to move further than all variables together can.
    Wide allVariables = 0;
    for (const NearLink& link : near_.links) {
        const Wide most = link.height > 0 ? mostHeight / link.height : link.isVariable() ? kUnlimited : allVariables;
        linkRanges_.push_back({-std::min<Wide>(link.fall, most), std::min<Wide>(link.rise, most)});
        allVariables += link.isVariable() ? std::max(-linkRanges_.back().least, linkRanges_.back().most) : 0;
    }
    std::minstd_rand dice;
    linkRows_.resize(near_.links.size());
    for (std::size_t index = 0; index < near_.links.size(); ++index) {
        for (const int sign : {1, -1}) {
            const Wide residual = sign > 0 ? linkRanges_[index].most : -linkRanges_[index].least;
            if (inForest[index] || residual == 0)
                continue;
            linkRows_[index].push_back({static_cast<std::uint32_t>(system_.columnCount()), sign});
            system_.costs.push_back(static_cast<double>(near_.links[index].height) /
                                        static_cast<double>(mostHeight + 1) +
                                    kPerturbation * (1 + static_cast<double>(dice()) / std::minstd_rand::max()));
            system_.ranges.push_back({0, residual});
        }
    }
}

/// What the columns bring into a subtree leaves it by the link to its parent, and a whole tree keeps nothing.
void FlowProgram::addForestRows(const std::vector<bool>& inForest) {
    std::vector<Row> inflow(near_.vertexCount());
    for (std::size_t index = 0; index < near_.links.size(); ++index) {
        addMultiple(inflow[near_.links[index].head], linkRows_[index], 1);
        addMultiple(inflow[near_.links[index].tail], linkRows_[index], -1);
    }
    const Adjacency<std::uint32_t> edgesInto(near_.vertexCount(), [&](auto add) {
        for (std::uint32_t edge = 0; edge < 2 * near_.links.size(); ++edge)
            if (inForest[edge / 2])
                add(near_.head(edge), edge);
    });
    std::vector<bool> seen(near_.vertexCount());
    for (std::uint32_t root = 0; root < near_.vertexCount(); ++root) {
        if (seen[root])
            continue;
        std::vector<std::uint32_t> upEdges;
        const auto visit = [&](std::uint32_t vertex) {
            seen[vertex] = true;
            std::copy_if(edgesInto[vertex].begin(), edgesInto[vertex].end(), std::back_inserter(upEdges),
                         [&](std::uint32_t edge) { return !seen[near_.tail(edge)]; });
        };
        visit(root);
        for (std::size_t next = 0; next < upEdges.size(); ++next) // NOLINT(modernize-loop-convert): it grows
            visit(near_.tail(upEdges[next]));
        std::reverse(upEdges.begin(), upEdges.end());
        for (const std::uint32_t edge : upEdges) {
            const Row leaving = collected(std::move(inflow[near_.tail(edge)]));
            addMultiple(inflow[near_.head(edge)], leaving, 1);
            addMultiple(linkRows_[edge / 2], leaving, edge % 2 == 0 ? 1 : -1);
            addRow(linkRows_[edge / 2], linkRanges_[edge / 2]);
        }
        addRow(collected(std::move(inflow[root])), {});
    }
}

void FlowProgram::addCostRows() {
    struct Class {
        Row sum;
        Range range;
    };
    // Level variables with opposite costs undo each other, so they are one class, in which some count backwards.
    std::map<std::pair<Wide, CostPair>, Class, std::greater<>> classes;
    for (std::size_t index = 0; index < near_.variableCount; ++index) {
        const NearLink& link = near_.links[index];
        const bool backwards = link.height == 0 && link.cost.first < 0;
        const Range& own = linkRanges_[index];
        Class& sum = classes[{link.height, backwards ? -link.cost : link.cost}];
        addMultiple(sum.sum, linkRows_[index], backwards ? -1 : 1);
        sum.range.least += backwards ? -own.most : own.least;
        sum.range.most += backwards ? -own.least : own.most;
    }
    std::array<Row, 2> costs;
    for (auto& [key, sum] : classes) {
        classes_.emplace_back(static_cast<std::uint32_t>(system_.ranges.size()), key.first);
        const Row& row = system_.rows.emplace_back(collected(std::move(sum.sum)));
        system_.ranges.push_back(sum.range);
        addMultiple(costs[0], row, key.second.first);
        addMultiple(costs[1], row, key.second.second);
    }
    for (std::size_t objective = 0; objective < 2; ++objective) {
        costs_[objective] = static_cast<std::uint32_t>(system_.ranges.size());
        system_.rows.push_back(collected(std::move(costs[objective])));
        system_.ranges.emplace_back(); // The search sets it for each zone.
    }
}

void FlowProgram::addRow(Row row, Range range) {
    if (row.empty())
        return;
    if (row.front().coefficient < 0) {
        for (Term& term : row)
            term.coefficient = -term.coefficient;
        range = {-range.most, -range.least};
    }
    std::uint32_t unknown = row.front().column;
    if (row.size() > 1) {
        const auto [known, isNew] = unknownOfRow_.try_emplace(row, system_.ranges.size());
        if (isNew) {
            system_.rows.push_back(std::move(row));
            system_.ranges.push_back(range);
        }
        unknown = known->second;
    }
    Range& shared = system_.ranges[unknown];
    shared = {std::max(shared.least, range.least), std::min(shared.most, range.most)};
}

std::vector<LinkAmount> FlowProgram::changes(const std::vector<Wide>& values) const {
    std::vector<LinkAmount> result;
    for (std::size_t index = 0; index < near_.links.size(); ++index) {
        Wide rise = 0;
        for (const Term& term : linkRows_[index])
            rise += term.coefficient * values[term.column];
        if (rise != 0)
            result.push_back(near_.links[index].change(static_cast<Amount>(rise)));
    }
    return result;
}

} // namespace flowfront::engine
