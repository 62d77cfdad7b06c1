#pragma once

// Letting a student make the method's next choice. Stage::choosing gives the run that goes on from it.

#include "solver/steps/presentation.h"
#include "solver/trace/stage.h"

namespace flowfront {

/// The question to ask before a step; empty unless the step makes a choice. If the step has options, the answer is one
/// of them.
std::optional<Question> questionBefore(const Stage& stage, const Event& next);

/// An answer as it is offered in a list.
struct OfferedAnswer {
    Answer answer;
    std::string text;
};
/// The answers to offer for `next`, which must have a question: its options, or else the candidate nodes or arcs, with
/// what the graph says of them. A long list is cut, and still holds a right answer. `last` is the step before `next`.
std::vector<OfferedAnswer> answersOnOffer(const Stage& stage, const TraceState& state, const Event& last,
                                          const Event& next);

/// Judges an answer to the question before `next`. `state` is the one before that step. Any choice that the paper
/// allows is right. An answer of the wrong kind, or past the graph, is wrong.
Verdict judge(const Stage& stage, const TraceState& state, const Event& next, const Answer& answer);

/// The choice that an answer stands for. Where the options are cycles, an arc stands for the first allowed cycle
/// through it, or else for any cycle through it. Any other answer stands for itself.
Answer choiceMeant(const Event& next, const Answer& answer);
/// What the step chose. The question is the one that questionBefore() gives for it.
Answer choiceOf(const Question& question, const Event& event);

} // namespace flowfront
