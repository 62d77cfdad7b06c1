#pragma once

#include "solver/check/diagnosis.h"
#include "solver/result/flow_store.h"

#include <chrono>
#include <functional>
#include <limits>
#include <memory>
#include <stop_token>

namespace flowfront {

/// Which points are asked for. Each set holds the one before.
enum class PointSet {
    Extreme,   ///< The corners of the continuous frontier.
    Supported, ///< The corners, and the integer points on the frontier's edges.
    All        ///< The complete integer front.
};
/// A corner of the continuous frontier, a point on one of its edges, or one above it.
enum class PointKind { Extreme, Supported, Unsupported };
/// How a solve ended.
enum class Status {
    Complete,   ///< No point that was asked for is missing.
    Infeasible, ///< No flow exists, or none within the limits.
    Unbounded,  ///< A cycle without a capacity lowers a cost.
    Partial,    ///< Stopped early.
    Approximate ///< Every point is efficient, and those left out are within Frontier::gap of one that is listed.
};

/// A search for integer points ends as partial when it has found this many.
inline constexpr std::size_t kMaxPoints = 2'000'000;

/// The names that files and the command line use.
std::string_view toString(PointSet set);
std::string_view toString(PointKind kind);
std::string_view toString(Status status);
/// The point set that toString() gives this name; empty if there is none.
std::optional<PointSet> parsePointSet(std::string_view name);

/// The closed range of λ for which a point minimises (1−λ)·cost1 + λ·cost2.
struct LambdaRange {
    Fraction from;
    Fraction to;
    friend bool operator==(const LambdaRange&, const LambdaRange&) = default;
};

/// The two costs of a whole flow, in the user's units.
struct Point {
    Decimal cost1;
    Decimal cost2;
    PointKind kind = PointKind::Extreme;
    /// The λ at which the point is optimal; empty for an unsupported point. In a partial result, only the part of the
    /// range that is proven.
    std::optional<LambdaRange> lambda;
    FlowId flow; ///< A flow with these costs. Read it with Frontier::flowOf().
};

/// A closed range of cost1 in which points may be missing, and in which a listed point may yet prove dominated.
struct OpenRange {
    Decimal from;
    Decimal to;
};

/// The most that each objective may cost. Empty where there is no limit.
struct Limits {
    std::optional<Decimal> cost1{};
    std::optional<Decimal> cost2{};

    /// Whether either objective has a limit.
    bool any() const { return cost1 || cost2; }
    friend bool operator==(const Limits&, const Limits&) = default;
};

class CycleRemover;
class FlowSelector;
class PackedPoints;

/// How the flows that a method stored become those that are shown.
struct FlowView {
    std::size_t ownArcs = std::numeric_limits<std::size_t>::max();
    std::shared_ptr<const CycleRemover> circles{};
    std::shared_ptr<const FlowSelector> travel{};
    /// Supported points by rising cost1, also beyond the limits. Each stands for the edge of the frontier after it.
    std::shared_ptr<const std::vector<Point>> anchors{};
};

/// The result of a solve. Cheap to copy apart from its points: copies share the flows.
struct Frontier {
    Status status = Status::Complete;
    std::vector<Point> points;          ///< By rising cost1, and so by falling cost2.
    std::vector<OpenRange> open;        ///< Where a partial result may lack points; sorted.
    std::optional<Diagnosis> diagnosis; ///< Why the result is infeasible or unbounded.
    /// Never set, since every proof is exact. It stays for programs that read it.
    bool floatingPointProof = false;
    std::chrono::duration<double> elapsed{};
    std::shared_ptr<const FlowStore> flows;
    /// How close an approximate or partial result is, where that is known: for each efficient point within the limits,
    /// some listed point costs at most this share of the frontier's range more, in each objective.
    std::optional<Decimal> gap;
    /// The limits that were asked for. Nothing is claimed beyond them.
    Limits limits;
    /// In a result of bestPlan(): the objective that was minimised.
    std::optional<Objective> minimised;
    /// In a partial result of bestPlan(): no plan within the budget costs less than this in that objective.
    std::optional<Decimal> bound;
    /// Whether a partial result ended because it had as many points as were allowed.
    bool reachedMostPoints = false;
    /// With Options::packed, the points are here and `points` is empty.
    std::shared_ptr<const PackedPoints> packed;
    FlowView view;
    /// Only some of the extreme points are listed, and `gap` holds for the blends of neighbouring ones: for each flow,
    /// even a fractional one, some such blend costs at most that share more in each objective.
    bool isGapOfBlends = false;

    /// Visits the points by rising cost1. Like pointCount() and count(), it also works on a packed result.
    void forEachPoint(const std::function<void(const Point&)>& visit) const;
    std::size_t pointCount() const;
    std::size_t count(PointKind kind) const;

    /// A flow with the point's costs, on the network's own arcs. For an extreme point it is one with the least travel,
    /// and always the same one. For any other point it has little travel, and does not go round a cycle where it could
    /// wait or finish. Finding it can take as long as a solve; after a stop it is any flow with these costs. The point
    /// must be one of this result's; std::invalid_argument is thrown where it cannot be.
    Flow flowOf(const Point& point, const std::stop_token& stop = {}) const {
        return ownPart(loweredFlowOf(point, stop), view.ownArcs);
    }
    /// The flow of flowOf(), followed by the amounts on the inner arcs of the network's Lowering.
    Flow loweredFlowOf(const Point& point, const std::stop_token& stop = {}) const;
};

// Kept for compatibility; new code has no use for what follows.

using CircleRemover = CycleRemover;

} // namespace flowfront
