#pragma once

// A plan over time on a network that is too large to expand whole: a few of its nodes, or the load of its arcs.

#include "app/canvas/expansion_diagram.h"

namespace flowfront::app {

/// Whether the whole expansion would be a wall of lines.
bool isTooDenseToExpand(const Network& network);

/// The expansion of the selected nodes and arcs, of a single node with its neighbours, or without a selection of the
/// plan's largest route. Rows are ordered along the flow, and times are those at which anything moves there.
Diagram partDiagram(const Snapshot& network, const Overlay& overlay, const ExpansionFilter& filter);

/// A row for each of the selected arcs, or else of those with the highest load, with a bar for each time in use.
Diagram loadDiagram(const Snapshot& network, const Overlay& overlay);

} // namespace flowfront::app
