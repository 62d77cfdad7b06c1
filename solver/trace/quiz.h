#pragma once

// Letting a student make the method's next choice.

#include "solver/trace/event.h"
#include "solver/trace/stage.h"

namespace flowfront {

using Answer = std::variant<VertexId, LinkId>;

struct Question {
    std::string text;
    bool asksForNode = false; ///< Else for an arc.
};

struct Verdict {
    bool right = false;
    std::string reason;
};

/// Empty unless the step is a choice: an entering arc, a leaving arc, the next label, or the arc of a dual step.
std::optional<Question> questionBefore(const Stage& stage, const Event& next);

/// `state` is the one before the step. Any choice as good as the method's own is right.
Verdict judge(const Stage& stage, const TraceState& state, const Event& next, const Answer& answer);

} // namespace flowfront
