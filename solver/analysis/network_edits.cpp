#include "solver/analysis/network_edits.h"

#include "solver/analysis/study/arc_matching.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/formats/street_map_json.h"
#include "solver/io/formats/true_values_json.h"
#include "solver/io/network_json.h"
#include "solver/io/text.h"
#include "solver/model/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

// An edit is {"node": ID} or {"arc": [FROM, TO, NAME, TWIN], "arc_serial": N}, or neither for the network itself, with
// one of "add": the whole object, "remove": true, and "set": the keys that change, where null takes one out.

namespace flowfront {
namespace {

using JsonKind = JsonValue::Kind;

/// A rounded value and the true one behind it are one value, and an edit sets both or neither.
constexpr auto kRoundedAndTrueKeys = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"transit", kTrueTransitKey}, {"capacity", kTrueCapacityKey}});

constexpr std::array kLayerKeys{kPeopleKey, kExitsKey, kHazardsKey};

std::string textAt(const JsonValue& object, std::string_view key) {
    return object.find(key) ? object.find(key)->text : "";
}

/// A file writes an exit as a limit of all that is supplied. An edit leaves that amount out, since a change of any
/// supply would outdate it, and the exit would then be read as a mere limit.
void dropAmountsOfExits(JsonValue& node) {
    for (JsonValue& member : node.items)
        for (JsonValue& term : member.items)
            if (member.key == "supply" && textAt(term, "exit") == "true" && textAt(term, "up_to") == "true")
                std::erase_if(term.items, [](const JsonValue& part) { return isOneOf(part.key, "amount up_to"); });
}

/// A network file's objects, written so that each depends on nothing outside itself, as an exit does on the supplies.
struct NetworkObjects {
    /// `network` is as withOwnValues() gives it.
    explicit NetworkObjects(const Network& network) {
        settings = parseJson(writeNetworkJson(network));
        for (JsonValue& member : settings.items)
            if (member.key == "nodes" || member.key == "arcs")
                (member.key == "nodes" ? nodes : arcs) = std::move(member.items);
        std::erase_if(settings.items,
                      [](const JsonValue& member) { return isOneOf(member.key, "nodes arcs version"); });
        for (const NodeId id : network.nodeIds()) {
            nodePlaces.emplace(network.node(id).id, id.index());
            if (network.node(id).isExit())
                dropAmountsOfExits(nodes[id.index()]);
        }
    }

    JsonValue settings;
    std::vector<JsonValue> nodes;
    std::vector<JsonValue> arcs;
    std::map<std::string, std::size_t> nodePlaces;
};

JsonValue keyed(JsonValue value, std::string key) {
    value.key = std::move(key);
    return value;
}

JsonValue changedKeys(const JsonValue& before, const JsonValue& after) {
    JsonValue changes{JsonKind::Object, {}, "set"};
    const auto set = [&](std::string_view key) {
        if (!changes.find(key))
            changes.items.push_back(after.find(key) ? *after.find(key)
                                                    : JsonValue{JsonKind::Null, "null", std::string(key)});
    };
    for (const JsonValue& member : after.items)
        if (const JsonValue* old = before.find(member.key); !old || old->dump() != member.dump())
            set(member.key);
    for (const JsonValue& member : before.items)
        if (!after.find(member.key))
            set(member.key);
    for (const auto& [rounded, truly] : kRoundedAndTrueKeys) {
        if (changes.find(truly) || (changes.find(rounded) && after.find(truly))) {
            set(rounded);
            set(truly);
        }
    }
    return changes;
}

/// Adds the edits of one list. `matches` has, for each object of `after`, its place in `before`. nameOld(place) and
/// nameNew(place) give the members that name an object of `before`, and one that only `after` has.
template <class NameOld, class NameNew>
void addListEdits(const std::vector<JsonValue>& before, const std::vector<JsonValue>& after,
                  std::vector<std::optional<std::size_t>> matches, NameOld nameOld, NameNew nameNew, JsonValue& edits) {
    const auto add = [&](std::vector<JsonValue> members, JsonValue what) {
        members.push_back(std::move(what));
        edits.items.push_back({JsonKind::Object, {}, {}, std::move(members)});
    };
    std::vector<bool> isKept(before.size());
    for (std::optional<std::size_t>& match : matches) {
        if (match && isKept[*match]) // A copy of an arc is a new one.
            match.reset();
        else if (match)
            isKept[*match] = true;
    }
    for (std::size_t place = 0; place < before.size(); ++place)
        if (!isKept[place])
            add(nameOld(place), {JsonKind::Boolean, "true", "remove"});
    for (std::size_t place = 0; place < after.size(); ++place) {
        if (!matches[place])
            add(nameNew(place), keyed(after[place], "add"));
        else if (JsonValue changes = changedKeys(before[*matches[place]], after[place]); !changes.items.empty())
            add(nameOld(*matches[place]), std::move(changes));
    }
}

