#include "solver/solve.h"

#include "solver/engine/analysis/least_travel.h"
#include "solver/engine/engine.h"
#include "solver/methods/method.h"
#include "solver/model/watchdog.h"
#include "solver/result/cycle_remover.h"
#include "solver/result/tolerance.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

using Clock = std::chrono::steady_clock;

unsigned threadsOf(const Options& options) {
    return options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
}

Scope scopeOf(const Options& options) {
    const AlgorithmInfo& algorithm = infoOf(options.algorithm);
    if (options.points > algorithm.findsUpTo)
        throw std::invalid_argument(fmt::format("{} finds {} points only; for {} points use auto or two-phase",
                                                algorithm.name, toString(algorithm.findsUpTo),
                                                toString(options.points)));
    if (options.tolerance && (*options.tolerance < 0 || *options.tolerance > 1))
        throw std::invalid_argument("a tolerance is a share from 0 to 100%");
    // The edge that crosses a limit could lie between two listed points, with neither of them within it.
    if (options.tolerance && options.points == PointSet::Extreme && options.limits.any())
        throw std::invalid_argument("for extreme points, give either a tolerance or limits");
    return {options.tolerance == Decimal() ? std::nullopt : options.tolerance, options.limits,
            std::min(options.mostPoints, kMaxPoints), options.timeLimit.has_value()};
}

void explainLimits(Frontier& result, std::string reason) {
    result.status = Status::Infeasible;
    result.diagnosis = {Diagnosis::Cause::Limits, std::move(reason)};
}

std::string tooLowALimit(const Network& network, Objective limited, const Decimal& limit, const Decimal& least) {
    return fmt::format("No plan keeps {} within {}. The least that would do is {}.", network.objectiveName(limited),
                       limit.toString(), least.toString());
}

/// A complete result without points is infeasible if that is because no flow is within the limits.
void explainIfBeyondLimits(Frontier& result, const Network& network, const Scale& scale, PointSet points) {
    if (result.status == Status::Partial || result.pointCount() > 0)
        return;
    const Decimal least1 = scale.total(result.packed->corners().front().solution.totals.first),
                  least2 = scale.total(result.packed->corners().back().solution.totals.second);
    const Limits& limits = result.limits;
    result.status = Status::Complete;
    result.gap.reset();
    if (limits.cost1 && *limits.cost1 < least1)
        explainLimits(result, tooLowALimit(network, Objective::First, *limits.cost1, least1));
    else if (limits.cost2 && *limits.cost2 < least2)
        explainLimits(result, tooLowALimit(network, Objective::Second, *limits.cost2, least2));
    else if (points == PointSet::All)
        explainLimits(result, fmt::format("No integer plan keeps both {} within {} and {} within {}, though each limit "
                                          "can be met by itself.",
                                          network.objectiveName(Objective::First), limits.cost1.value().toString(),
                                          network.objectiveName(Objective::Second), limits.cost2.value().toString()));
}

FlowView viewOf(const Network& network, const std::shared_ptr<const ScaledNetwork>& scaled, PointSet points,
                const Engine& engine) {
    return {network.arcs.size(), points == PointSet::Extreme ? nullptr : CycleRemover::of(*scaled),
            std::make_shared<const LeastTravel>(network, scaled, engine.expansions())};
}

std::shared_ptr<const std::vector<Point>> anchorsAt(const std::vector<Corner>& corners, const Scale& scale) {
    auto anchors = std::make_shared<std::vector<Point>>();
    for (const auto& [solution, range] : corners)
        anchors->push_back({scale.total(solution.totals.first), scale.total(solution.totals.second),
                            PointKind::Supported, range, solution.flow});
    return anchors;
}

Frontier resultOf(const engine::BestPlan& best, const ScaledNetwork& scaled, Objective limited, const Decimal& limit) {
    const Scale& scale = scaled.scale;
    Frontier result;
    if (best.solution) {
        const PointKind kind = !best.lambda                           ? PointKind::Unsupported
                               : best.lambda->from == best.lambda->to ? PointKind::Supported
                                                                      : PointKind::Extreme;
        result.points.push_back({scale.total(best.solution->totals.first), scale.total(best.solution->totals.second),
                                 kind, best.lambda, best.solution->flow});
    }
    if (best.isProven)
        return result;
    result.status = Status::Partial;
    result.bound = scale.total(best.bound.value_or(scaled.hasNegativeCost ? -scaled.mostCost1 : 0));
    // Where a better plan would lie.
    if (limited == Objective::Second)
        result.open.push_back({*result.bound, best.solution ? result.points[0].cost1 : scale.total(scaled.mostCost1)});
    else
        result.open.push_back(
            {best.bound ? result.points[0].cost1 : std::min(limit, scale.total(scaled.leastCost1)), limit});
    return result;
}

} // namespace

Solver::Solver() : engine_(std::make_unique<Engine>()) {}
Solver::~Solver() = default;
Solver::Solver(const Solver& other) : engine_(std::make_unique<Engine>(other.engine_->twin())) {}

Solver& Solver::operator=(const Solver& other) {
    if (this != &other)
        *engine_ = other.engine_->twin();
    return *this;
}

