#include "solver/io/streets/junctions.h"

#include "solver/io/streets/streets.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

using Neighbours = std::vector<std::vector<std::size_t>>;

Neighbours neighboursIn(const Network& network, bool forward, bool backward) {
    Neighbours neighbours(network.nodes.size());
    for (const Arc& arc : network.arcs) {
        if (forward)
            neighbours[arc.from.index()].push_back(arc.to.index());
        if (backward)
            neighbours[arc.to.index()].push_back(arc.from.index());
    }
    return neighbours;
}

/// Whether an id is only a program's number, such as 86432222, n12 or node/86432222.
bool isSerialNumber(std::string_view id) {
    for (const std::string_view prefix : {"node/", "n", "-"})
        id.remove_prefix(id.starts_with(prefix) ? prefix.size() : 0);
    return !id.empty() && std::ranges::all_of(id, [](char letter) { return isDigit(letter) || letter == '.'; });
}

std::vector<std::string> streetNamesOf(const Arc& arc) {
    std::vector<std::string> names;
    for (std::size_t at = 0; at < arc.name.size();) {
        const std::size_t end = std::min(arc.name.find(kBetweenStreetNames, at), arc.name.size());
        names.push_back(arc.name.substr(at, end - at));
        at = end + kBetweenStreetNames.size();
    }
    return names;
}

class JunctionNamer {
public:
    explicit JunctionNamer(const Network& network)
        : network_(network), neighbours_(neighboursIn(network, true, true)), streets_(network.nodes.size()) {
        findOwnStreets();
        findNearStreets();
    }

    std::string nameOf(std::size_t node) const {
        const std::vector<std::string>&own = streets_[node], &near = near_[node];
        const bool isDeadEnd = std::set(neighbours_[node].begin(), neighbours_[node].end()).size() == 1;
        if (own.empty())
            return near.empty() ? "" : (isDeadEnd ? "dead end off " : "junction off ") + near[0];
        if (isDeadEnd)
            return "end of " + own[0];
        if (own.size() > 1)
            return own[0] + " / " + own[1];
        return near.size() > 1 ? own[0] + " near " + near[1] : own[0];
    }

private:
    /// A node's streets, the largest road first. An arc that follows several streets does not say which is at which
    /// end, so it counts only where no other arc has one of them.
    void findOwnStreets() {
        std::map<std::string_view, std::size_t> ranks;
        if (network_.streets)
            for (const RoadClass& each : network_.streets->classes)
                ranks.emplace(each.name, ranks.size());
        std::vector<std::tuple<bool, std::size_t, std::string_view, const Arc*>> order;
        for (const Arc& arc : network_.arcs)
            if (arc.street && !arc.name.empty())
                order.emplace_back(mentions(arc.name, "+"), ranks[arc.street->roadClass], arc.name, &arc);
        std::sort(order.begin(), order.end());
        for (const auto& entry : order) {
            const Arc& arc = *std::get<const Arc*>(entry);
            const std::vector<std::string> names = streetNamesOf(arc);
            for (const NodeId end : {arc.from, arc.to})
                if (std::vector<std::string>& known = streets_[end.index()];
                    known.size() < 2 && std::ranges::find_first_of(known, names) == known.end())
                    known.push_back(names.front());
        }
    }

    /// Gives each node the two names that are the fewest arcs away, by one search from all named nodes.
    void findNearStreets() {
        near_ = streets_;
        std::vector<std::pair<std::size_t, std::size_t>> queue; // A node, and a position in its names.
        for (std::size_t node = 0; node < near_.size(); ++node)
            for (std::size_t index = 0; index < near_[node].size(); ++index)
                queue.emplace_back(node, index);
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const auto [node, index] = queue[next];
            const std::string name = near_[node][index];
            for (const std::size_t other : neighbours_[node]) {
                if (near_[other].size() < 2 && std::ranges::count(near_[other], name) == 0) {
                    queue.emplace_back(other, near_[other].size());
                    near_[other].push_back(name);
                }
            }
        }
    }

    const Network& network_;
    Neighbours neighbours_;
    std::vector<std::vector<std::string>> streets_; // By node, two at most.
    std::vector<std::vector<std::string>> near_;    // The same, followed by the nearest others.
};

/// The nodes that can be reached from `start` and are not marked yet. It marks them.
std::vector<std::size_t> reachFrom(std::size_t start, const Neighbours& neighbours, std::vector<bool>& marked) {
    std::vector<std::size_t> reached{start};
    marked[start] = true;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const std::size_t other : neighbours[reached[next]]) {
            if (!marked[other])
                reached.push_back(other);
            marked[other] = true;
        }
    }
    return reached;
}

/// The sets that reachFrom() finds from each start in turn, the largest first.
std::vector<std::vector<std::size_t>> partsOf(const std::vector<std::size_t>& starts, const Neighbours& neighbours) {
    std::vector<std::vector<std::size_t>> parts;
    std::vector<bool> marked(neighbours.size());
    for (const std::size_t start : starts)
        if (!marked[start])
            parts.push_back(reachFrom(start, neighbours, marked));
    std::ranges::stable_sort(parts, std::greater(), [](const std::vector<std::size_t>& part) { return part.size(); });
    return parts;
}