void setKeys(JsonValue& object, const JsonValue& changes) {
    for (const auto& pair : kRoundedAndTrueKeys)
        if (changes.find(pair.first))
            std::erase_if(object.items, [&](const JsonValue& member) { return member.key == pair.second; });
    for (const JsonValue& change : changes.items) {
        const auto old = std::ranges::find(object.items, change.key, &JsonValue::key);
        const auto place = old == object.items.end() ? old : object.items.erase(old);
        if (!change.is(JsonKind::Null))
            object.items.insert(place, change);
    }
}

/// `known` is the object in `list` that the edit names, or null. What is removed becomes null, so that places stay.
void applyEdit(const JsonValue& edit, JsonValue* known, std::vector<JsonValue>& list) {
    const JsonValue *whole = edit.find("add"), *changes = edit.find("set");
    if (!whole && !changes && textAt(edit, "remove") != "true")
        throw InputError(fmt::format(R"(the edit of {} has no "add", "set" or "remove")",
                                     edit.find(edit.find("node") ? "node" : "arc")->dump()));
    if (whole && !known)
        list.push_back(*whole);
    else if (known && changes)
        setKeys(*known, *changes);
    else if (known)
        *known = whole ? *whole : JsonValue();
}

void applyEdits(JsonValue edits, const Network& network, NetworkObjects& objects) {
    const ArcMatcher arcs(network);
    std::map<ArcKey, std::size_t> addedArcs;
    for (JsonValue& edit : edits.items) {
        if (edit.find("node")) {
            for (JsonValue& member : edit.items)
                dropAmountsOfExits(member);
            const auto place = objects.nodePlaces.find(textAt(edit, "node"));
            JsonValue* known = place == objects.nodePlaces.end() ? nullptr : &objects.nodes[place->second];
            if (!known && edit.find("add"))
                objects.nodePlaces.emplace(textAt(edit, "node"), objects.nodes.size());
            applyEdit(edit, known, objects.nodes);
        } else if (edit.find("arc")) {
            const ArcKey key = arcKeyIn(edit).value_or(ArcKey());
            JsonValue* known = nullptr;
            // An arc that is added with a serial number is new, whatever its key has come to mean.
            if (const std::optional<ArcId> own = edit.find("add") && serialIn(edit) ? std::nullopt : arcs.find(edit))
                known = &objects.arcs[own->index()];
            else if (edit.find("add"))
                addedArcs.emplace(key, objects.arcs.size());
            else if (addedArcs.contains(key) && !serialIn(edit))
                known = &objects.arcs[addedArcs.at(key)];
            applyEdit(edit, known, objects.arcs);
        } else if (const JsonValue* changes = edit.find("set")) {
            setKeys(objects.settings, *changes);
        }
    }
}

/// The version of the network file in which these keys of an edit take effect.
int versionOfKeys(const JsonValue& keys) {
    const JsonValue* supply = keys.find("supply");
    const auto isStock = [](const JsonValue& term) { return term.find(kStockKey) != nullptr; };
    if (keys.find(kProductionCostKey) || keys.find(kShortageCostKey) ||
        (supply && std::ranges::any_of(supply->items, isStock)))
        return kLatestNetworkVersion;
    return keys.find(kTimeObjectiveKey) || keys.find(kThroughLimitKey) ? kTimeNetworkVersion : kNetworkFormatVersion;
}

std::string describeEdit(const JsonValue& edit) {
    std::string name;
    if (edit.find("node"))
        name = "node " + textAt(edit, "node");
    else if (const std::optional<ArcKey> arc = arcKeyIn(edit))
        name = arc->from + " → " + arc->to + (arc->name.empty() ? "" : " (" + arc->name + ")");
    const JsonValue* changes = edit.find("set");
    if (!changes)
        return (edit.find("add") ? "with " : "without ") + name;
    std::vector<std::string> parts;
    for (const JsonValue& change : changes->items) {
        if (change.key == kTrueTransitKey || change.key == kTrueCapacityKey)
            continue;
        if (const auto* layer = std::ranges::find(kLayerKeys, change.key); layer != kLayerKeys.end()) {
            parts.push_back((change.is(JsonKind::Null) ? "no " : "other ") +
                            change.key.substr(change.key.find('_') + 1));
            continue;
        }
        const JsonValue* rate = change.key == "capacity" ? changes->find(kTrueCapacityKey) : nullptr;
        std::string value = (rate && !rate->is(JsonKind::Null) ? *rate : change).dump();
        std::erase_if(value, [](char letter) { return letter == '"' || letter == '{' || letter == '}'; });
        parts.push_back(change.is(JsonKind::Null) ? "no " + change.key : change.key + " " + value);
    }
    return fmt::format("{}{}{}", name, name.empty() ? "" : ": ", fmt::join(parts, ", "));
}

} // namespace

