#include "solver/analysis/study/scenario_upkeep.h"

#include "solver/analysis/study/arc_matching.h"
#include "solver/io/formats/true_values_json.h"
#include "solver/io/text.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"

#include <span>

namespace flowfront {
namespace {

/// Calls work(scenario) for each but the base, and gives its errors the scenario's name.
template <class Work>
void forEachScenario(Study& study, Work work) {
    for (StudyScenario& scenario : std::span(study.scenarios).subspan(1)) {
        try {
            work(scenario);
        } catch (const InputError& error) {
            throw InputError(error.what() + (" in the scenario " + inQuotes(scenario.name)));
        }
    }
}

void putMember(JsonValue& object, JsonValue member) {
    const auto old = std::ranges::find(object.items, member.key, &JsonValue::key);
    if (old != object.items.end())
        *old = std::move(member);
    else
        object.items.push_back(std::move(member));
}

std::set<std::string> nodesAddedBy(const JsonValue& edits) {
    std::set<std::string> added;
    for (const JsonValue& edit : edits.items)
        if (edit.find("node") && edit.find("add"))
            added.insert(edit.find("node")->text);
    return added;
}

std::set<std::string> nodeNamesOf(const Network& network) {
    std::set<std::string> names;
    for (const Node& node : network.nodes)
        names.insert(node.id);
    return names;
}

void renameInEdit(JsonValue& edit, const Renaming& renaming) {
    const auto renameNode = [&](std::string& name) {
        if (const auto renamed = renaming.nodes.find(name); renamed != renaming.nodes.end())
            name = renamed->second;
    };
    std::optional<ArcKey> key = arcKeyIn(edit);
    if (key) {
        if (const auto renamed = renaming.arcs.find(*key); renamed != renaming.arcs.end() && !edit.find("add")) {
            key->name = renamed->second.name;
            key->twin = renamed->second.twin;
        }
        renameNode(key->from);
        renameNode(key->to);
        putMember(edit, arcMember(*key));
    }
    for (JsonValue& member : edit.items) {
        if (member.key == "node")
            renameNode(member.text);
        for (JsonValue& field : member.items)
            if (key ? field.key == "from" || field.key == "to" : member.key == "add" && field.key == "id")
                renameNode(field.text);
    }
}

/// Hands out serial numbers above all that are in use.
class SerialCounter {
public:
    SerialCounter(const Network& base, const Study& study) {
        skipThoseOf(base);
        for (const StudyScenario& scenario : study.scenarios)
            for (const JsonValue& edit : parseJson(scenario.edits).items)
                skip(serialIn(edit));
    }

    ArcSerial next() { return static_cast<ArcSerial>(next_++); }

    /// Of arcs that share a number, the first keeps it.
    void number(Network& network) {
        skipThoseOf(network);
        std::set<ArcSerial> seen;
        for (Arc& arc : network.arcs)
            if (!arc.serial || !seen.insert(*arc.serial).second)
                arc.serial = next();
    }

private:
    void skip(std::optional<ArcSerial> serial) {
        if (serial)
            next_ = std::max(next_, static_cast<std::uint32_t>(*serial) + 1);
    }
    void skipThoseOf(const Network& network) {
        for (const Arc& arc : network.arcs)
            skip(arc.serial);
    }

