#pragma once

#include "solver/check/diagnosis.h"
#include "solver/result/flow_store.h"

#include <chrono>
#include <memory>

namespace flowfront {

enum class PointSet {
    Extreme,   ///< The corners of the continuous frontier.
    Supported, ///< Those, and the integer points on its edges.
    All        ///< The complete integer front.
};
enum class PointKind { Extreme, Supported, Unsupported };
enum class Status { Complete, Infeasible, Unbounded, Partial };

/// A search for integer points ends as partial when it has this many.
inline constexpr std::size_t kMaxPoints = 2'000'000;

/// The names that files and the command line use.
std::string_view toString(PointSet set);
std::string_view toString(PointKind kind);
std::string_view toString(Status status);
std::optional<PointSet> parsePointSet(std::string_view name);

/// The closed range of λ for which a point minimises (1−λ)·cost1 + λ·cost2.
struct LambdaRange {
    Fraction from;
    Fraction to;
    friend bool operator==(const LambdaRange&, const LambdaRange&) = default;
};

struct Point {
    Decimal cost1;
    Decimal cost2;
    PointKind kind = PointKind::Extreme;
    /// Empty for an unsupported point. In a partial result, the part of the range that is proven.
    std::optional<LambdaRange> lambda;
    FlowId flow;
};

/// A closed range of cost1 in which points may be missing, and in which a listed point may yet prove dominated.
struct OpenRange {
    Decimal from;
    Decimal to;
};

/// Cheap to copy apart from its points: copies share the flows.
struct Frontier {
    Status status = Status::Complete;
    std::vector<Point> points;          ///< By rising cost1, and so by falling cost2.
    std::vector<OpenRange> open;        ///< Of a partial result; sorted.
    std::optional<Diagnosis> diagnosis; ///< Of an infeasible or unbounded one.
    /// Points and flows are always exact. This says that, somewhere, the proof that no point is missing came from
    /// a floating-point integer program.
    bool floatingPointProof = false;
    std::chrono::duration<double> elapsed{};
    std::shared_ptr<const FlowStore> flows;

    Flow flowOf(const Point& point) const { return flows->flow(point.flow); }
    std::size_t count(PointKind kind) const;
};

} // namespace flowfront
