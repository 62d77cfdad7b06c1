#include "solver/analysis/study/own_values.h"

#include "solver/analysis/refresh.h"
#include "solver/analysis/study/arc_matching.h"
#include "solver/io/tables/attribute_values.h"
#include "solver/io/tables/site_attributes.h"
#include "solver/io/text.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"

#include <set>

namespace flowfront {

Network withOwnValues(Network network) {
    if (const std::optional<StepRounding> rounding = network.rounding; !network.layers.empty()) {
        removeLayerEffects(network);
        // Rounding along routes depends on the exits, and applyLayers() does it again.
        setRounding(network, {TimeRounding::Up, roundingOf(network).capacities});
        network.rounding = rounding;
    }
    foldSpreadRates(network);
    return network;
}

void deriveValues(Network& network) {
    unfoldSpreadRates(network);
    applyLayers(network);
}

Network withSourceValues(Network network) {
    network = withOwnValues(std::move(network));
    for (Node& node : network.nodes)
        node.position.reset();
    for (Arc& arc : network.arcs)
        arc.serial.reset();
    std::erase_if(network.extras,
                  [](const ExtraField& extra) { return extra.key == kSourceKey || extra.key == kStudyKey; });
    return network;
}

std::vector<ItemPair> pairItems(const Network& before, const Network& after) {
    std::vector<ItemPair> pairs;
    const auto addAll = [&](TableKind kind, std::size_t oldCount, std::size_t newCount, auto findOld) {
        std::vector<bool> isPaired(oldCount);
        for (std::size_t item = 0; item < newCount; ++item) {
            std::optional<std::size_t> old = findOld(item);
            if (old && isPaired[*old]) // A copy of an arc is a new one.
                old.reset();
            else if (old)
                isPaired[*old] = true;
            pairs.push_back({kind, old, item});
        }
        for (std::size_t item = 0; item < oldCount; ++item)
            if (!isPaired[item])
                pairs.push_back({kind, item, std::nullopt});
    };
    std::map<std::string_view, std::size_t> nodes;
    for (const Node& node : before.nodes)
        nodes.emplace(node.id, nodes.size());
    addAll(TableKind::Nodes, before.nodes.size(), after.nodes.size(), [&](std::size_t node) {
        const auto found = nodes.find(after.nodes[node].id);
        return found == nodes.end() ? std::nullopt : std::optional(found->second);
    });
    const ArcMatcher arcs(before);
    const std::vector<ArcKey> keys = arcKeysOf(after);
    addAll(TableKind::Arcs, before.arcs.size(), after.arcs.size(), [&](std::size_t arc) {
        const std::optional<ArcId> found = arcs.find(keys[arc], after.arcs[arc].serial);
        return found ? std::optional<std::size_t>(found->index()) : std::nullopt;
    });
    return pairs;
}

std::span<const Column> valueColumnsOf(TableKind kind) {
    static constexpr std::array kOfArcs{Column::Transit, Column::Lower, Column::Capacity, Column::Cost1, Column::Cost2};
    static constexpr std::array kOfNodes{Column::Supply,          Column::SupplyRate,    Column::Demand,
                                         Column::OpeningStock,    Column::ThroughLimit,  Column::ProductionCost1,
                                         Column::ProductionCost2, Column::ShortageCost1, Column::ShortageCost2};
    return kind == TableKind::Arcs ? std::span<const Column>(kOfArcs) : kOfNodes;
}

std::string valueText(const Network& network, std::size_t item, Column column) {
    return column == Column::Supply ? supplyPartText(network.nodes[item], column)
                                    : attributeOf(column).text(network, item);
}

void setValueText(Network& network, std::size_t item, Column column, const std::string& text) {
    if (column == Column::Supply)
        setSupplyPart(network, NodeId(item), column, text, DecimalMark::Point);
    else
        attributeOf(column).setText(network, item, text, DecimalMark::Point);
}

std::string itemName(const Network& network, TableKind kind, std::size_t item) {
    if (kind == TableKind::Nodes)
        return network.nodes[item].id;
    const Arc& arc = network.arcs[item];
    return network.horizon && holdsStock(arc) && arc.name.empty() ? "the storage at " + network.node(arc.from).id
                                                                  : network.arcName(ArcId(item));
}

std::string valueName(const Network& network, Column column) {
    const auto objective = [&](bool isFirst) {
        return network.objectiveName(isFirst ? Objective::First : Objective::Second);
    };
    switch (column) {
    case Column::Cost1:
    case Column::Cost2:
        return objective(column == Column::Cost1);
    case Column::ProductionCost2:
        return objective(false) + " of production";
    case Column::ShortageCost2:
        return objective(false) + " of a shortage";
    case Column::Lower:
        return "lower bound";
    default:
        return lowerCased(attributeOf(column).title);
    }
}

std::vector<Scaling> scalingsBetween(const Network& before, const Network& after, std::span<const ItemPair> items) {
    std::map<std::pair<Column, Decimal>, std::pair<std::vector<ItemPair>, std::set<Decimal>>> found;
    std::map<Column, std::size_t> holders;
    for (const ItemPair& item : items) {
        for (const Column column : item.before&& item.after ? valueColumnsOf(item.kind) : std::span<const Column>()) {
            const std::string old = valueText(before, *item.before, column),
                              now = valueText(after, *item.after, column);
            holders[column] += old.empty() || old == "0" ? 0 : 1;
            if (const std::optional<Decimal> factor = old == now ? std::nullopt : factorBetween(column, old, now)) {
                auto& [scaled, numbers] = found[{column, *factor}];
                scaled.push_back(item);
                for (const Decimal& number : numbersIn(column, old))
                    if (number != 0)
                        numbers.insert(number);
            }
        }
    }
    std::vector<Scaling> scalings;
    for (auto& [key, evidence] : found) {
        const bool isOfAll = evidence.first.size() == holders[key.first];
        if (evidence.second.size() > 1)
            scalings.push_back({key.first, key.second, std::move(evidence.first), isOfAll});
    }
    return scalings;
}

std::string scalingName(const Decimal& factor) {
    return (std::max(factor - 1, 1 - factor) * 100).toString() + (factor > 1 ? "% higher" : "% lower");
}

} // namespace flowfront
