#include "solver/trace/start_json.h"

#include "solver/io/syntax/json_value.h"
#include "solver/methods/method.h"
#include "solver/model/error.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

using Kind = JsonValue::Kind;

constexpr std::string_view kStartsKey = "starts";

/// Without spaces, and with an arrow that can be typed.
std::string asTyped(std::string name) {
    std::erase(name, ' ');
    constexpr std::string_view kArrow = "→";
    for (std::size_t at = 0; (at = name.find(kArrow, at)) != std::string::npos;)
        name.replace(at, kArrow.size(), "->");
    return name;
}

bool isPointOfResult(const JsonValue& value) {
    return value.find("cost1") && value.find("flow");
}

class StartReader {
public:
    explicit StartReader(const StepGraph& graph) : graph_(graph) {
        for (const VertexId vertex : graph.problem().vertexIds())
            vertices_.emplace(graph.name(vertex), vertex);
        for (const LinkId link : graph.problem().linkIds())
            links_.emplace(asTyped(graph.name(link)), link);
    }

    Start read(const JsonValue& root) {
        expect(root, Kind::Object, "an object");
        if (isPointOfResult(root))
            return readPoint(root);
        for (const JsonValue& member : root.items) {
            key_ = member.key;
            if (key_ == "tree" || key_ == "full")
                for (const JsonValue& name : expect(member, Kind::Array, "a list of arcs").items)
                    (key_ == "tree" ? start_.tree : start_.full)
                        .push_back(linkNamed(expect(name, Kind::String, "the name of an arc").text));
            else if (key_ == "root")
                start_.root = vertexNamed(member.text);
            else if (key_ == "flow")
                readFlow(member, start_.flow.emplace());
            else if (key_ == "duals")
                readDuals(member);
            else if (key_ == "order")
                for (const JsonValue& number : expect(member, Kind::Array, "a list of numbers").items)
                    start_.order.push_back(wholeOf(number, 0));
            else if (key_ == "lambda" && (member.text == "cost1" || member.text == "cost2"))
                start_.lambdaWeighsFirst = member.text == "cost1";
            else if (key_ == "lambda")
                refuse(R"(expected "cost1" or "cost2", found )" + member.describe());
            else
                refuse("a start has the keys tree, full, root, flow, duals, order and lambda");
        }
        return std::move(start_);
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError("the start cannot be read: " + (key_.empty() ? "" : key_ + ": ") + cause);
    }
    const JsonValue& expect(const JsonValue& value, Kind kind, const char* what) const {
        if (!value.is(kind))
            refuse(fmt::format("expected {}, found {}", what, value.describe()));
        return value;
    }
    Decimal numberOf(const JsonValue& value) const {
        if (!value.number())
            refuse("expected a number, found " + value.describe());
        return *value.number();
    }
    std::int64_t wholeOf(const JsonValue& value, int places) const {
        const std::optional<Wide> units = numberOf(value).unitsAt(places);
        if (!units || magnitude(*units) > kMaxPathCost)
            refuse(fmt::format("{} is too large, or has more than {} decimals", value.text, places));
        return static_cast<std::int64_t>(*units);
    }

    VertexId vertexNamed(const std::string& name) const {
        if (!vertices_.contains(name))
            refuse(
                fmt::format("there is no node \"{}\"{}", name,
                            vertices_.empty() ? "" : "; the nodes are named as in \"" + graph_.name(VertexId()) + '"'));
        return vertices_.at(name);
    }

    /// Two links that are alike in name are told apart by their spaces, or else taken in turn.
    LinkId linkNamed(const std::string& name) {
        const auto [first, end] = links_.equal_range(asTyped(name));
        if (first == end)
            refuse(fmt::format("no arc that can carry flow is called \"{}\"{}", name,
                               links_.empty() ? "" : "; the arcs are named as in \"" + graph_.name(LinkId()) + '"'));
        for (auto entry = first; entry != end; ++entry)
            if (graph_.name(entry->second) == name && named_.insert(entry->second).second)
                return entry->second;
        return first->second;
    }

    /// The graph has the inner arcs too, whose amounts a result lists apart.
    Start readPoint(const JsonValue& point) {
        Flow flow;
        for (const char* key : {"flow", "inner_flow"}) {
            key_ = key;
            if (const JsonValue* part = point.find(key))
                readFlow(*part, flow);
        }
        return {.flow = std::move(flow)};
    }

    /// By the arcs' names, or as in a result.
    void readFlow(const JsonValue& flow, Flow& entries) {
        if (!flow.is(Kind::Array))
            expect(flow, Kind::Object, "the arcs with their amounts");
        for (const JsonValue& entry : flow.items) {
            if (flow.is(Kind::Object)) {
                if (const std::optional<ArcCopy> copy = graph_.expansion().origin(linkNamed(entry.key)))
                    entries.push_back({*copy, numberOf(entry)});
                continue;
            }
            const JsonValue *arc = entry.find("arc"), *time = entry.find("time"), *amount = entry.find("amount");
            if (!arc || !amount)
                refuse(R"(each entry needs an "arc" and an "amount")");
            const std::int64_t index = wholeOf(*arc, 0), entered = time ? wholeOf(*time, 0) : 0;
            if (index < 0 || index >= std::ssize(graph_.network().arcs) || entered < 0 ||
                entered > graph_.scaled().horizon)
                refuse(fmt::format("there is no arc {} at time {}", index, entered));
            entries.push_back({{ArcId(index), static_cast<Time>(entered)}, numberOf(*amount)});
        }
    }

