#include "solver/check/verify.h"

#include "solver/io/syntax/json_value.h"
#include "solver/model/error.h"
#include "solver/verify/audit_gap.h"
#include "solver/verify/audit_graph.h"

#include <fmt/format.h>

namespace flowfront::audit {
namespace {

using Kind = JsonValue::Kind;

const JsonValue& member(const JsonValue& object, std::string_view key, Kind kind) {
    const JsonValue* value = object.find(key);
    if (!value && key == "flow")
        throw InputError("a point has no \"flow\"; write the result with its flows", Setting::Flows);
    if (!value || !value->is(kind))
        throw InputError(fmt::format("\"{}\" is missing or of the wrong type; this is not a result of solve", key));
    return *value;
}

Decimal decimalOf(const JsonValue& value) {
    if (const auto number = value.number())
        return *number;
    throw InputError("expected a number of up to 38 digits, found " + value.describe());
}

Time indexOf(const JsonValue& value) {
    const Decimal number = decimalOf(value);
    if (!number.isWhole() || number < 0 || number > kMaxTime)
        throw Rejection(value.describe() + " is no arc, node or time");
    return static_cast<Time>(number.units());
}

Fraction lambdaOf(const JsonValue& value) {
    const auto lambda = Fraction::parse(value.text);
    if (!lambda || *lambda < 0 || *lambda > 1)
        throw Rejection(value.describe() + " is no λ from 0 to 1");
    return *lambda;
}

struct Claim {
    std::string name;
    std::string kind;
    AuditGraph::Costs costs;
    std::vector<Fraction> range; ///< Empty, or both ends.
    std::vector<Fraction> provenAt;
    std::optional<Big> longestStep{}; ///< See GapPoint.

    Big weighted(const Fraction& lambda) const {
        return (Big(lambda.denominator()) - Big(lambda.numerator())) * costs.first +
               Big(lambda.numerator()) * costs.second;
    }
    bool isProvenAt(const Fraction& lambda) const {
        return std::find(provenAt.begin(), provenAt.end(), lambda) != provenAt.end();
    }
    void require(bool holds, const char* otherwise) const {
        if (!holds)
            throw Rejection(name + ": " + otherwise);
    }
};

class Auditor {
public:
    Auditor(const Network& network, Verification& report) : network_(network), graph_(network), report_(report) {}

    void check(const JsonValue& result) {
        const std::string& status = member(result, "status", Kind::String).text;
        const std::vector<JsonValue>& points = member(result, "points", Kind::Array).items;
        const auto number = [&](std::string_view key) {
            return result.find(key) ? std::optional(decimalOf(member(result, key, Kind::Number))) : std::nullopt;
        };
        limits_ = {number("max_cost1"), number("max_cost2")};
        gap_ = number("gap");
        isOutline_ = gap_ && result.find("gap_of");
        if (status == "infeasible" || status == "unbounded") {
            checkUnsolvable(status == "unbounded", points.empty());
            return;
        }
        if (status != "complete" && status != "partial" && status != "approximate")
            throw Rejection("\"" + status + "\" is no status");
        if (status == "approximate" ? !gap_ : status == "complete" && gap_ > 0)
            throw Rejection(gap_ ? "a complete result claims a gap" : "an approximate result gives no gap");
        if (gap_ && *gap_ < 0)
            throw Rejection("the gap is negative");
        try {
            for (const JsonValue& point : points)
                claims_.push_back(checkPoint(point, status == "partial"));
        } catch (const InputError& error) {
            throw InputError(fmt::format("points[{}]: {}", claims_.size(), error.what()), error.setting());
        }
        for (std::size_t index = 1; index < claims_.size(); ++index)
            claims_[index].require(claims_[index].costs.first > claims_[index - 1].costs.first &&
                                       claims_[index].costs.second < claims_[index - 1].costs.second,
                                   "it is out of order, or it or the point before is dominated");
        report_.proven.push_back(
            fmt::format("each of the {} points has a feasible flow with exactly its costs", claims_.size()));
        report_.proven.emplace_back("no listed point dominates another");
        if (isLimited())
            report_.proven.emplace_back("each point keeps within the limits");
        if (status == "partial")
            report_.notProven.emplace_back("that any point is optimal, or that none is missing: the result is partial");
        else if (!isOutline_)
            checkFrontier(result.find("minimised") != nullptr);
        if (isOutline_)
            checkOutline();
        else if (result.find("minimised"))
            report_.notProven.emplace_back("that no integer plan within the budget is better");
        else if (gap_)
            checkGap(status == "partial");
        else if (status != "partial")
            report_.notProven.emplace_back("that no integer point between the extreme points is missing, or that no "
                                           "unlisted flow dominates an unsupported point");
    }

private:
    bool isLimited() const { return limits_[0] || limits_[1]; }

