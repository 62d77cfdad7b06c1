#pragma once

#include "solver/flow/basis.h"
#include "solver/trace/tracer.h"

namespace flowfront::simplex {

inline constexpr auto kLines = std::to_array<std::string_view>({
    "EN: keep the copies that can carry flow",
    "start from a tree B of artificial arcs",
    "while an arc of L or U would lower the costs",
    "  Pivot on the one that lowers them most",
    "BiNS: record the flow's point",
    "while an arc of L or U would lower cost2",
    "  S ← those with the least reduced cost ratio",
    "  Pivot on an arc of S; if S is empty, record",
    "Pivot: find the cycle that the arc closes in B",
    "  find the last arc that blocks it",
    "  push flow round the cycle",
    "  swap the two arcs; update the potentials",
});
inline constexpr Script kScript{"Network simplex algorithm for the bi-criteria minimum cost flow over time problem",
                                kLines};

void tellExpansion(Tracer& tracer);
void tellStart(Tracer& tracer, const Basis& basis);
void tellImproving(Tracer& tracer, const Basis& basis, LinkId entering);
void tellOptimal(Tracer& tracer, const Totals& totals);
void tellIfNew(Tracer& tracer, bool atCorner, const Totals& totals, const Fraction& lambda);
void tellSteepest(Tracer& tracer, const Basis& basis, LinkId entering);
void tellCycle(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot);
/// `totals` is null while the flow is not yet on the frontier.
void tellPush(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot, const Totals* totals);
void tellExchange(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot);
void tellFinish(Tracer& tracer);

} // namespace flowfront::simplex
