#include "solver/analysis/study.h"

#include "solver/analysis/scenarios.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/json_value.h"

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

using Crc64 = boost::crc_optimal<64, 0x42F0E1EBA9EA3693>;

const JsonValue& studyMember(const JsonValue& object, std::string_view key, JsonValue::Kind kind) {
    const JsonValue* value = object.find(key);
    if (!value || !value->is(kind))
        throw InputError(fmt::format("{}: \"{}\" is missing or of the wrong type", kStudyKey, key));
    return *value;
}

Decimal studyNumber(const JsonValue& value) {
    if (const std::optional<Decimal> number = value.number())
        return *number;
    throw InputError(fmt::format("{}: expected a number, found {}", kStudyKey, value.describe()));
}

Pair<Decimal> studyPair(const JsonValue& value) {
    if (value.items.size() != 2)
        throw InputError(fmt::format("{}: expected two costs, found {}", kStudyKey, value.describe()));
    return {studyNumber(value.items[0]), studyNumber(value.items[1])};
}

bool isSet(const JsonValue& object, std::string_view key, bool usual) {
    return object.find(key) ? studyMember(object, key, JsonValue::Kind::Boolean).text == "true" : usual;
}

PlanChoice readChoice(const JsonValue& plan) {
    if (const JsonValue* point = plan.find("point")) {
        const Pair<Decimal> costs = studyPair(*point);
        return PointChoice{costs.first, costs.second,
                           plan.find("share") ? std::clamp(studyNumber(*plan.find("share")).toDouble(), 0.0, 1.0) : 0};
    }
    if (const JsonValue* text = plan.find("lambda")) {
        const std::optional<Fraction> lambda = Fraction::parse(text->text);
        if (!lambda || *lambda < 0 || *lambda > 1)
            throw InputError(fmt::format("{}: \"lambda\" must be a fraction from 0 to 1", kStudyKey));
        return *lambda;
    }
    const bool first = plan.find("max_cost1") != nullptr;
    return Budget{first ? Objective::First : Objective::Second,
                  studyNumber(studyMember(plan, first ? "max_cost1" : "max_cost2", JsonValue::Kind::Number)),
                  isSet(plan, "fractional", false)};
}

SavedFlow readSavedFlow(const JsonValue& plan) {
    if (!plan.find("flow"))
        return {};
    const auto position = [](const JsonValue& value) {
        const Decimal number = studyNumber(value);
        if (!number.isWhole() || number < 0 || number > kMaxTime)
            throw InputError(fmt::format("{}: \"flow\" has {} for an arc or a time", kStudyKey, value.describe()));
        return static_cast<Time>(number.units());
    };
    Flow flow;
    for (const JsonValue& entry : studyMember(plan, "flow", JsonValue::Kind::Array).items) {
        if (entry.items.size() != 3)
            throw InputError(fmt::format("{}: expected an arc, a time and an amount in \"flow\", found {}", kStudyKey,
                                         entry.describe()));
        flow.push_back({{ArcId(position(entry.items[0])), position(entry.items[1])}, studyNumber(entry.items[2])});
    }
    return {std::make_shared<const Flow>(std::move(flow))};
}

/// A further member of the plan's object, or nothing.
std::string savedFlowJson(const SavedFlow& saved) {
    if (!saved.flow)
        return "";
    std::vector<std::string> entries;
    entries.reserve(saved.flow->size());
    for (const auto& [copy, amount] : *saved.flow)
        entries.push_back(fmt::format("[{},{},{}]", copy.arc.index(), copy.time, amount.toString()));
    return fmt::format(R"(, "flow": [{}])", fmt::join(entries, ","));
}

std::string choiceJson(const PlanChoice& choice) {
    if (const auto* point = std::get_if<PointChoice>(&choice))
        return fmt::format(R"({{"point": [{}, {}], "share": {:.9f}{}}})", point->cost1.toString(),
                           point->cost2.toString(), point->share, savedFlowJson(point->saved));
    if (const auto* budget = std::get_if<Budget>(&choice))
        return fmt::format(R"({{"max_cost{}": {}, "fractional": {}{}}})", budget->limited == Objective::First ? 1 : 2,
                           budget->limit.toString(), budget->fractional, savedFlowJson(budget->saved));
    return fmt::format(R"({{"lambda": "{}"}})", std::get<Fraction>(choice).toString());
}

