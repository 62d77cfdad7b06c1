#include "solver/analysis/network_edits.h"

#include "solver/io/json_value.h"
#include "solver/io/network_json.h"
#include "solver/io/text.h"
#include "solver/model/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>
#include <utility>

// An edit is {"node": ID} or {"arc": [FROM, TO, NAME, TWIN]}, or neither for the network itself, with one of "add": the
// whole object, "remove": true, and "set": the keys that change, where null takes one out.

namespace flowfront {
namespace {

using JsonKind = JsonValue::Kind;

JsonValue arcNameOf(const ArcKey& key) {
    return {JsonKind::Array,
            {},
            "arc",
            {{JsonKind::String, key.from},
             {JsonKind::String, key.to},
             {JsonKind::String, key.name},
             {JsonKind::Number, std::to_string(key.twin)}}};
}

/// A network file's objects, each with what an edit calls it.
struct NamedObjects {
    struct List {
        std::vector<JsonValue> items;
        std::vector<JsonValue> names;
        std::map<std::string, std::size_t> places; ///< By the name as JSON.

        void add(JsonValue name, JsonValue item) {
            places.emplace(name.dump(), items.size());
            names.push_back(std::move(name));
            items.push_back(std::move(item));
        }
    };

    explicit NamedObjects(const Network& network) : settings(parseJson(writeNetworkJson(network))) {
        const std::vector<ArcKey> keys = arcKeysOf(network);
        for (JsonValue& member : settings.items) {
            for (std::size_t index = 0; member.key == "nodes" && index < member.items.size(); ++index)
                nodes.add({JsonKind::String, network.nodes[index].id, "node"}, std::move(member.items[index]));
            for (std::size_t index = 0; member.key == "arcs" && index < member.items.size(); ++index)
                arcs.add(arcNameOf(keys[index]), std::move(member.items[index]));
        }
        std::erase_if(settings.items,
                      [](const JsonValue& member) { return isOneOf(member.key, "nodes arcs version"); });
    }

