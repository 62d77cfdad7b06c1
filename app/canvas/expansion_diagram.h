#pragma once

#include "app/canvas/network_diagram.h"
#include "solver/trace/stage.h"

namespace flowfront::app {

/// Why the expansion is not drawn, or empty if it is. Throws InputError for a network past the solver's limits.
QString tooLargeToDraw(const Network& network);

struct ExpansionFilter {
    bool ghosts = false; ///< Also show, faintly, the copies that pruning drops.
    bool flowOnly = false;
    Time firstTime = 0;
    Time lastTime = kMaxTime;
};

using StagePointer = std::shared_ptr<const Stage>;

/// The grid for the times from `first` to `last`. The caller adds its rows.
Diagram::Grid timeGrid(const Network& network, Time first, Time last);

/// The stage's graph in plain styles: dot i is vertex i, and arrow j is link j. Time runs across and nodes down; in a
/// static network, the nodes are where they were drawn.
Diagram stageDiagram(const StagePointer& stage, const ExpansionFilter& filter);

/// Appends the copies of `all`, the unpruned expansion, that `stage` lacks. Those in `lit` are pointed out.
void addGhosts(Diagram& diagram, const Stage& stage, const Expansion& all, const ExpansionFilter& filter,
               const std::set<NodeCopy>& lit);

/// The expansion with a plan's flow and the copies of what is selected.
Diagram expansionDiagram(const StagePointer& stage, const Overlay& overlay, const ExpansionFilter& filter);

/// The user's node or arc behind a dot or an arrow.
Items itemsBehind(const Stage& stage, std::optional<Hit> hit);

} // namespace flowfront::app
