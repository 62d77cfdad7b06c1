#pragma once

#include "solver/expand/lazy_expansion.h"
#include "solver/trace/tracer.h"

namespace flowfront::paths {

inline constexpr auto kLines = std::to_array<std::string_view>({
    "SPSP: for λ = 0, then each next λ below 1",
    "  empty the network; next λ ← 1",
    "  cancel any cycle of negative cost",
    "  while supply is left",
    "    PSDP: label the sources (0, 0); list them",
    "    take the least label (π, τ) off the list",
    "      next_lambda: where would the two cross?",
    "      relax each arc that has room",
    "    trace the path to the cheapest demand",
    "    augment along it",
    "  record the flow's point",
});
inline constexpr Script kScript{"Parpalea, A parametric approach to the bi-criteria minimum cost dynamic flow problem",
                                kLines};

/// Tells the method's steps, turning its own vertex and link numbers into those of the stage.
class Story {
public:
    Story(Tracer& tracer, const LazyExpansion& network) : tracer_(tracer), network_(network) {}

    void startRound(const Fraction& lambda);
    void cancelled(const Walk& cycle, Amount amount, std::span<const Amount> excess);
    void startLabels(std::span<const Amount> excess);
    void selected(VertexId vertex, CostPair cost);
    void tightened(Edge edge, CostPair offer, CostPair known, const Fraction& next);
    /// `before` is the head's label, if it had one.
    void relaxed(Edge edge, CostPair offer, std::optional<CostPair> before, bool improved);
    void augmented(const Walk& path, Amount amount, std::span<const Amount> excess);
    void finishRound(const Totals& totals);
    void finish();

private:
    VertexId onStage(VertexId vertex) const { return network_.locate(vertex, tracer_.stage().expansion()); }
    Edge onStage(Edge edge) const {
        return {network_.locate(edge.link(), tracer_.stage().expansion()), edge.forward()};
    }
    Walk onStage(Walk walk) const;
    void showFlow(const Walk& walk, std::span<const Amount> excess);
    std::string label(CostPair cost) const;

    Tracer& tracer_;
    const LazyExpansion& network_;
};

} // namespace flowfront::paths
