#include "solver/analysis/refresh.h"

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study/merge.h"
#include "solver/analysis/study/own_values.h"
#include "solver/analysis/study/scenario_upkeep.h"
#include "solver/layout/layout.h"

#include <cmath>

namespace flowfront {
namespace {

/// A node that the drawing has stays where it is. A new one goes beside the known node that is nearest to it in the
/// fresh import, as far off as it is there.
void placeLike(Network& network, const Network& drawn, const Network& loaded) {
    std::map<std::string_view, Position> known, fresh;
    for (const auto& [places, from] : {std::pair{&known, &drawn}, {&fresh, &loaded}})
        for (const Node& node : from->nodes)
            if (node.position && !node.layerPart)
                places->emplace(node.id, *node.position);
    for (Node& node : network.nodes) {
        if (const auto same = known.find(node.id); same != known.end()) {
            node.position = same->second;
            continue;
        }
        const auto own = fresh.find(node.id);
        double least = std::numeric_limits<double>::infinity();
        for (auto other = fresh.begin(); own != fresh.end() && other != fresh.end(); ++other) {
            const Position offset{own->second.x - other->second.x, own->second.y - other->second.y};
            if (const double distance = std::hypot(offset.x, offset.y);
                distance < least && known.contains(other->first)) {
                least = distance;
                node.position = {known.at(other->first).x + offset.x, known.at(other->first).y + offset.y};
            }
        }
    }
    if (!known.empty() && std::ranges::any_of(network.nodes, [](const Node& node) { return !node.position; })) {
        const std::vector<Position> places = completeLayout(network);
        for (const NodeId id : network.nodeIds())
            network.node(id).position = network.node(id).position.value_or(places[id.index()]);
    }
}

void append(Notes& notes, const Notes& more, const std::string& lead = {}) {
    for (const std::string& note : more)
        notes.push_back(lead + note);
}

} // namespace

Refreshed refresh(const Network& base, Study study, const Source& last, Source fresh, const Network& loaded,
                  Preference preference) {
    Refreshed result{.changes = describeChanges(last.imported, fresh.imported)};
    const Network own = withSourceValues(base);
    const Merged merged = mergeNetworks(last.imported, own, fresh.imported, preference);
    append(result.conflicts, merged.conflicts);
    append(result.carried, merged.carried);
    for (StudyScenario& scenario : std::span(study.scenarios).subspan(1)) {
        const Network edited = withSourceValues(withEditsOfOwnValues(withOwnValues(base), scenario.edits));
        // What a scenario sets is its whole point, so it stands whoever is preferred.
        Merged moved = mergeNetworks(own, edited, merged.network, Preference::Own);
        append(result.conflicts, moved.conflicts, "Scenario " + inQuotes(scenario.name) + ": ");
        append(result.carried, moved.carried, "Scenario " + inQuotes(scenario.name) + ": ");
        scenario.edits = editsBetweenOwnValues(merged.network, moved.network);
    }
    study.choice = withSavedFlow(study.choice, {});
    result.base = merged.network;
    placeLike(result.base, base, loaded);
    deriveValues(result.base);
    bindScenarios(result.base, study);
    result.study = std::move(study);
    result.source = std::move(fresh);
    return result;
}

} // namespace flowfront
