#pragma once

#include "solver/model/network.h"

#include <map>

namespace flowfront::app {

/// The items in which a wanted list differs from another. The undo history stores these, and so grows with the size of
/// the edits and not of the network.
template <class Item>
struct ListPatch {
    std::size_t size = 0;
    std::map<std::size_t, Item> items;

    ListPatch(const std::vector<Item>& wanted, const std::vector<Item>& other) : size(wanted.size()) {
        for (std::size_t index = 0; index < size; ++index)
            if (index >= other.size() || wanted[index] != other[index])
                items.emplace_hint(items.end(), index, wanted[index]);
    }
    void applyTo(std::vector<Item>& list) const {
        list.resize(size);
        for (const auto& [index, item] : items)
            list[index] = item;
    }
};

/// The network without its nodes and arcs.
inline Network settingsOf(Network network) {
    network.nodes = std::vector<Node>();
    network.arcs = std::vector<Arc>();
    return network;
}

struct NetworkPatch {
    Network settings;
    ListPatch<Node> nodes;
    ListPatch<Arc> arcs;

    NetworkPatch(const Network& wanted, const Network& other)
        : settings(settingsOf(wanted)), nodes(wanted.nodes, other.nodes), arcs(wanted.arcs, other.arcs) {}
    Network appliedTo(const Network& other) const {
        Network result = settings;
        nodes.applyTo(result.nodes = other.nodes);
        arcs.applyTo(result.arcs = other.arcs);
        return result;
    }
};

} // namespace flowfront::app
