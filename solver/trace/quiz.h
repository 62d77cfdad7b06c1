#pragma once

// Letting a student make the method's next choice. Stage::choosing gives the run that goes on from it.

#include "solver/steps/presentation.h"
#include "solver/trace/stage.h"

namespace flowfront {

/// Empty unless the step makes a choice. If it has options, the answer is one of those.
std::optional<Question> questionBefore(const Stage& stage, const Event& next);

/// An answer as it is offered in a list.
struct OfferedAnswer {
    Answer answer;
    std::string text;
};
/// For a step that has a question: its options, or else the nodes or arcs that come into question, with what the graph
/// says of them. A long list is cut, and still holds a right answer. `last` is the step before it.
std::vector<OfferedAnswer> answersOnOffer(const Stage& stage, const TraceState& state, const Event& last,
                                          const Event& next);

/// `state` is the one before the step. Any choice that the paper allows is right. An answer of the wrong kind, or past
/// the graph, is wrong.
Verdict judge(const Stage& stage, const TraceState& state, const Event& next, const Answer& answer);

/// Where the options are cycles, an arc stands for the first allowed one through it, or else for any through it.
Answer choiceMeant(const Event& next, const Answer& answer);
/// What the step chose. The question is the one that questionBefore() gives for it.
Answer choiceOf(const Question& question, const Event& event);

} // namespace flowfront
