#include "solver/report/trace_json.h"

#include "solver/io/syntax/json_value.h"
#include "solver/io/text.h"
#include "solver/methods/method.h"
#include "solver/trace/narration.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

class JsonObject {
public:
    JsonObject& add(std::string_view key, const std::string& json) {
        text_.append(text_.empty() ? "\"" : ", \"").append(key).append("\": ").append(json);
        return *this;
    }
    /// Leaves an empty list out.
    template <class List, class Write>
    JsonObject& addList(std::string_view key, const List& list, Write write) {
        return list.empty() ? *this : add(key, listOf(list, write));
    }
    template <class List, class Write>
    static std::string listOf(const List& list, Write write) {
        std::string text;
        for (const auto& item : list)
            text.append(text.empty() ? "" : ", ").append(write(item));
        return "[" + text + "]";
    }
    std::string str() const { return "{" + text_ + "}"; }

private:
    std::string text_;
};

struct TraceJson {
    const Stage& stage;
    const Scale& scale;

    std::string operator()(std::int64_t count) const { return std::to_string(count); }
    std::string operator()(Units units) const {
        return isUnlimited(units.amount) ? "null" : scale.amount(units.amount).toString();
    }
    std::string operator()(CostPair cost) const {
        return fmt::format("[{}, {}]", scale.cost(cost.first).toString(), scale.cost(cost.second).toString());
    }
    std::string operator()(const Totals& cost) const {
        return fmt::format("[{}, {}]", scale.total(cost.first).toString(), scale.total(cost.second).toString());
    }
    std::string operator()(const LambdaRange& range) const {
        return fmt::format(R"(["{}", "{}"])", range.from.toString(), range.to.toString());
    }
    std::string operator()(Edge edge) const {
        return JsonObject().add("arc", (*this)(edge.link())).add("forward", edge.forward() ? "true" : "false").str();
    }
    template <class Item>
    std::string operator()(const std::vector<Item>& list) const {
        return JsonObject::listOf(list, *this);
    }
    template <class Other>
    std::string operator()(const Other& value) const {
        return jsonString(describe(stage, value));
    }

    std::string valueOf(const VertexState& vertex) const {
        const auto exact = [&](Cost whole, Cost half) {
            return (scale.cost(whole) + scale.cost(half) * Decimal::scaled(5, 1)).toString();
        };
        return fmt::format("[{}, {}]", exact(vertex.value->first, vertex.half.first),
                           exact(vertex.value->second, vertex.half.second));
    }

    std::string operator()(const Replacement<VertexId, VertexState>& change) const {
        const VertexState &before = change.before, &after = change.after;
        JsonObject object;
        object.add("node", (*this)(change.key));
        if (after.value != before.value || after.half != before.half)
            object.add(stage.method().valueKey, after.value ? valueOf(after) : "null");
        if (after.restrictedDual != before.restrictedDual)
            object.add("restricted_dual", after.restrictedDual ? std::to_string(*after.restrictedDual) : "null");
        if (after.predecessor != before.predecessor)
            object.add("predecessor", after.predecessor ? (*this)(stage.tail(*after.predecessor)) : "null");
        if (after.depth != before.depth)
            object.add("depth", std::to_string(after.depth));
        if (after.thread != before.thread && after.thread)
            object.add("thread", (*this)(*after.thread));
        if (after.imbalance != before.imbalance)
            object.add("imbalance", (*this)(Units{after.imbalance}));
        if (after.marked != before.marked)
            object.add(stage.method().markKey, after.marked ? "true" : "false");
        return object.str();
    }

    std::string operator()(const Replacement<LinkId, LinkState>& change) const {
        const LinkState &before = change.before, &after = change.after;
        const Amount forced = stage.expansion().lowerBound(change.key);
        JsonObject object;
        object.add("arc", (*this)(change.key)).add("id", std::to_string(change.key.index()));
        if (after.flow != before.flow)
            object.add("flow", (*this)(Units{after.flow + forced}));
        if (after.lower != before.lower || after.upper != before.upper)
            object.add("lower", (*this)(Units{after.lower + forced}))
                .add("upper", (*this)(Units{after.upper + forced}));
        if (after.role != before.role)
            object.add("set", jsonString(toString(after.role)));
        return object.str();
    }

    std::string operator()(const RowChange& change) const {
        return JsonObject()
            .add("table", jsonString(stage.method().tables[change.table].name))
            .add("cells", JsonObject::listOf(change.row, jsonString))
            .add("replaces_last", change.replaced ? "true" : "false")
            .str();
    }
    std::string operator()(const FoundPoint& point) const { return (*this)(point.totals); }
    std::string operator()(const Interval& interval) const { return (*this)(interval.range); }
};

} // namespace

std::string eventJson(const Stage& stage, const Event& event, std::size_t step) {
    const TraceJson json{stage, stage.scaled().scale};
    JsonObject facts, change;
    for (const Fact& fact : event.facts)
        facts.add(fact.name, std::visit(json, fact.value));
    change.addList("nodes", event.change.vertices, json).addList("arcs", event.change.links, json);
    change.addList("points_added", event.change.addedPoints, json)
        .addList("points_removed", event.change.removedPoints, json);
    change.addList("intervals_added", event.change.addedIntervals, json).addList("rows", event.change.rows, json);
    for (const auto& lists : event.change.variables) {
        JsonObject variables;
        for (const Variable& variable : lists.second)
            variables.add(variable.name, jsonString(variable.value));
        change.add("variables", variables.str());
    }
    for (const auto& [before, after] : event.change.plane) {
        if (after.current && after.current != before.current)
            change.add("costs", json(*after.current));
        if (after.lambda && after.lambda != before.lambda)
            change.add("lambda", json(*after.lambda));
        if (after.interval && after.interval != before.interval)
            change.add("interval", json(*after.interval));
    }
    const int line = event.type->line;
    const Script& script = stage.method().script;
    return JsonObject()
        .add("step", std::to_string(step))
        .add("event", jsonString(toString(event.action())))
        .add("line", std::to_string(line))
        .add("code", jsonString(line == 0 ? "" : trimmed(script.lines[line - 1])))
        .add("paper", jsonString(line == 0 ? "" : script.places[line - 1]))
        .add("level", std::to_string(event.type->level))
        .add("within", event.fold ? std::to_string(*event.fold) : "null")
        .add("text", jsonString(sentenceOf(stage, event)))
        .add("facts", facts.str())
        .add("change", change.str())
        .str();
}

} // namespace flowfront