    void readDuals(const JsonValue& duals) {
        start_.duals.resize(graph_.problem().vertexCount());
        const int places = graph_.scaled().scale.costPlaces;
        for (const JsonValue& dual : expect(duals, Kind::Object, "the nodes with their duals").items) {
            if (!dual.is(Kind::Array) || dual.items.size() != 2)
                refuse(dual.key + ": expected its value in each of the two objectives, found " + dual.describe());
            start_.duals[vertexNamed(dual.key).index()] = {wholeOf(dual.items[0], places),
                                                           wholeOf(dual.items[1], places)};
        }
    }

    const StepGraph& graph_;
    std::map<std::string, VertexId> vertices_;
    std::multimap<std::string, LinkId> links_;
    std::set<LinkId> named_;
    std::string key_;
    Start start_;
};

JsonValue startsOf(const Network& network) {
    for (const ExtraField& field : network.extras)
        if (field.key == kStartsKey)
            return parseJson(field.json);
    return {Kind::Object};
}

} // namespace

Start readStart(const StepGraph& graph, std::string_view json) {
    return StartReader(graph).read(parseJson(json));
}

Start readGivenStart(const Stage& stage, std::string_view json) {
    const JsonValue given = parseJson(json), starts = startsOf(stage.network());
    Start start = StartReader(stage).read(given);
    const JsonValue* saved = starts.find(stage.method().name);
    const bool namesDirection = given.find("lambda") && !isPointOfResult(given); // A point's is its range.
    if (const JsonValue* direction = saved ? saved->find("lambda") : nullptr; direction && !namesDirection)
        start.lambdaWeighsFirst = direction->text == "cost1";
    return start;
}

std::string writeStart(const StepGraph& graph, const Start& start) {
    JsonValue root{Kind::Object};
    const auto add = [](JsonValue& parent, Kind kind, std::string key, std::string text = {}) -> JsonValue& {
        parent.items.push_back({kind, std::move(text), std::move(key)});
        return parent.items.back();
    };
    if (start.root)
        add(root, Kind::String, "root", graph.name(*start.root));
    for (const auto& [key, links] : {std::pair{"tree", &start.tree}, {"full", &start.full}})
        if (!links->empty())
            for (JsonValue& list = add(root, Kind::Array, key); const LinkId link : *links)
                add(list, Kind::String, {}, graph.name(link));
    if (start.flow) {
        for (JsonValue& flow = add(root, Kind::Object, "flow"); const FlowEntry& entry : *start.flow) {
            if (const std::optional<LinkId> link = graph.expansion().find(entry.copy))
                add(flow, Kind::Number, graph.name(*link), entry.amount.toString());
            else if (entry.amount != 0)
                throw std::invalid_argument("the start has flow on a copy of an arc that the graph lacks");
        }
    }
    if (!start.duals.empty()) {
        JsonValue& duals = add(root, Kind::Object, "duals");
        for (const VertexId vertex : Ids<VertexId>(start.duals.size()))
            for (JsonValue& pair = add(duals, Kind::Array, graph.name(vertex));
                 const Cost value : {start.duals[vertex.index()].first, start.duals[vertex.index()].second})
                add(pair, Kind::Number, {}, graph.scaled().scale.cost(value).toString());
    }
    if (!start.order.empty())
        for (JsonValue& order = add(root, Kind::Array, "order"); const std::int64_t number : start.order)
            add(order, Kind::Number, {}, std::to_string(number));
    if (start.lambdaWeighsFirst)
        add(root, Kind::String, "lambda", "cost1");
    return root.dump();
}

std::optional<std::string> savedStart(const Network& network, Algorithm algorithm) {
    const JsonValue starts = startsOf(network);
    const JsonValue* own = starts.find(infoOf(algorithm).name);
    return own ? std::optional(own->dump()) : std::nullopt;
}

void saveStart(Network& network, Algorithm algorithm, const std::optional<std::string>& json) {
    JsonValue starts = startsOf(network);
    if (!starts.is(Kind::Object))
        throw InputError("the start cannot be saved: the file uses the key \"starts\" for something else");
    std::erase_if(starts.items, [&](const JsonValue& start) { return start.key == infoOf(algorithm).name; });
    if (json)
        starts.items.emplace_back(parseJson(*json)).key = infoOf(algorithm).name;
    std::erase_if(network.extras, [](const ExtraField& field) { return field.key == kStartsKey; });
    if (!starts.items.empty())
        network.extras.push_back({std::string(kStartsKey), starts.dump()});
}

} // namespace flowfront
