#pragma once

#include "solver/methods/cycles/face.h"

#include <functional>

namespace flowfront::cycles {

/// Whether a cycle of the face has no limit, so that its flows never end.
bool isEndless(const Face& face);

/// Moves the face through each of its flows once, starting with the one it holds, and calls visit(cost change)
/// at each until that returns false. Flows count as different only on links whose origin is below `distinguished`.
/// Returns false if it was ended early. Throws Stopped.
bool forEachFlow(Face& face, std::size_t distinguished, const std::function<bool(const Totals&)>& visit,
                 const std::stop_token& stop);

} // namespace flowfront::cycles