Frontier Solver::solve(const Network& network, const Options& options, const ProgressHandler& progress,
                       const std::stop_token& stop) {
    const auto start = Clock::now();
    const Scope scope = scopeOf(options);
    const auto shared = std::make_shared<const ScaledNetwork>(scaleNetwork(network));
    const ScaledNetwork& scaled = *shared;
    if (options.points != PointSet::Extreme)
        requireWholeAmounts(network, scaled);

    Collector results(scaled, options.points, scope);
    const FlowView view = viewOf(network, shared, options.points, *engine_);
    const auto inForm = [&](Frontier frontier) {
        frontier.view = view;
        if (frontier.packed && options.points == PointSet::All)
            frontier.view.anchors = anchorsAt(frontier.packed->corners(), scaled.scale);
        return options.packed ? frontier : unpacked(std::move(frontier));
    };
    const auto report = [&] {
        const bool integer = options.points != PointSet::Extreme && results.extremesComplete();
        progress({integer ? Progress::Phase::IntegerPoints : Progress::Phase::ExtremePoints, results.fractionDone(),
                  results.pointCount(), [&] { return inForm(results.packedFrontier()); }});
    };
    const Watchdog watchdog(stop, options.timeLimit, progress ? std::function<void()>(report) : nullptr);
    const auto run = [&](const Job& job) {
        return options.algorithm == Algorithm::Auto ? engine_->findFrontier(job)
                                                    : publishedMethod(options.algorithm).run(job);
    };
    std::optional<Frontier> result =
        runUnlessUnsolvable(run, network, {scaled, results, watchdog.token(), threadsOf(options)});
    if (!result) {
        result = results.packedFrontier();
        explainIfBeyondLimits(*result, network, scaled.scale, options.points);
    }
    Frontier frontier = inForm(std::move(*result));
    frontier.elapsed = Clock::now() - start;
    return frontier;
}

Frontier Solver::bestPlan(const Network& network, Objective limited, const Decimal& limit, const Options& options,
                          const std::stop_token& stop) {
    const auto start = Clock::now();
    const auto shared = std::make_shared<const ScaledNetwork>(scaleNetwork(network));
    const ScaledNetwork& scaled = *shared;
    requireWholeAmounts(network, scaled);
    const bool first = limited == Objective::First;
    const Limits limits = first ? Limits{limit, {}} : Limits{{}, limit};
    const Totals most = scaledLimits(limits, scaled.scale);

    Collector results(scaled, PointSet::All);
    const Watchdog watchdog(stop, options.timeLimit);
    engine::BestPlan best;
    const auto run = [&](const Job& job) {
        return engine_->findBestPlan(job, limited, first ? most.first : most.second, best);
    };
    std::optional<Frontier> result =
        runUnlessUnsolvable(run, network, {scaled, results, watchdog.token(), threadsOf(options)});
    if (!result) {
        result = resultOf(best, scaled, limited, limit);
        result->flows = results.sharedFlows();
        result->view = viewOf(network, shared, PointSet::All, *engine_);
        if (best.onEdge)
            result->view.anchors = anchorsAt({*best.onEdge}, scaled.scale);
        result->limits = limits;
        result->minimised = first ? Objective::Second : Objective::First;
        if (best.leastLimit)
            explainLimits(*result, tooLowALimit(network, limited, limit, scaled.scale.total(*best.leastLimit)));
    }
    result->elapsed = Clock::now() - start;
    return std::move(*result);
}

Frontier Solver::cornersAt(const Network& network, const FrontierPlace& place, const Options& options,
                           const std::stop_token& stop) {
    const auto start = Clock::now();
    const auto* lambda = std::get_if<Fraction>(&place);
    if (lambda && (*lambda < 0 || *lambda > 1))
        throw std::invalid_argument("λ must lie from 0 to 1");
    if (lambda && lambda->denominator() > kMaxPathCost) { // Too fine a weight to pivot with.
        Frontier all = solve(network, {.threads = options.threads, .timeLimit = options.timeLimit}, {}, stop);
        std::erase_if(all.points,
                      [&](const Point& point) { return *lambda <= point.lambda->from || *lambda > point.lambda->to; });
        return all;
    }
    const auto shared = std::make_shared<const ScaledNetwork>(scaleNetwork(network));
    Collector results(*shared, PointSet::Extreme);
    const Watchdog watchdog(stop, options.timeLimit);
    bool isFound = false;
    const auto run = [&](const Job& job) {
        const auto* limit = std::get_if<CostLimit>(&place);
        const Outcome outcome =
            lambda ? engine_->findCornersAt(job, *lambda)
                   : engine_->findCornersAt(
                         job, ScaledBudget{limit->limited, scaledLimits({limit->limit, {}}, shared->scale).first});
        isFound = true;
        return outcome;
    };
    std::optional<Frontier> result = runUnlessUnsolvable(run, network, {*shared, results, watchdog.token()});
    if (!result) {
        result = results.frontier();
        result->view = viewOf(network, shared, PointSet::Extreme, *engine_);
        if (isFound) {
            result->status = Status::Complete;
            result->open.clear();
        }
    }
    result->elapsed = Clock::now() - start;
    return std::move(*result);
}

Frontier solve(const Network& network, const Options& options, const ProgressHandler& progress,
               const std::stop_token& stop) {
    return Solver().solve(network, options, progress, stop);
}

Frontier bestPlan(const Network& network, Objective limited, const Decimal& limit, const Options& options,
                  const std::stop_token& stop) {
    return Solver().bestPlan(network, limited, limit, options, stop);
}

std::string_view version() {
    return FLOWFRONT_VERSION;
}

} // namespace flowfront
