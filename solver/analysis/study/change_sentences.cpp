// describeChanges().

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/tables/attribute_values.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace flowfront {
namespace {

/// A value that changes in more periods than this is told as a whole, and is cut off after so many bytes.
constexpr std::size_t kMostPeriodsTold = 3, kLongestValueTold = 60;
/// A longer horizon is not looked at period by period.
constexpr Time kMostPeriodsCompared = 10'000;

class ChangeTeller {
public:
    ChangeTeller(const Network& before, const Network& after)
        : before_(withOwnValues(before)), after_(withOwnValues(after)), items_(pairItems(before_, after_)) {}

    std::vector<std::string> tell() {
        tellSettings();
        for (const Scaling& scaling : scalingsBetween(before_, after_, items_))
            tellScaling(scaling);
        for (const ItemPair& item : items_) {
            if (item.before && item.after)
                tellValues(item);
            else if (item.after)
                add("{}{} is added", item.kind == TableKind::Nodes ? "the node " : "",
                    itemName(after_, item.kind, *item.after));
            else
                add("{}{} is removed", item.kind == TableKind::Nodes ? "the node " : "",
                    itemName(before_, item.kind, *item.before));
        }
        return std::move(sentences_);
    }

private:
    template <class... Parts>
    void add(fmt::format_string<Parts...> pattern, Parts&&... parts) {
        std::string& sentence = sentences_.emplace_back(fmt::format(pattern, std::forward<Parts>(parts)...) + ".");
        if (sentence.starts_with("the ")) // A name keeps its own case.
            sentence[0] = 'T';
    }

    void tellSettings() {
        const auto horizonOf = [](const Network& network) {
            return network.horizon ? timeName(network.step, *network.horizon) : "none";
        };
        const auto stepOf = [](const Network& network) {
            return network.step ? formatTimeStep(*network.step) : "not named";
        };
        if (before_.horizon != after_.horizon)
            add("the horizon is {}, not {}", horizonOf(after_), horizonOf(before_));
        if (before_.step != after_.step)
            add("the time step is {}, not {}", stepOf(after_), stepOf(before_));
        for (const Objective objective : {Objective::First, Objective::Second})
            if (before_.objectiveName(objective) != after_.objectiveName(objective))
                add("the {} objective is {}, not {}", objective == Objective::First ? "first" : "second",
                    after_.objectiveName(objective), before_.objectiveName(objective));
        const auto countOf = [](const Network& network) {
            Decimal count;
            for (const PeopleFeature& people : network.layers.people)
                count = count + people.count;
            return count.rounded(0).toString();
        };
        if (countOf(before_) != countOf(after_))
            add("the layer of people counts {}, not {}", countOf(after_), countOf(before_));
        else if (before_.layers.people != after_.layers.people)
            add("the people are in other places");
        tellLayer("exit", before_.layers.exits, after_.layers.exits);
        tellLayer("hazard", before_.layers.hazards, after_.layers.hazards);
    }

    template <class Feature>
    void tellLayer(const char* kind, const std::vector<Feature>& old, const std::vector<Feature>& now) {
        const auto missingFrom = [](const std::vector<Feature>& some, const std::vector<Feature>& others) {
            std::vector<std::string> names;
            for (const Feature& feature : some)
                if (std::ranges::find(others, feature) == others.end())
                    names.push_back(feature.name.empty() ? fmt::format("number {}", &feature - some.data() + 1)
                                                         : feature.name);
            return names;
        };
        const std::vector<std::string> gone = missingFrom(old, now), added = missingFrom(now, old);
        const std::vector<std::string>& named = added.empty() ? gone : added;
        if (!named.empty())
            add("the {}{} {} {} {}", kind, named.size() > 1 ? "s" : "", nameList(named, 3),
                named.size() > 1 ? "are" : "is",
                added.empty()  ? "removed"
                : gone.empty() ? "added"
                               : "changed");
    }

    void tellScaling(const Scaling& scaling) {
        std::vector<std::string> names;
        for (const ItemPair& item : scaling.items) {
            names.push_back(itemName(after_, item.kind, *item.after));
            scaled_.emplace(scaling.column, *item.after);
        }
        const bool isOfNodes = scaling.items.front().kind == TableKind::Nodes;
        add("the {} is {} {} {}", valueName(after_, scaling.column), scalingName(scaling.factor),
            isOfNodes ? "at" : "on",
            scaling.isOfAll && names.size() > 1
                ? fmt::format("all {} {} that have one", names.size(), isOfNodes ? "nodes" : "arcs")
                : nameList(names, 3));
    }

    std::string timeWords(Time time) const { return (after_.step ? "" : "time ") + timeName(after_.step, time); }

    /// A value as valueText() gives it, for a sentence: "2, then 0 from week 3".
    std::string toldValue(Column column, std::string text) const {
        if (text.empty())
            return column == Column::Capacity || column == Column::ThroughLimit ? "unlimited" : "none";
        if (formOf(column) == ValueForm::Profile && text.size() <= kLongestValueTold) {
            const FieldProfile profile = parseField(text, profileFieldOf(column));
            const auto amount = [](const Capacity& value) { return value ? value->toString() : "unlimited"; };
            text = amount(profile.initial());
            for (const auto& change : profile.changes())
                text += ", then " + amount(change.value) + " from " + timeWords(change.time);
        } else if (text.size() > kLongestValueTold) {
            text.replace(std::min(text.find(';', kLongestValueTold), text.size()), std::string::npos, "; …");
        }
        return text;
    }

    /// "110 in week 4, not 90", for a value that differs in a few periods only.
    std::optional<std::string> byPeriod(Column column, const std::string& old, const std::string& now) const {
        const Time horizon = std::max(before_.horizon.value_or(0), after_.horizon.value_or(0));
        if (horizon == 0 || horizon > kMostPeriodsCompared)
            return std::nullopt;
        const auto olds = periodTextsOf(column, old, horizon), nows = periodTextsOf(column, now, horizon);
        std::vector<std::string> parts;
        for (Time time = 0; olds && nows && time <= horizon; ++time)
            if ((*olds)[time] != (*nows)[time])
                parts.push_back(fmt::format("{} {} {}, not {}", toldValue(column, (*nows)[time]),
                                            after_.step && after_.step->unit >= TimeUnit::Day ? "in" : "at",
                                            timeWords(time), toldValue(column, (*olds)[time])));
        const bool isOfFew = !parts.empty() && parts.size() <= kMostPeriodsTold && std::ssize(parts) <= horizon;
        return isOfFew ? std::optional(fmt::format("{}", fmt::join(parts, "; "))) : std::nullopt;
    }

    void tellValues(const ItemPair& item) {
        const auto name = [&] { return itemName(after_, item.kind, *item.after); };
        for (const Column column : valueColumnsOf(item.kind)) {
            const std::string old = valueText(before_, *item.before, column),
                              now = valueText(after_, *item.after, column);
            if (old == now || scaled_.contains({column, *item.after}))
                continue;
            if (column == Column::Capacity && now == "0")
                add("{} is closed", name());
            else
                add("{}: the {} is {}", name(), valueName(after_, column),
                    byPeriod(column, old, now).value_or(toldValue(column, now) + ", not " + toldValue(column, old)));
        }
        if (item.kind == TableKind::Nodes && before_.nodes[*item.before].location != after_.nodes[*item.after].location)
            add("{} is at another place", name());
        if (item.kind == TableKind::Arcs && itemName(before_, item.kind, *item.before) != name())
            add("{} is now {}", itemName(before_, item.kind, *item.before), name());
    }

    Network before_;
    Network after_;
    std::vector<ItemPair> items_;
    std::set<std::pair<Column, std::size_t>> scaled_;
    std::vector<std::string> sentences_;
};

} // namespace

std::vector<std::string> describeChanges(const Network& before, const Network& after) {
    return ChangeTeller(before, after).tell();
}

} // namespace flowfront
