#include "solver/analysis/study/arc_matching.h"

#include "solver/io/formats/true_values_json.h"

#include <utility>

namespace flowfront {

std::vector<ArcKey> arcKeysOf(const Network& network) {
    std::vector<ArcKey> keys;
    keys.reserve(network.arcs.size());
    std::map<std::tuple<NodeId, NodeId, std::string_view>, std::size_t> twins;
    for (const Arc& arc : network.arcs)
        keys.push_back(
            {network.node(arc.from).id, network.node(arc.to).id, arc.name, twins[{arc.from, arc.to, arc.name}]++});
    return keys;
}

ArcMatcher::ArcMatcher(const Network& network) : keys_(arcKeysOf(network)) {
    for (const ArcId id : network.arcIds()) {
        byKey_.emplace(keyOf(id), id);
        if (const std::optional<ArcSerial> serial = serials_.emplace_back(network.arc(id).serial))
            bySerial_.emplace(*serial, id);
    }
}

std::optional<ArcId> ArcMatcher::find(const ArcKey& key, std::optional<ArcSerial> serial) const {
    const auto keyed = byKey_.find(key);
    // The key is tried first since a text editor, or an earlier version, copies an arc together with its serial number.
    if (keyed != byKey_.end() && serials_[keyed->second.index()] == serial)
        return keyed->second;
    if (const auto numbered = serial ? bySerial_.find(*serial) : bySerial_.end(); numbered != bySerial_.end())
        return numbered->second;
    return keyed != byKey_.end() && (!serial || !serials_[keyed->second.index()]) ? std::optional(keyed->second)
                                                                                  : std::nullopt;
}

std::optional<ArcId> ArcMatcher::find(const JsonValue& edit) const {
    const std::optional<ArcKey> key = arcKeyIn(edit);
    return key ? find(*key, serialIn(edit)) : std::nullopt;
}

ArcKey ArcMatcher::unusedKey(ArcKey key) {
    while (byKey_.contains(key) || !givenOut_.insert(key).second)
        ++key.twin;
    return key;
}

JsonValue arcMember(const ArcKey& key) {
    using Kind = JsonValue::Kind;
    return {Kind::Array,
            {},
            "arc",
            {{Kind::String, key.from},
             {Kind::String, key.to},
             {Kind::String, key.name},
             {Kind::Number, std::to_string(key.twin)}}};
}

std::optional<ArcKey> arcKeyIn(const JsonValue& edit) {
    const JsonValue* name = edit.find("arc");
    const std::optional<Decimal> twin = name && name->items.size() == 4 ? name->items[3].number() : std::nullopt;
    if (!twin || !twin->isWhole() || *twin < 0)
        return std::nullopt;
    return ArcKey{name->items[0].text, name->items[1].text, name->items[2].text,
                  static_cast<std::size_t>(twin->units())};
}

JsonValue serialMember(ArcSerial serial) {
    return {JsonValue::Kind::Number, std::to_string(static_cast<std::uint32_t>(serial)), std::string(kSerialKey)};
}

std::optional<ArcSerial> serialIn(const JsonValue& object) {
    const JsonValue* serial = object.find(kSerialKey);
    return serial ? readSerial(*serial) : std::nullopt;
}

Plan carriedOver(Plan plan, const Network& from, Network& into) {
    const ArcMatcher own(from), other(into);
    const auto nodeNamed = [&](const std::string& name) {
        return into.findNode(name) ? *into.findNode(name) : into.addNode({name});
    };
    plan.inner.reset(), plan.usableCapacities.clear(); // They name the arcs of `from`.
    std::map<ArcId, ArcId> matched;
    for (const auto& [copy, amount] : std::exchange(plan.amounts, {})) {
        if (!matched.contains(copy.arc)) {
            const ArcKey& key = own.keyOf(copy.arc);
            const std::optional<ArcId> same = other.find(key, from.arc(copy.arc).serial);
            matched[copy.arc] =
                same && other.keyOf(*same).from == key.from && other.keyOf(*same).to == key.to
                    ? *same
                    : into.addArc({.from = nodeNamed(key.from), .to = nodeNamed(key.to), .name = key.name});
        }
        plan.amounts[{matched.at(copy.arc), copy.time}] = amount;
    }
    return plan;
}

} // namespace flowfront
