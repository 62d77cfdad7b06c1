#pragma once

#include "solver/methods/method.h"

namespace flowfront::dichotomic {

extern const Method kMethod;

// The picture and the quizzes below are shared with the method of zero-cost cycles, which starts with this search.
Structure treeOfPairs(const StepMoment& moment);
inline constexpr Quiz kPairQuiz =
    amongOptions(Action::SetWeights, "Between which two neighbours is the search to go on?");
inline constexpr Quiz kNegativeCycleQuiz = amongOptions(
    Action::FindCycle, "Which cycle is cancelled? Any whose weighted costs w add up to less than 0 will do.");

} // namespace flowfront::dichotomic