    void checkUnsolvable(bool unbounded, bool noPoints) {
        if (!noPoints)
            throw Rejection("a result without a frontier lists points");
        const bool feasible = graph_.hasFeasibleFlow();
        if (feasible && !unbounded && isLimited()) {
            report_.notProven.emplace_back(
                "that no flow keeps within the limits; the network does have a feasible flow");
            return;
        }
        if (feasible != unbounded)
            throw Rejection(unbounded ? "the network has no feasible flow, so it is not unbounded"
                                      : "the network has a feasible flow");
        if (unbounded && !graph_.hasUnlimitedNegativeCycle())
            throw Rejection("the network has no negative cycle without a capacity");
        report_.proven.emplace_back(unbounded ? "a feasible flow exists, and a cycle without a capacity lowers a cost"
                                              : "no feasible flow exists");
    }

    /// A weight inside the range, if that has an inside: the mediant of its ends, whose terms stay small.
    static Fraction weightWithin(const std::vector<Fraction>& range) {
        if (range.size() != 2)
            return {1, 2};
        return {range[0].numerator() + range[1].numerator(), range[0].denominator() + range[1].denominator()};
    }

    /// The arcs' amounts need not tell to which of a node's terms a unit belongs. An efficient point has the least
    /// elapsed time that they allow, and a point of a partial result any.
    void checkCosts(const AuditGraph::Costs& claimed, const AuditGraph::Costs& least, bool isPartial) {
        const bool isLeast = claimed.first == least.first && claimed.second == least.second;
        const AuditGraph::Costs most = isPartial && !isLeast ? graph_.delay() : least;
        const bool firstHolds = least.first <= claimed.first && claimed.first <= most.first,
                   secondHolds = least.second <= claimed.second && claimed.second <= most.second;
        if (!firstHolds || !secondHolds)
            throw Rejection(network_.timeObjective == (firstHolds ? Objective::Second : Objective::First)
                                ? "its flow has another elapsed time"
                                : "its flow has other costs");
    }

    Claim checkPoint(const JsonValue& point, bool isPartial) {
        const Decimal cost1 = decimalOf(member(point, "cost1", Kind::Number)),
                      cost2 = decimalOf(member(point, "cost2", Kind::Number));
        Claim claim{fmt::format("points[{}] ({}, {})", claims_.size(), cost1.toString(), cost2.toString()),
                    member(point, "kind", Kind::String).text,
                    {},
                    {},
                    {}};
        try {
            std::vector<std::pair<ArcCopy, Decimal>> flow;
            // "inner_flow" is the solver's own account of through limits and elapsed time, and so is not read.
            for (const JsonValue& entry : member(point, "flow", Kind::Array).items) {
                const Time time =
                    network_.horizon || entry.find("time") ? indexOf(member(entry, "time", Kind::Number)) : 0;
                flow.emplace_back(ArcCopy{ArcId(indexOf(member(entry, "arc", Kind::Number))), time},
                                  decimalOf(member(entry, "amount", Kind::Number)));
                if ((claim.kind != "extreme" || (gap_ && !isOutline_)) && !flow.back().second.isWhole())
                    throw Rejection("its flow is not an integer one");
            }
            if (point.find("lambda"))
                for (const JsonValue& end : member(point, "lambda", Kind::Array).items)
                    claim.range.push_back(lambdaOf(end));
            const AuditGraph::Costs least = graph_.load(flow, weightWithin(claim.range));
            claim.costs = {unitsOf(cost1, graph_.totalPlaces()), unitsOf(cost2, graph_.totalPlaces())};
            checkCosts(claim.costs, least, isPartial);
            if (cost1 > limits_[0].value_or(cost1) || cost2 > limits_[1].value_or(cost2))
                throw Rejection("it is beyond a limit");
            if (gap_ && !isOutline_)
                claim.longestStep = graph_.longestStepFromLast();
            if (point.find("potentials"))
                for (const JsonValue& certificate : member(point, "potentials", Kind::Array).items)
                    claim.provenAt.push_back(checkCertificate(certificate));
        } catch (const Rejection& rejection) {
            throw Rejection(claim.name + ": " + rejection.what());
        }
        claim.require(claim.kind == "extreme" || claim.kind == "supported" || claim.kind == "unsupported",
                      "its kind is not known");
        claim.require(claim.range.size() == (claim.kind == "unsupported" ? 0 : 2),
                      "its λ range does not suit its kind");
        return claim;
    }

