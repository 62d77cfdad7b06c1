#pragma once

#include "solver/methods/cycles/frontier_edge.h"
#include "solver/steps/describe.h"

namespace flowfront::cycles {

/// A flow on the edge that has been reached.
struct KnownSolution {
    std::vector<Amount> flow; ///< By link of the face.
    bool isAdjacent = false;  ///< Whether it is cycle-adjacent to another solution, or only intermediate.
    bool isExamined = false;

    bool waitsAs(bool adjacent) const { return !isExamined && isAdjacent == adjacent; }
};

/// Every feasible flow of a small problem, by link and sorted: the order in which the paper numbers them. Empty if
/// there are too many to list.
std::vector<std::vector<Amount>> allFlowsInOrder(const Problem& problem, std::span<const LinkAmount> feasible,
                                                 const std::stop_token& stop);

/// Tells the steps on one edge of the frontier. Solutions are given by their place in the order of discovery.
class Story {
public:
    Story(GraphTracer& tracer, const FrontierEdge& edge, const CornerFlow& left,
          std::span<const std::vector<Amount>> allFlows);

    /// The solution to examine next: the user's choice, or else the next one that the start's order names, or else
    /// `own`.
    std::size_t chooseSolution(std::span<const KnownSolution> known, std::size_t own) const;
    void examined(std::span<const KnownSolution> known, std::size_t solution);
    void listed(std::span<const Walk> cycles);
    void tookCycle(const Walk& cycle);
    void reached(std::span<const KnownSolution> known, std::size_t solution, const Walk& cycle, bool isNewPoint);

    void tooMany();
    void advanced(const Walk& cycle, bool isNewPoint);
    void wentBack(Edge split);
    void close();

private:
    struct Shown {
        std::int64_t number;
        std::optional<std::size_t> node;
    };

    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    Walk inWhole(Walk cycle) const;
    std::vector<Amount> wholeFlow() const;
    void showFace();
    void addSolution();
    void leaveSolution();

    GraphTracer& tracer_;
    const FrontierEdge& edge_;
    std::span<const std::vector<Amount>> allFlows_;
    std::vector<Amount> leftFlow_;
    std::vector<std::array<double, 2>> directions_; // By link of the face: where a unit on it moves a solution's box.
    std::vector<Shown> shown_;
    std::vector<std::size_t> run_; // The solution at hand, and those reached so far along the cycle at hand.
    std::set<std::tuple<std::size_t, std::size_t, bool>> moves_;
    bool rowHasCycle_ = false;
    bool isPastThePaper_ = false;
};

} // namespace flowfront::cycles
