#include "solver/check/verify.h"

#include "solver/check/audit_graph.h"
#include "solver/io/json_value.h"
#include "solver/model/error.h"

#include <fmt/format.h>

namespace flowfront::audit {
namespace {

using Kind = JsonValue::Kind;

const JsonValue& member(const JsonValue& object, std::string_view key, Kind kind) {
    const JsonValue* value = object.find(key);
    if (!value && key == "flow")
        throw InputError("a point has no \"flow\"; write the result with --flows");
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
        if (status == "infeasible" || status == "unbounded") {
            checkUnsolvable(status == "unbounded", points.empty());
            return;
        }
        if (status != "complete" && status != "partial")
            throw Rejection("\"" + status + "\" is no status");
        try {
            for (const JsonValue& point : points)
                claims_.push_back(checkPoint(point));
        } catch (const InputError& error) {
            throw InputError(fmt::format("points[{}]: {}", claims_.size(), error.what()));
        }
        for (std::size_t index = 1; index < claims_.size(); ++index)
            claims_[index].require(claims_[index].costs.first > claims_[index - 1].costs.first &&
                                       claims_[index].costs.second < claims_[index - 1].costs.second,
                                   "it is out of order, or it or the point before is dominated");
        report_.proven.push_back(
            fmt::format("each of the {} points has a feasible flow with exactly its costs", claims_.size()));
        report_.proven.emplace_back("no listed point dominates another");
        if (status == "partial")
            report_.notProven.emplace_back("that any point is optimal, or that none is missing: the result is partial");
        else
            checkFrontier();
    }

private:
    void checkUnsolvable(bool unbounded, bool noPoints) {
        if (!noPoints)
            throw Rejection("a result without a frontier lists points");
        if (graph_.hasFeasibleFlow() != unbounded)
            throw Rejection(unbounded ? "the network has no feasible flow, so it is not unbounded"
                                      : "the network has a feasible flow");
        if (unbounded && !graph_.hasUnlimitedNegativeCycle())
            throw Rejection("the network has no negative cycle without a capacity");
        report_.proven.emplace_back(unbounded ? "a feasible flow exists, and a cycle without a capacity lowers a cost"
                                              : "no feasible flow exists");
    }

    Claim checkPoint(const JsonValue& point) {
        const Decimal cost1 = decimalOf(member(point, "cost1", Kind::Number)),
                      cost2 = decimalOf(member(point, "cost2", Kind::Number));
        Claim claim{fmt::format("points[{}] ({}, {})", claims_.size(), cost1.toString(), cost2.toString()),
                    member(point, "kind", Kind::String).text,
                    {},
                    {},
                    {}};
        try {
            std::vector<std::pair<ArcCopy, Decimal>> flow;
            for (const JsonValue& entry : member(point, "flow", Kind::Array).items) {
                const Time time =
                    network_.horizon || entry.find("time") ? indexOf(member(entry, "time", Kind::Number)) : 0;
                flow.emplace_back(ArcCopy{ArcId(indexOf(member(entry, "arc", Kind::Number))), time},
                                  decimalOf(member(entry, "amount", Kind::Number)));
                if (claim.kind != "extreme" && !flow.back().second.isWhole())
                    throw Rejection("its flow is not an integer one");
            }
            claim.costs = graph_.load(flow);
            if (claim.costs.first != unitsOf(cost1, graph_.totalPlaces()) ||
                claim.costs.second != unitsOf(cost2, graph_.totalPlaces()))
                throw Rejection("its flow has other costs");
            if (point.find("lambda"))
                for (const JsonValue& end : member(point, "lambda", Kind::Array).items)
                    claim.range.push_back(lambdaOf(end));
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
    void checkFrontier() {
        if (claims_.empty())
            throw Rejection("a complete result has no points");
        const bool certified =
            std::any_of(claims_.begin(), claims_.end(), [](const Claim& claim) { return !claim.provenAt.empty(); });
        const Claim* corner = nullptr;
        for (const Claim& claim : claims_) {
            const Fraction lambda = corner ? corner->range[1] : 0;
            if (claim.kind == "extreme") {
                claim.require(claim.range[0] == lambda && claim.range[1] > lambda,
                              "its λ range does not follow on from the extreme point before");
                claim.require(!corner || claim.weighted(lambda) == corner->weighted(lambda),
                              "it does not tie with the extreme point before at their λ");
                claim.require(!certified || (claim.isProvenAt(claim.range[1]) && (corner || claim.isProvenAt(0))),
                              "its potentials are missing");
                corner = &claim;
                continue;
            }
            claim.require(corner && lambda < 1, "it does not lie between two extreme points");
            if (claim.kind == "supported")
                claim.require(claim.weighted(lambda) == corner->weighted(lambda) &&
                                  claim.range == std::vector{lambda, lambda},
                              "it does not lie on its edge");
            else
                claim.require(claim.weighted(lambda) > corner->weighted(lambda), "it does not lie above its edge");
        }
        claims_.back().require(corner == &claims_.back() && corner->range[1] == 1, "the λ ranges end before 1");

        const char* optimal =
            "each extreme or supported point is optimal on its λ range, and no extreme point is missing";
        if (certified)
            report_.proven.emplace_back(optimal);
        else
            report_.notProven.push_back(fmt::format("that {}: the result holds no potentials", optimal));
        report_.notProven.emplace_back("that no integer point between the extreme points is missing, or that no "
                                       "unlisted flow dominates an unsupported point");
    }

    const Network& network_;
    AuditGraph graph_;
    Verification& report_;
    std::vector<Claim> claims_;
};

} // namespace
} // namespace flowfront::audit

flowfront::Verification flowfront::verifyResult(const Network& network, std::string_view resultJson) {
    Verification report;
    try {
        audit::Auditor(network, report).check(parseJson(resultJson, 2 * kMaxJsonValues));
    } catch (const audit::Rejection& rejection) {
        return {rejection.what(), {}, {}};
    } catch (const std::overflow_error&) {
        return {"its numbers are larger than any result for this network has", {}, {}};
    }
    return report;
}