    Fraction checkCertificate(const JsonValue& certificate) const {
        const Fraction lambda = lambdaOf(member(certificate, "lambda", Kind::String));
        std::vector<std::pair<NodeCopy, Decimal>> potentials;
        for (const JsonValue& entry : member(certificate, "values", Kind::Array).items) {
            if (entry.items.size() != (network_.horizon ? 3 : 2))
                throw Rejection("a potential is not a node, a time if there is a horizon, and a value");
            potentials.emplace_back(
                NodeCopy{NodeId(indexOf(entry.items[0])), network_.horizon ? indexOf(entry.items[1]) : 0},
                decimalOf(entry.items.back()));
        }
        graph_.checkPotentials(lambda, potentials);
        return lambda;
    }

    /// If the ranges tile 0..1, neighbours tie where they meet, and each point is optimal at its ends, then by
    /// linearity no flow lies below the line through them.
    void checkFrontier(bool isOnePlan) {
        const auto isExtreme = [](const Claim& claim) { return claim.kind == "extreme"; };
        const auto first = std::find_if(claims_.begin(), claims_.end(), isExtreme);
        if (first == claims_.end() && isLimited()) {
            report_.notProven.emplace_back(
                "that any point is optimal: the result lists no extreme point, whose potentials would show it");
            return;
        }
        if (first == claims_.end())
            throw Rejection("a complete result has no extreme points");
        const bool certified =
            std::any_of(claims_.begin(), claims_.end(), [](const Claim& claim) { return !claim.provenAt.empty(); });
        // A limit on one cost cuts off the end of the frontier at which that cost is high.
        Fraction lambda = limits_[1] || isOnePlan ? first->range[0] : 0;
        const Claim* corner = &*first;
        for (const Claim& claim : claims_) {
            if (isExtreme(claim)) {
                claim.require(claim.range[0] == lambda && claim.range[1] > lambda,
                              "its λ range does not follow on from the extreme point before");
                claim.require(claim.weighted(lambda) == corner->weighted(lambda),
                              "it does not tie with the extreme point before at their λ");
                claim.require(!certified ||
                                  (claim.isProvenAt(claim.range[1]) && (&claim != corner || claim.isProvenAt(lambda))),
                              "its potentials are missing");
                corner = &claim;
                lambda = claim.range[1];
                continue;
            }
            claim.require(lambda > 0 && lambda < 1, "it does not lie between two extreme points");
            if (claim.kind == "supported")
                claim.require(claim.weighted(lambda) == corner->weighted(lambda) &&
                                  claim.range == std::vector{lambda, lambda},
                              "it does not lie on its edge");
            else
                claim.require(claim.weighted(lambda) > corner->weighted(lambda), "it does not lie above its edge");
        }
        claims_.back().require(limits_[0] || isOnePlan || lambda == 1, "the λ ranges end before 1");

        const std::string optimal =
            fmt::format("each extreme or supported point is optimal on its λ range, and no extreme point {}is missing",
                        isLimited() ? "between the listed ones " : "");
        if (certified)
            report_.proven.push_back(optimal);
        else
            report_.notProven.push_back(fmt::format("that {}: the result holds no potentials", optimal));
    }