    JsonValue settings;
    List nodes;
    List arcs;
};

JsonValue keyed(JsonValue value, std::string key) {
    value.key = std::move(key);
    return value;
}

JsonValue changedKeys(const JsonValue& before, const JsonValue& after) {
    JsonValue changes{JsonKind::Object, {}, "set"};
    for (const JsonValue& member : after.items)
        if (const JsonValue* old = before.find(member.key); !old || old->dump() != member.dump())
            changes.items.push_back(member);
    for (const JsonValue& member : before.items)
        if (!after.find(member.key))
            changes.items.push_back({JsonKind::Null, "null", member.key});
    return changes;
}

void addListEdits(const NamedObjects::List& before, const NamedObjects::List& after, JsonValue& edits) {
    const auto add = [&](const JsonValue& name, JsonValue what) {
        edits.items.push_back({JsonKind::Object, {}, {}, {name, std::move(what)}});
    };
    for (const JsonValue& name : before.names)
        if (!after.places.contains(name.dump()))
            add(name, {JsonKind::Boolean, "true", "remove"});
    for (std::size_t index = 0; index < after.items.size(); ++index) {
        const auto old = before.places.find(after.names[index].dump());
        if (old == before.places.end())
            add(after.names[index], keyed(after.items[index], "add"));
        else if (JsonValue changes = changedKeys(before.items[old->second], after.items[index]); !changes.items.empty())
            add(after.names[index], std::move(changes));
    }
}

void setKeys(JsonValue& object, const JsonValue& changes) {
    for (const JsonValue& change : changes.items) {
        const auto old = std::find_if(object.items.begin(), object.items.end(),
                                      [&](const JsonValue& member) { return member.key == change.key; });
        const auto place = old == object.items.end() ? old : object.items.erase(old);
        if (!change.is(JsonKind::Null))
            object.items.insert(place, change);
    }
}

std::string textAt(const JsonValue& object, std::string_view key) {
    return object.find(key) ? object.find(key)->text : "";
}

/// What is removed becomes null, so that places stay.
void applyEdit(const JsonValue& edit, const JsonValue& name, NamedObjects::List& list) {
    if (!edit.find("add") && !edit.find("set") && textAt(edit, "remove") != "true")
        throw InputError(fmt::format(R"(the edit of {} has no "add", "set" or "remove")", name.dump()));
    const auto place = list.places.find(name.dump());
    if (const JsonValue* whole = edit.find("add"); whole && place == list.places.end())
        list.add(name, *whole);
    else if (place == list.places.end())
        return;
    else if (const JsonValue* changes = edit.find("set"))
        setKeys(list.items[place->second], *changes);
    else
        list.items[place->second] = whole ? *whole : JsonValue();
}

std::string describeEdit(const JsonValue& edit) {
    std::string name;
    if (edit.find("node"))
        name = "node " + textAt(edit, "node");
    else if (const JsonValue* arc = edit.find("arc"); arc && arc->items.size() > 2)
        name = arc->items[0].text + " → " + arc->items[1].text +
               (arc->items[2].text.empty() ? "" : " (" + arc->items[2].text + ")");
    const JsonValue* changes = edit.find("set");
    if (!changes)
        return (edit.find("add") ? "with " : "without ") + name;
    std::vector<std::string> parts;
    for (const JsonValue& change : changes->items) {
        std::string value = change.dump();
        std::erase_if(value, [](char letter) { return letter == '"' || letter == '{' || letter == '}'; });
        parts.push_back(change.is(JsonKind::Null) ? "no " + change.key : change.key + " " + value);
    }
    return fmt::format("{}{}{}", name, name.empty() ? "" : ": ", fmt::join(parts, ", "));
}

/// Empty if it is no name that arcNameOf() could have given.
std::optional<ArcKey> arcKeyOf(const JsonValue& name) {
    const std::optional<Decimal> twin = name.items.size() == 4 ? name.items[3].number() : std::nullopt;
    if (!twin || !twin->isWhole() || *twin < 0)
        return std::nullopt;
    return ArcKey{name.items[0].text, name.items[1].text, name.items[2].text, static_cast<std::size_t>(twin->units())};
}

void renameInEdit(JsonValue& edit, const Renaming& renaming) {
    const auto renameNode = [&](std::string& name) {
        if (const auto renamed = renaming.nodes.find(name); renamed != renaming.nodes.end())
            name = renamed->second;
    };
    const bool addsArc = edit.find("arc") && edit.find("add");
    for (JsonValue& member : edit.items) {
        if (member.key == "node") {
            renameNode(member.text);
        } else if (std::optional<ArcKey> key = member.key == "arc" ? arcKeyOf(member) : std::nullopt) {
            if (const auto renamed = renaming.arcs.find(*key); renamed != renaming.arcs.end() && !addsArc) {
                key->name = renamed->second.name;
                key->twin = renamed->second.twin;
            }
            renameNode(key->from);
            renameNode(key->to);
            member = arcNameOf(*key);
        } else if (member.key == "add" && addsArc) {
            for (JsonValue& field : member.items)
                if (field.key == "from" || field.key == "to")
                    renameNode(field.text);
        }
    }
}

} // namespace

std::vector<ArcKey> arcKeysOf(const Network& network) {
    std::vector<ArcKey> keys;
    keys.reserve(network.arcs.size());
    std::map<std::tuple<NodeId, NodeId, std::string_view>, std::size_t> twins;
    for (const Arc& arc : network.arcs)
        keys.push_back(
            {network.node(arc.from).id, network.node(arc.to).id, arc.name, twins[{arc.from, arc.to, arc.name}]++});
    return keys;
}

Plan carriedOver(Plan plan, const Network& from, Network& into) {
    std::map<ArcKey, ArcId> arcs;
    for (ArcKey& key : arcKeysOf(into))
        arcs.emplace(std::move(key), ArcId(arcs.size()));
    const auto nodeNamed = [&](const std::string& name) {
        return into.findNode(name) ? *into.findNode(name) : into.addNode({name});
    };
    const std::vector<ArcKey> keys = arcKeysOf(from);
    for (const auto& [copy, amount] : std::exchange(plan.amounts, {})) {
        const ArcKey& key = keys[copy.arc.index()];
        if (!arcs.contains(key))
            arcs[key] = into.addArc({.from = nodeNamed(key.from), .to = nodeNamed(key.to), .name = key.name});
        plan.amounts[{arcs.at(key), copy.time}] = amount;
    }
    return plan;
}

std::string editsBetween(const Network& before, const Network& after) {
    const NamedObjects old(before), now(after);
    JsonValue edits{JsonKind::Array};
    if (JsonValue changes = changedKeys(old.settings, now.settings); !changes.items.empty())
        edits.items.push_back({JsonKind::Object, {}, {}, {std::move(changes)}});
    addListEdits(old.nodes, now.nodes, edits);
    addListEdits(old.arcs, now.arcs, edits);
    return edits.dump();
}

Network withEdits(const Network& network, std::string_view edits) {
    const JsonValue list = parseJson(edits);
    if (!list.is(JsonKind::Array))
        throw InputError("expected a list of edits, found " + list.describe());
    if (list.items.empty())
        return network;
    NamedObjects objects(network);
    for (const JsonValue& edit : list.items) {
        if (const JsonValue* node = edit.find("node"))
            applyEdit(edit, *node, objects.nodes);
        else if (const JsonValue* arc = edit.find("arc"))
            applyEdit(edit, *arc, objects.arcs);
        else if (const JsonValue* changes = edit.find("set"))
            setKeys(objects.settings, *changes);
    }
    std::erase_if(objects.nodes.items, [](const JsonValue& node) { return node.is(JsonKind::Null); });
    std::set<std::string> names;
    for (const JsonValue& node : objects.nodes.items)
        names.insert(textAt(node, "id"));
    std::erase_if(objects.arcs.items, [&](const JsonValue& arc) {
        return arc.is(JsonKind::Null) || !names.contains(textAt(arc, "from")) || !names.contains(textAt(arc, "to"));
    });
    // In the version that the edited network needs, so that keys which version 1 leaves unread stay so.
    const auto hasLaterKey = [](const JsonValue& edit) {
        const JsonValue* keys = edit.find("set") ? edit.find("set") : edit.find("add");
        return keys && (keys->find(kTimeObjectiveKey) || keys->find(kThroughLimitKey));
    };
    const int version =
        std::any_of(list.items.begin(), list.items.end(), hasLaterKey) ? kLatestNetworkVersion : versionFor(network);
    setKeys(objects.settings, {JsonKind::Object,
                               {},
                               {},
                               {{JsonKind::Number, std::to_string(version), "version"},
                                {JsonKind::Array, {}, "nodes", std::move(objects.nodes.items)},
                                {JsonKind::Array, {}, "arcs", std::move(objects.arcs.items)}}});
    Notes unused;
    return readNetworkJson(objects.settings.dump(), unused);
}

std::vector<std::string> describeEdits(std::string_view edits) {
    std::vector<std::string> phrases;
    for (const JsonValue& edit : parseJson(edits).items)
        phrases.push_back(describeEdit(edit));
    return phrases;
}

Renaming renamingBetween(const Network& before, const Network& after) {
    Renaming renaming;
    if (after.nodes.size() < before.nodes.size() || after.arcs.size() < before.arcs.size())
        return renaming;
    for (const NodeId id : before.nodeIds())
        if (before.node(id).id != after.node(id).id)
            renaming.nodes.emplace(before.node(id).id, after.node(id).id);
    const auto sameName = [](const Arc& a, const Arc& b) { return a.name == b.name; };
    if (std::equal(before.arcs.begin(), before.arcs.end(), after.arcs.begin(), sameName))
        return renaming;
    const std::vector<ArcKey> oldKeys = arcKeysOf(before), newKeys = arcKeysOf(after);
    for (const ArcId id : before.arcIds()) {
        const ArcKey &old = oldKeys[id.index()], &now = newKeys[id.index()];
        const bool sameEnds = before.arc(id).from == after.arc(id).from && before.arc(id).to == after.arc(id).to;
        if (sameEnds && (old.name != now.name || old.twin != now.twin))
            renaming.arcs.emplace(old, now);
    }
    return renaming;
}

std::string renamedEdits(std::string_view edits, Renaming renaming) {
    JsonValue list = parseJson(edits);
    std::set<std::string> added;
    for (const JsonValue& edit : list.items)
        if (edit.find("node") && edit.find("add"))
            added.insert(textAt(edit, "node"));
    std::erase_if(renaming.nodes, [&](const auto& names) { return added.contains(names.first); });
    for (const auto& names : renaming.nodes)
        if (added.contains(names.second))
            throw InputError("another node is already called " + inQuotes(names.second));
    for (JsonValue& edit : list.items)
        renameInEdit(edit, renaming);
    return list.dump();
}

} // namespace flowfront