StudyScenario readScenario(const JsonValue& value) {
    StudyScenario scenario{studyMember(value, "name", JsonValue::Kind::String).text,
                           studyMember(value, "edits", JsonValue::Kind::Array).dump(), isSet(value, "overlaid", true)};
    if (const JsonValue* known = value.find("frontier")) {
        KnownFrontier& frontier = scenario.frontier.emplace();
        frontier.digest = studyMember(*known, "of", JsonValue::Kind::String).text;
        for (const Status status : {Status::Infeasible, Status::Unbounded})
            if (studyMember(*known, "status", JsonValue::Kind::String).text == toString(status))
                frontier.status = status;
        for (const JsonValue& point : studyMember(*known, "points", JsonValue::Kind::Array).items)
            frontier.corners.push_back(studyPair(point));
        std::sort(frontier.corners.begin(), frontier.corners.end());
    }
    return scenario;
}

std::string scenarioJson(const StudyScenario& scenario) {
    std::string text = fmt::format(R"({{"name": {}, "overlaid": {}, "edits": {})", jsonString(scenario.name),
                                   scenario.isOverlaid, scenario.edits);
    if (const std::optional<KnownFrontier>& known = scenario.frontier) {
        std::vector<std::string> points;
        points.reserve(known->corners.size());
        for (const Pair<Decimal>& corner : known->corners)
            points.push_back(fmt::format("[{}, {}]", corner.first.toString(), corner.second.toString()));
        text += fmt::format(R"(, "frontier": {{"of": {}, "status": "{}", "points": [{}]}})", jsonString(known->digest),
                            toString(known->status), fmt::join(points, ", "));
    }
    return text + "}";
}

bool isStudy(const ExtraField& field) {
    return field.key == kStudyKey;
}

} // namespace

std::string digestOf(Network network) {
    for (Node& node : network.nodes)
        node.position.reset();
    for (Arc& arc : network.arcs)
        arc.serial.reset();
    const std::string text = writeNetworkJson(network);
    Crc64 crc;
    crc.process_bytes(text.data(), text.size());
    return fmt::format("{:016x}", crc.checksum());
}

KnownFrontier knownFrontierOf(const Network& network, const Frontier& frontier) {
    KnownFrontier known{digestOf(network), frontier.diagnosis ? frontier.status : Status::Complete};
    frontier.forEachPoint([&](const Point& point) {
        if (point.kind == PointKind::Extreme)
            known.corners.push_back({point.cost1, point.cost2});
    });
    return known;
}

std::optional<std::size_t> Study::find(std::string_view name) const {
    const auto found = std::find_if(scenarios.begin(), scenarios.end(),
                                    [name](const StudyScenario& each) { return each.name == name; });
    return found == scenarios.end() ? std::nullopt : std::optional<std::size_t>(found - scenarios.begin());
}

Study takeStudy(Network& network) {
    const auto field = std::find_if(network.extras.begin(), network.extras.end(), isStudy);
    if (field == network.extras.end())
        return {};
    const JsonValue root = parseJson(field->json);
    if (!root.is(JsonValue::Kind::Object))
        throw InputError(fmt::format("{}: expected an object, found {}", kStudyKey, root.describe()));
    Study study;
    if (const JsonValue* plan = root.find("plan"))
        study.choice = withSavedFlow(readChoice(*plan), readSavedFlow(*plan));
    if (root.find("scenarios")) {
        const std::vector<JsonValue>& list = studyMember(root, "scenarios", JsonValue::Kind::Array).items;
        if (list.empty() || list.size() > kMaxScenarios + 1 ||
            readScenario(list.front()).edits != StudyScenario().edits)
            throw InputError(fmt::format("{}: expected the base, without edits, and at most {} scenarios", kStudyKey,
                                         kMaxScenarios));
        study.scenarios.clear();
        std::transform(list.begin(), list.end(), std::back_inserter(study.scenarios), readScenario);
    }
    if (const JsonValue* active = root.find("active"))
        study.active = study.find(active->text).value_or(0);
    std::erase_if(network.extras, isStudy);
    return study;
}

void putStudy(Network& network, const Study& study) {
    std::vector<std::string> members, scenarios;
    if (study.choice != PlanChoice())
        members.push_back("\"plan\": " + choiceJson(study.choice));
    if (study.scenarios.size() > 1) {
        std::transform(study.scenarios.begin(), study.scenarios.end(), std::back_inserter(scenarios), scenarioJson);
        members.push_back(fmt::format(R"("active": {}, "scenarios": [{}])",
                                      jsonString(study.scenarios.at(study.active).name), fmt::join(scenarios, ", ")));
    }
    if (members.empty())
        return;
    std::erase_if(network.extras, isStudy);
    network.extras.push_back({std::string(kStudyKey), fmt::format("{{{}}}", fmt::join(members, ", "))});
}

} // namespace flowfront