    /// No flow lies under the tangents at the ends of two neighbours' ranges. The place where those cross must come
    /// onto or over the chord when it is moved by the gap.
    void checkOutline() {
        using Rational = boost::multiprecision::cpp_rational;
        const auto exact = [](const auto& whole) { return Rational(boost::multiprecision::cpp_int(whole)); };
        const auto weightOf = [&](const Fraction& value) -> Rational {
            return exact(value.numerator()) / exact(value.denominator());
        };
        for (const Claim& claim : claims_)
            claim.require(claim.kind == "extreme", "an outline lists only extreme points");
        if (claims_.empty() || claims_.front().range[0] != 0 || claims_.back().range[1] != 1)
            throw Rejection("an outline lacks an end of the frontier");
        const Rational gap = weightOf(Fraction(*gap_)),
                       width = exact(claims_.back().costs.first - claims_.front().costs.first),
                       height = exact(claims_.front().costs.second - claims_.back().costs.second);
        for (std::size_t index = 1; index < claims_.size(); ++index) {
            const Claim &left = claims_[index - 1], &right = claims_[index];
            const Rational from = weightOf(left.range[1]), to = weightOf(right.range[0]),
                           across = exact(right.costs.first - left.costs.first),
                           down = exact(left.costs.second - right.costs.second);
            right.require(from <= to && (1 - from) * across >= from * down && (1 - to) * across <= to * down,
                          "it or the point before is cheaper than the other within that one's λ range");
            if (from == to)
                continue;
            // From the left point, the tangents cross at this multiple of (from, from − 1).
            const Rational along = (to * down - (1 - to) * across) / (to - from);
            right.require(down * (along * from + gap * width) + across * (along * (from - 1) + gap * height) >= 0,
                          "between it and the point before, the λ ranges do not prove the gap");
        }
        report_.proven.push_back(
            fmt::format("every efficient point is within {}% of a blend of listed ones, given their λ ranges",
                        (*gap_ * 100).toString()));
        report_.notProven.emplace_back("that each point is optimal on its λ range: an outline holds no potentials");
    }

    void checkGap(bool isPartial) {
        const std::string claim =
            fmt::format("every efficient point is within {}% of a listed one", (*gap_ * 100).toString());
        const auto isEnd = [](const Claim& end, int side) { return end.kind == "extreme" && end.range[side] == side; };
        if (claims_.empty() || !isEnd(claims_.front(), 0) || !isEnd(claims_.back(), 1)) {
            report_.notProven.push_back(
                fmt::format("that {}: the share is of the whole frontier, whose ends are not both listed", claim));
            return;
        }
        std::vector<GapPoint> points;
        for (const Claim& point : claims_)
            points.push_back({point.costs, point.kind == "extreme", point.kind != "unsupported", point.longestStep});
        const GapAudit audit = auditGap(points, *gap_);
        if (audit.refutedBefore)
            claims_[*audit.refutedBefore].require(
                false, "between it and the point before lies a supported point that is further than the gap from both");
        if (audit.undecided == 0)
            report_.proven.push_back(claim +
                                     (isPartial ? ", if the extreme points are right" : ", given the extreme points"));
        else
            report_.notProven.push_back(fmt::format(
                "that {}: geometry shows it between {} of the {} pairs of neighbours, and the rest needs a search",
                claim, points.size() - 1 - audit.undecided, points.size() - 1));
        if (std::any_of(points.begin(), points.end(), [](const GapPoint& point) { return !point.isOnEdge; }))
            report_.notProven.emplace_back("that no unlisted flow dominates an unsupported point");
    }

    const Network& network_;
    AuditGraph graph_;
    Verification& report_;
    std::vector<Claim> claims_;
    std::array<std::optional<Decimal>, 2> limits_;
    std::optional<Decimal> gap_;
    bool isOutline_ = false; // Only some extreme points are listed, and the gap is of their blends.
};

} // namespace
} // namespace flowfront::audit

flowfront::Verification flowfront::verifyResult(const Network& network, std::string_view resultJson) {
    Verification report;
    try {
        const JsonValue result = parseJson(resultJson, 2 * kMaxJsonValues);
        // The option that made an objective elapsed time need not be given again.
        std::optional<Network> timed;
        if (const JsonValue* objective = result.find("time_objective"); objective && !network.timeObjective)
            timed.emplace(network).timeObjective = objective->text == "1" ? Objective::First : Objective::Second;
        audit::Auditor(timed ? *timed : network, report).check(result);
    } catch (const audit::Rejection& rejection) {
        return {rejection.what(), {}, {}};
    } catch (const std::overflow_error&) {
        return {"its numbers are larger than any result for this network has", {}, {}};
    }
    return report;
}