    std::uint32_t next_ = 0;
};

/// The edits with each arc's serial number and present key, and without those of things that are gone. `arcs` is of the
/// base as it was before `counter` numbered it.
std::string boundEdits(JsonValue edits, const Network& base, ArcMatcher arcs, SerialCounter& counter) {
    std::set<std::string> nodes = nodeNamesOf(base);
    nodes.merge(nodesAddedBy(edits));
    std::set<ArcKey> added;
    const auto bind = [&](JsonValue& edit) {
        const std::optional<ArcKey> key = arcKeyIn(edit);
        if (!key)
            return !edit.find("node") || nodes.contains(edit.find("node")->text);
        const auto whole = std::ranges::find(edit.items, "add", &JsonValue::key);
        const bool adds = whole != edit.items.end();
        if (const std::optional<ArcId> own = adds && serialIn(edit) ? std::nullopt : arcs.find(edit)) {
            if (!adds) { // Else it replaces the arc whole, which only its key can say.
                putMember(edit, arcMember(arcs.keyOf(*own)));
                putMember(edit, serialMember(base.arc(*own).serial.value()));
            }
            return true;
        }
        if (!adds)
            return !serialIn(edit) && added.contains(*key);
        const ArcSerial serial = serialIn(edit) ? *serialIn(edit) : counter.next();
        putMember(*whole, serialMember(serial));
        putMember(edit, serialMember(serial));
        putMember(edit, arcMember(*added.insert(arcs.unusedKey(*key)).first));
        return nodes.contains(key->from) && nodes.contains(key->to);
    };
    JsonValue kept{JsonValue::Kind::Array};
    for (JsonValue& edit : edits.items)
        if (bind(edit))
            kept.items.push_back(std::move(edit));
    return kept.dump();
}

/// Whether every name in an edit still means what it did.
bool hasSameNames(const Network& before, const Network& after) {
    return std::ranges::equal(before.nodes, after.nodes, {}, &Node::id, &Node::id) &&
           std::ranges::equal(before.arcs, after.arcs, [](const Arc& a, const Arc& b) {
               return a.from == b.from && a.to == b.to && a.name == b.name && a.serial == b.serial;
           });
}

/// Gives "7 (2)" to a scenario's own node "7" if the base has just gained one of that name.
std::string withOwnNodesApart(std::string_view edits, const Network& before, const Network& after) {
    JsonValue list = parseJson(edits);
    const std::set<std::string> own = nodesAddedBy(list);
    Renaming renaming;
    for (const std::string& name : own) {
        if (before.findNode(name) || !after.findNode(name))
            continue;
        std::string& free = renaming.nodes[name] = name;
        for (int count = 2; own.contains(free) || after.findNode(free); ++count)
            free = name + " (" + std::to_string(count) + ")";
    }
    for (JsonValue& edit : list.items)
        renameInEdit(edit, renaming);
    return list.dump();
}

std::set<std::string> demandNamesOf(const Network& network) {
    std::set<std::string> names;
    for (const Node& node : network.nodes)
        if (std::ranges::any_of(node.supply, [](const SupplyTerm& term) { return term.amount < 0; }))
            names.insert(node.id);
    return names;
}

/// Rounding along routes depends on the whole network, so one closed road could change the transit of many arcs. With
/// the same demands a scenario takes the base's rounding, so that it differs from the base only by its own edits.
void roundLikeBase(Network& scenario, const Network& base) {
    if (demandNamesOf(scenario) != demandNamesOf(base))
        return;
    const ArcMatcher baseArcs(base);
    const std::vector<ArcKey> keys = arcKeysOf(scenario);
    for (const ArcId id : scenario.arcIds()) {
        Arc& arc = scenario.arc(id);
        const std::optional<ArcId> same = baseArcs.find(keys[id.index()], arc.serial);
        if (same && trueTransitOf(arc) == trueTransitOf(base.arc(*same))) {
            arc.transit = base.arc(*same).transit;
            arc.trueTransit = base.arc(*same).trueTransit;
        }
    }
}

} // namespace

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
    const std::set<std::string> added = nodesAddedBy(list);
    std::erase_if(renaming.nodes, [&](const auto& names) { return added.contains(names.first); });
    for (const auto& names : renaming.nodes)
        if (added.contains(names.second))
            throw InputError("another node is already called " + inQuotes(names.second));
    for (JsonValue& edit : list.items)
        renameInEdit(edit, renaming);
    return list.dump();
}

void bindScenarios(Network& base, Study& study) {
    if (study.scenarios.size() < 2)
        return;
    const ArcMatcher arcs(base);
    SerialCounter counter(base, study);
    counter.number(base);
    forEachScenario(study, [&](StudyScenario& scenario) {
        scenario.edits = boundEdits(parseJson(scenario.edits), base, arcs, counter);
    });
}

void giveSerials(Network& edited, const Network& base, const Study& study) {
    if (study.scenarios.size() > 1 && !hasSameNames(base, edited))
        SerialCounter(base, study).number(edited);
}

void followBaseEdit(const Network& before, Network& after, Study& study) {
    if (study.scenarios.size() < 2 || hasSameNames(before, after))
        return;
    giveSerials(after, before, study);
    const Renaming renaming{renamingBetween(before, after).nodes};
    forEachScenario(study, [&](StudyScenario& scenario) {
        scenario.edits = withOwnNodesApart(renamedEdits(scenario.edits, renaming), before, after);
    });
    bindScenarios(after, study);
}

void retimeScenarios(Network& base, Study& study, const std::function<void(Network&)>& change) {
    const Network before = base;
    removeLayerEffects(base);
    change(base);
    forEachScenario(study, [&](StudyScenario& scenario) {
        Network network = withEdits(before, scenario.edits);
        removeLayerEffects(network);
        change(network);
        roundLikeBase(network, base);
        scenario.edits = editsBetween(base, network);
    });
    if (base.horizon)
        applyLayers(base);
    bindScenarios(base, study);
}

} // namespace flowfront
