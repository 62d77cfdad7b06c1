#include "app/editor/paste_targets.h"

#include <deque>
#include <map>
#include <set>

namespace flowfront::app {
namespace {

ItemKey keyOf(const PasteArea& area, std::size_t item, bool withArcName) {
    if (area.subject == Subject::Nodes)
        return {area.network.nodes[item].id};
    const Arc& arc = area.network.arcs[item];
    return {area.network.node(arc.from).id, area.network.node(arc.to).id,
            withArcName ? std::optional(arc.name) : std::nullopt};
}

} // namespace

PasteTargets PasteArea::targetsOf(const std::vector<ItemKey>& keys) const {
    PasteTargets targets(keys.size());
    if (selected.empty() || keys.empty())
        return targets;
    // Of parallel arcs, the first from the selection on comes first.
    std::map<ItemKey, std::deque<std::size_t>> byKey;
    for (std::size_t offset = 0; offset < items.size(); ++offset) {
        const std::size_t item = items[(selected.front() + offset) % items.size()];
        byKey[keyOf(*this, item, keys.front().arcName.has_value())].push_back(item);
    }
    if (subject == Subject::Arcs) // A node's storage has no row, but a pasted loop must not become a second one.
        for (const ArcId id : network.arcIds())
            if (const ItemKey key = keyOf(*this, id.index(), keys.front().arcName.has_value());
                isWaitingLoop(network.arc(id)) && !byKey.contains(key))
                byKey[key].push_back(id.index());
    std::set<std::size_t> taken;
    const auto take = [&](std::size_t row, const ItemKey& key) {
        if (std::deque<std::size_t>& free = byKey[key]; !targets[row] && !free.empty()) {
            targets[row] = free.front();
            taken.insert(free.front());
            free.pop_front();
        }
    };
    for (std::size_t row = 0; row < keys.size(); ++row)
        take(row, keys[row]);
    for (std::size_t row = 0; row < keys.size(); ++row) // A row may give an arc its first name.
        if (keys[row].arcName)
            take(row, {keys[row].first, keys[row].second, ""});
    for (std::size_t row = 0; row < keys.size() && keys.size() == selected.size(); ++row)
        if (const std::size_t under = items[selected[row]]; !targets[row] && !taken.contains(under))
            targets[row] = under;
    return targets;
}

PasteTargets PasteArea::targetsAt(const std::vector<std::size_t>& offsets) const {
    PasteTargets targets(offsets.size());
    if (selected.empty() || offsets.empty())
        return targets;
    for (std::size_t index = 0; index < offsets.size(); ++index) {
        const std::size_t within = std::min(offsets[index], selected.size() - 1),
                          row = selected[within] + offsets[index] - within;
        if (row >= items.size())
            break;
        targets[index] = items[row];
    }
    return targets;
}

} // namespace flowfront::app
