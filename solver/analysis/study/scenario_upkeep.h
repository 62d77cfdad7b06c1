#pragma once

// Keeps each scenario's edits on their own nodes and arcs while the base network is edited. This also implements
// renamingBetween() and renamedEdits().
//
// Invariants, for a study that has scenarios:
//   - every arc of the base, and every arc that a scenario adds, has a serial number that no other has;
//   - every edit names its arc by that number, and by the key that the arc has now, which is all that version 1.1
//     reads;
//   - no edit names something that is gone, so none can fall on whatever takes its name later.
// A study without scenarios needs none of this, and its network is left as it is.

#include "solver/analysis/study.h"

#include <functional>

namespace flowfront {

/// Establishes the invariants listed at the top of this file, for a study that was just read or has new scenarios.
/// Throws InputError if the edits are not JSON.
void bindScenarios(Network& base, Study& study);

/// Gives serial numbers to the arcs that were just added to `edited`, which is the base or one of its scenarios'
/// networks.
void giveSerials(Network& edited, const Network& base, const Study& study);

/// Restores the invariants after one edit of the base. A node that the edit renames is renamed in the scenarios, and a
/// scenario's own node gets another name if the base gains one with its name. Throws InputError if a renaming would
/// make one node of two.
void followBaseEdit(const Network& before, Network& after, Study& study);

/// Makes a change of the time scale, such as changeStep(), in the base and in every scenario, whose edits count in
/// steps too. Throws InputError, naming the scenario.
void retimeScenarios(Network& base, Study& study, const std::function<void(Network&)>& change);

} // namespace flowfront