std::string editsBetween(const Network& before, const Network& after) {
    return editsBetweenOwnValues(withOwnValues(before), withOwnValues(after));
}

std::string editsBetweenOwnValues(const Network& before, const Network& after) {
    const NetworkObjects old(before), now(after);
    JsonValue edits{JsonKind::Array};
    if (JsonValue changes = changedKeys(old.settings, now.settings); !changes.items.empty())
        edits.items.push_back({JsonKind::Object, {}, {}, {std::move(changes)}});

    std::vector<std::optional<std::size_t>> matches;
    for (const Node& node : after.nodes) {
        const auto found = old.nodePlaces.find(node.id);
        matches.push_back(found == old.nodePlaces.end() ? std::nullopt : std::optional(found->second));
    }
    const auto nodeIn = [](const Network& network) {
        return [&network](std::size_t place) {
            return std::vector<JsonValue>{{JsonKind::String, network.nodes[place].id, "node"}};
        };
    };
    addListEdits(old.nodes, now.nodes, std::exchange(matches, {}), nodeIn(before), nodeIn(after), edits);

    ArcMatcher oldArcs(before);
    const std::vector<ArcKey> keys = arcKeysOf(after);
    for (const ArcId id : after.arcIds()) {
        const std::optional<ArcId> found = oldArcs.find(keys[id.index()], after.arc(id).serial);
        matches.push_back(found ? std::optional<std::size_t>(found->index()) : std::nullopt);
    }
    const auto arcNamed = [](const ArcKey& key, const Arc& arc) {
        return arc.serial ? std::vector{arcMember(key), serialMember(*arc.serial)} : std::vector{arcMember(key)};
    };
    addListEdits(
        old.arcs, now.arcs, std::move(matches),
        [&](std::size_t place) { return arcNamed(oldArcs.keyOf(ArcId(place)), before.arcs[place]); },
        [&](std::size_t place) { return arcNamed(oldArcs.unusedKey(keys[place]), after.arcs[place]); }, edits);
    return edits.dump();
}

Network withEdits(const Network& network, std::string_view edits) {
    if (const JsonValue list = parseJson(edits); list.is(JsonKind::Array) && list.items.empty())
        return network;
    Network edited = withEditsOfOwnValues(withOwnValues(network), edits);
    deriveValues(edited);
    return edited;
}

Network withEditsOfOwnValues(const Network& network, std::string_view edits) {
    const JsonValue list = parseJson(edits);
    if (!list.is(JsonKind::Array))
        throw InputError("expected a list of edits, found " + list.describe());
    if (list.items.empty())
        return network;
    NetworkObjects objects(network);
    applyEdits(list, network, objects);
    std::erase_if(objects.nodes, [](const JsonValue& node) { return node.is(JsonKind::Null); });
    std::set<std::string> names;
    for (const JsonValue& node : objects.nodes)
        names.insert(textAt(node, "id"));
    std::erase_if(objects.arcs, [&](const JsonValue& arc) {
        return arc.is(JsonKind::Null) || !names.contains(textAt(arc, "from")) || !names.contains(textAt(arc, "to"));
    });
    // In the version that the edited network needs, so that keys which version 1 leaves unread stay so.
    int version = versionFor(network);
    for (const JsonValue& edit : list.items)
        if (const JsonValue* keys = edit.find("set") ? edit.find("set") : edit.find("add"))
            version = std::max(version, versionOfKeys(*keys));
    setKeys(objects.settings, {JsonKind::Object,
                               {},
                               {},
                               {{JsonKind::Number, std::to_string(version), "version"},
                                {JsonKind::Array, {}, "nodes", std::move(objects.nodes)},
                                {JsonKind::Array, {}, "arcs", std::move(objects.arcs)}}});
    Notes unused;
    return readNetworkJson(objects.settings.dump(), unused);
}

std::vector<std::string> describeEdits(std::string_view edits) {
    std::vector<std::string> phrases;
    for (const JsonValue& edit : parseJson(edits).items)
        phrases.push_back(describeEdit(edit));
    return phrases;
}

} // namespace flowfront