/// The nodes in the reverse of the order in which a depth-first search leaves them. Searches against the arcs in this
/// order find the strongly connected components (Kosaraju's method).
std::vector<std::size_t> reversePostorder(const std::vector<std::size_t>& starts, const Neighbours& successors) {
    std::vector<std::size_t> order;
    std::vector<bool> seen(successors.size());
    std::vector<std::pair<std::size_t, std::size_t>> stack; // A node, and how many of its successors were tried.
    for (const std::size_t start : starts) {
        if (!seen[start])
            stack.emplace_back(start, 0);
        while (!stack.empty()) {
            const auto [node, tried] = stack.back();
            seen[node] = true;
            ++stack.back().second;
            if (tried == successors[node].size()) {
                order.push_back(node);
                stack.pop_back();
            } else if (!seen[successors[node][tried]]) {
                stack.emplace_back(successors[node][tried], 0);
            }
        }
    }
    std::reverse(order.begin(), order.end());
    return order;
}

/// The sets of nodes that arcs join in either direction, the largest first. A node without arcs is in none.
std::vector<std::vector<std::size_t>> joinedPartsOf(const Network& network) {
    const Neighbours neighbours = neighboursIn(network, true, true);
    std::vector<std::size_t> onArcs;
    for (std::size_t node = 0; node < neighbours.size(); ++node)
        if (!neighbours[node].empty())
            onArcs.push_back(node);
    return partsOf(onArcs, neighbours);
}

std::optional<std::string> describeOneWayTraps(const Network& network, const std::vector<std::size_t>& part) {
    const Neighbours predecessors = neighboursIn(network, false, true);
    const std::vector<std::size_t> core =
        partsOf(reversePostorder(part, neighboursIn(network, true, false)), predecessors).front();
    std::vector<bool> leadsToCore(network.nodes.size());
    reachFrom(core.front(), predecessors, leadsToCore);
    std::vector<std::string> trapped;
    for (const std::size_t node : part)
        if (!leadsToCore[node])
            trapped.push_back(inQuotes(network.nodes[node].id));
    if (trapped.empty() || 2 * core.size() < part.size())
        return std::nullopt;
    return fmt::format("From {} of the junctions, one-way streets lead only away from the rest, as at the edge of a "
                       "map: {}.",
                       trapped.size(), nameList(trapped, 2));
}

} // namespace

std::size_t dropStrayParts(Network& network, const std::set<std::string>& wanted) {
    std::vector<bool> matters, isDropped(network.nodes.size());
    for (const Node& node : network.nodes)
        matters.push_back(!node.supply.empty() || !isSerialNumber(node.id) || wanted.contains(node.id));
    for (const Arc& arc : network.arcs)
        if (!arc.name.empty() || !arc.street || arc.street->roadClass.empty() ||
            !isOneOf(arc.street->roadClass, "service footway steps path corridor pedestrian cycleway track"))
            matters[arc.from.index()] = true;
    const std::vector<std::vector<std::size_t>> parts = joinedPartsOf(network);
    std::size_t dropped = 0;
    for (std::size_t index = 1; index < parts.size(); ++index) {
        if (std::ranges::any_of(parts[index], [&](std::size_t node) { return matters[node]; }))
            continue;
        ++dropped;
        for (const std::size_t node : parts[index])
            isDropped[node] = true;
    }
    std::vector<Node> kept;
    std::vector<NodeId> newIds;
    for (std::size_t node = 0; node < isDropped.size(); ++node) {
        newIds.emplace_back(kept.size());
        if (!isDropped[node])
            kept.push_back(std::move(network.nodes[node]));
    }
    network.nodes = std::move(kept);
    std::erase_if(network.arcs, [&](const Arc& arc) { return isDropped[arc.from.index()]; });
    for (Arc& arc : network.arcs)
        arc.from = newIds[arc.from.index()], arc.to = newIds[arc.to.index()];
    return dropped;
}

std::map<std::string, std::string> nameJunctions(Network& network, const std::map<std::string, std::string>& labels) {
    const JunctionNamer namer(network);
    std::set<std::string> taken;
    for (const Node& node : network.nodes)
        taken.insert(node.id);
    std::map<std::string, int> uses;
    std::map<std::string, std::string> newNames;
    for (std::size_t index = 0; index < network.nodes.size(); ++index) {
        std::string& id = network.nodes[index].id;
        if (!isSerialNumber(id))
            continue;
        const std::string stem = labels.contains(id) ? labels.at(id) : namer.nameOf(index);
        std::string name;
        do {
            const int count = ++uses[stem];
            name = stem.empty() ? fmt::format("junction {}", count)
                   : count == 1 ? stem
                                : fmt::format("{} ({})", stem, count);
        } while (!taken.insert(name).second);
        newNames.emplace(std::exchange(id, name), name);
    }
    return newNames;
}

Notes describeConnections(const Network& network, bool considersDirections) {
    const std::vector<std::vector<std::size_t>> parts = joinedPartsOf(network);
    Notes notes;
    if (parts.size() > 1) {
        std::vector<std::string> others;
        for (const std::vector<std::size_t>& part : std::span(parts).subspan(1))
            others.push_back(fmt::format("{} at {}", part.size(), inQuotes(network.nodes[part.front()].id)));
        notes.push_back(fmt::format("The lines fall into {} parts, and no route leads from one to another. The largest "
                                    "has {} of the {} junctions; the others have {}.",
                                    parts.size(), parts[0].size(), std::ranges::count(network.nodesOnArcs(), true),
                                    nameList(others, 3)));
    }
    if (const auto traps =
            considersDirections && !parts.empty() ? describeOneWayTraps(network, parts[0]) : std::nullopt)
        notes.push_back(*traps);
    return notes;
}

} // namespace flowfront
