#include "solver/analysis/study/merge.h"

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/tables/attribute_values.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// A longer horizon is not merged period by period.
constexpr Time kMostPeriodsMerged = 10'000;

using ItemKey = std::pair<TableKind, std::size_t>;

/// For each item of `from` that `into` has too, its position there.
std::map<ItemKey, std::size_t> positionsIn(const Network& into, const Network& from) {
    std::map<ItemKey, std::size_t> positions;
    for (const ItemPair& item : pairItems(from, into))
        if (item.before && item.after)
            positions[{item.kind, *item.before}] = *item.after;
    return positions;
}

std::optional<std::size_t> positionOf(const std::map<ItemKey, std::size_t>& positions, const ItemKey& item) {
    const auto found = positions.find(item);
    return found == positions.end() ? std::nullopt : std::optional(found->second);
}

/// One value as the ancestor, the own network and the source have it.
struct Versions {
    std::string old;
    std::string own;
    std::string fresh;
};

class Merger {
public:
    Merger(const Network& ancestor, const Network& own, const Network& source, Preference preference)
        : ancestor_(ancestor), own_(own), source_(source), prefersOwn_(preference == Preference::Own) {}

    /// All own edits are made first. The values that the source has changed too are then put right one by one.
    Merged merge() {
        const std::string edits = editsBetweenOwnValues(ancestor_, own_);
        merged_.network = withEditsOfOwnValues(source_, edits);
        mergeSettings(edits != "[]");
        const std::vector<ItemPair> ownItems = pairItems(ancestor_, own_);
        scalings_ = scalingsBetween(ancestor_, own_, ownItems);
        for (const Scaling& scaling : scalings_)
            for (const ItemPair& item : scaling.items)
                factors_[{scaling.column, *item.after}] = scaling.factor;
        const auto inAncestor = positionsIn(ancestor_, source_), inOwn = positionsIn(own_, source_),
                   inMerged = positionsIn(merged_.network, source_);
        noteRemovals(ownItems, inMerged);
        for (const auto& [item, position] : inMerged)
            for (const Column column : valueColumnsOf(item.first))
                mergeValue(item, positionOf(inAncestor, item), positionOf(inOwn, item), position, column);
        for (const auto& [key, names] : scaledNames_)
            merged_.carried.push_back(fmt::format("The {} stays {} than the new one, at {}.",
                                                  valueName(own_, key.first), scalingName(key.second),
                                                  nameList(names, 3)));
        return std::move(merged_);
    }

private:
    std::string outcome() const { return prefersOwn_ ? "The value here stands." : "The new value stands."; }

    void mergeSettings(bool hasOwnEdits) {
        const auto mergePart = [&](const char* name, auto partOf) {
            if (partOf(own_) == partOf(ancestor_) || partOf(source_) == partOf(ancestor_) ||
                partOf(own_) == partOf(source_))
                return;
            partOf(merged_.network) = partOf(prefersOwn_ ? own_ : source_);
            merged_.conflicts.push_back(fmt::format("The {} changed both here and in the source. {}", name, outcome()));
        };
        mergePart(
            "horizon", [](auto& network) -> auto& { return network.horizon; });
        mergePart(
            "time step", [](auto& network) -> auto& { return network.step; });
        mergePart(
            "names of the objectives", [](auto& network) -> auto& { return network.objectives; });
        mergePart(
            "layer of people", [](auto& network) -> auto& { return network.layers.people; });
        mergePart(
            "layer of exits", [](auto& network) -> auto& { return network.layers.exits; });
        mergePart(
            "layer of hazards", [](auto& network) -> auto& { return network.layers.hazards; });
        if (hasOwnEdits && source_.step != ancestor_.step && own_.step == ancestor_.step && changesByTime())
            merged_.conflicts.emplace_back(
                "The source's periods have moved. A value here for a single period keeps its "
                "position among them, and not its date.");
    }

    /// Whether an own edit names times.
    bool changesByTime() const {
        for (const ItemPair& item : pairItems(ancestor_, own_)) {
            for (const Column column :
                 item.before&& item.after ? valueColumnsOf(item.kind) : std::span<const Column>()) {
                const std::string old = valueText(ancestor_, *item.before, column),
                                  now = valueText(own_, *item.after, column);
                if (old != now && numbersIn(column, now).size() > 1 && !factorBetween(column, old, now))
                    return true;
            }
        }
        return false;
    }

    bool differs(const Network& other, std::size_t position, const ItemKey& old) const {
        return std::ranges::any_of(valueColumnsOf(old.first), [&](Column column) {
            return valueText(other, position, column) != valueText(ancestor_, old.second, column);
        });
    }

    void noteRemovals(std::span<const ItemPair> ownItems, const std::map<ItemKey, std::size_t>& sourceInMerged) {
        const auto inSource = positionsIn(source_, ancestor_), ownInMerged = positionsIn(merged_.network, own_);
        for (const ItemPair& item : ownItems) {
            const ItemKey old{item.kind, item.before.value_or(0)};
            const std::optional<std::size_t> fresh = item.before ? positionOf(inSource, old) : std::nullopt;
            if (!item.after && fresh && differs(source_, *fresh, old))
                merged_.conflicts.push_back(
                    itemName(ancestor_, old.first, old.second) +
                    " was removed or renamed here, and the source has changed it. That change is left out.");
            if (item.after && !ownInMerged.contains({item.kind, *item.after}) &&
                (!item.before || differs(own_, *item.after, old)))
                merged_.conflicts.push_back(
                    itemName(own_, item.kind, *item.after) +
                    " was edited here, and the source no longer has it or its nodes. It is removed.");
        }
        for (const ItemPair& item : pairItems(ancestor_, source_))
            if (!item.before && !sourceInMerged.contains({item.kind, *item.after}))
                merged_.conflicts.push_back(
                    itemName(source_, item.kind, *item.after) +
                    " is new in the source, and its node was removed or renamed here. It is left out.");
    }

    /// Empty if both sides have changed the same period.
    std::optional<std::string> mergedByPeriod(Column column, const Versions& value) const {
        const Time horizon =
            std::max({ancestor_.horizon.value_or(0), own_.horizon.value_or(0), source_.horizon.value_or(0)});
        if (horizon == 0 || horizon > kMostPeriodsMerged)
            return std::nullopt;
        const auto old = periodTextsOf(column, value.old, horizon), own = periodTextsOf(column, value.own, horizon);
        auto fresh = periodTextsOf(column, value.fresh, horizon);
        if (!old || !own || !fresh)
            return std::nullopt;
        for (std::size_t time = 0; time < old->size(); ++time) {
            if ((*own)[time] != (*old)[time] && (*fresh)[time] != (*old)[time] && (*own)[time] != (*fresh)[time])
                return std::nullopt;
            (*fresh)[time] = (*own)[time] == (*old)[time] ? (*fresh)[time] : (*own)[time];
        }
        return textOfPeriods(column, *fresh);
    }

    /// The factor by which this value of an own item was changed or, for an item that the own network lacks, of all.
    std::optional<Decimal> factorOf(Column column, std::optional<std::size_t> own) const {
        if (own)
            return factors_.contains({column, *own}) ? std::optional(factors_.at({column, *own})) : std::nullopt;
        for (const Scaling& scaling : scalings_)
            if (scaling.column == column && scaling.isOfAll && scaling.items.size() > 1)
                return scaling.factor;
        return std::nullopt;
    }

    std::string resolved(const ItemKey& item, Column column, const Versions& value, std::optional<Decimal> factor) {
        const auto name = [&] { return itemName(source_, item.first, item.second); };
        if (value.fresh == value.old)
            return value.own;
        if (factor && !value.fresh.empty()) {
            scaledNames_[{column, *factor}].push_back(name());
            return scaledText(column, value.fresh, *factor);
        }
        if (value.own == value.old || value.own == value.fresh)
            return value.fresh;
        if (const std::optional<std::string> both = mergedByPeriod(column, value))
            return *both;
        const auto told = [](const std::string& text) { return text.empty() ? "none" : inQuotes(text); };
        merged_.conflicts.push_back(fmt::format("{}: the {} was {}; it is {} here and now {} in the source. {}", name(),
                                                valueName(source_, column), told(value.old), told(value.own),
                                                told(value.fresh), outcome()));
        return prefersOwn_ ? value.own : value.fresh;
    }

    void mergeValue(const ItemKey& item, std::optional<std::size_t> old, std::optional<std::size_t> own,
                    std::size_t position, Column column) {
        Versions value{old ? valueText(ancestor_, *old, column) : "", {}, valueText(source_, item.second, column)};
        value.own = own ? valueText(own_, *own, column) : value.old;
        const std::string text = resolved(item, column, value, factorOf(column, own));
        Network& network = merged_.network;
        if (text == valueText(network, position, column))
            return;
        setValueText(network, position, column, text);
        if (text == value.fresh && column == Column::Transit)
            network.arcs[position].trueTransit = source_.arcs[item.second].trueTransit;
        if (text == value.fresh && column == Column::Capacity)
            network.arcs[position].trueCapacity = source_.arcs[item.second].trueCapacity;
    }

    const Network& ancestor_;
    const Network& own_;
    const Network& source_;
    bool prefersOwn_;
    Merged merged_;
    std::vector<Scaling> scalings_;
    std::map<std::pair<Column, std::size_t>, Decimal> factors_; // By the item's position in the own network.
    std::map<std::pair<Column, Decimal>, std::vector<std::string>> scaledNames_;
};

} // namespace

Merged mergeNetworks(const Network& ancestor, const Network& own, const Network& source, Preference preference) {
    return Merger(ancestor, own, source, preference).merge();
}

} // namespace flowfront
