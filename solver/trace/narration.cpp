#include "solver/trace/narration.h"

#include "solver/check/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

struct Describer {
    const Stage& stage;
    const Scale& scale;

    std::string operator()(std::int64_t count) const { return std::to_string(count); }
    std::string operator()(const Fraction& value) const { return value.toString(); }
    std::string operator()(const std::string& text) const { return text; }
    std::string operator()(VertexId vertex) const { return stage.name(vertex); }
    std::string operator()(LinkId link) const { return stage.name(link); }
    std::string operator()(const LambdaRange& range) const {
        return fmt::format("[{}, {}]", range.from.toString(), range.to.toString());
    }
    std::string operator()(Units units) const {
        return isUnlimited(units.amount) ? "∞" : scale.amount(units.amount).toString();
    }
    std::string operator()(CostPair cost) const {
        return fmt::format("({}, {})", describeCost1(stage, cost.first), scale.cost(cost.second).toString());
    }
    std::string operator()(const Totals& totals) const {
        return fmt::format("({}, {})", scale.total(totals.first).toString(), scale.total(totals.second).toString());
    }
    std::string operator()(CostLine line) const {
        const Decimal start = scale.cost(line.cost.first), slope = scale.cost(Wide{line.cost.second} - line.cost.first);
        if (slope == 0)
            return start.toString();
        const std::string size = slope == 1 || slope == -1 ? "" : (slope < 0 ? -slope : slope).toString();
        if (start == 0)
            return (slope < 0 ? "-" : "") + size + "λ";
        return fmt::format("{}{}{}λ", start.toString(), slope < 0 ? "-" : "+", size);
    }
    std::string operator()(const WeightedCost& weighted) const {
        const auto real = [&](Wide units) { return weighted.perUnit ? scale.cost(units) : scale.total(units); };
        const Decimal first = real(weighted.cost.first), second = real(weighted.cost.second);
        try {
            return (Fraction(first) + weighted.lambda * Fraction(second - first)).toString();
        } catch (const std::overflow_error&) {
            return fmt::format("about {:.6g}",
                               first.toDouble() + weighted.lambda.toDouble() * (second - first).toDouble());
        }
    }
    std::string operator()(const Walk& walk) const {
        constexpr std::size_t kMostShown = 14;
        std::string text = walk.empty() ? "" : stage.name(stage.tail(walk.front()));
        for (std::size_t place = 0; place < walk.size(); ++place) {
            if (place < kMostShown || place + 1 == walk.size())
                text += " → " + stage.name(stage.head(walk[place]));
            else if (place == kMostShown)
                text += " → …";
        }
        return text;
    }
    template <class SomeId>
    std::string operator()(const std::vector<SomeId>& ids) const {
        std::vector<std::string> names;
        names.reserve(ids.size());
        for (const SomeId id : ids)
            names.push_back(stage.name(id));
        return names.empty() ? "none" : nameList(names);
    }
};

} // namespace

std::string_view toString(Action action) {
    static constexpr auto names = std::to_array<std::string_view>({"expand",
                                                                   "start",
                                                                   "choose-entering",
                                                                   "find-cycle",
                                                                   "find-leaving",
                                                                   "push-flow",
                                                                   "update-potentials",
                                                                   "optimal",
                                                                   "set-weights",
                                                                   "start-labels",
                                                                   "select-label",
                                                                   "relax-arc",
                                                                   "tighten-lambda",
                                                                   "find-path",
                                                                   "augment",
                                                                   "open-interval",
                                                                   "find-admissible",
                                                                   "restricted-primal",
                                                                   "split-interval",
                                                                   "dual-step",
                                                                   "skip-interval",
                                                                   "close-edge",
                                                                   "partition",
                                                                   "backtrack",
                                                                   "open-triangle",
                                                                   "rank-flow",
                                                                   "tighten-bound",
                                                                   "new-point",
                                                                   "known-point",
                                                                   "finish",
                                                                   "unsolvable"});
    static_assert(names.size() == static_cast<std::size_t>(Action::Unsolvable) + 1);
    return names[static_cast<std::size_t>(action)];
}

std::string describe(const Stage& stage, const FactValue& value) {
    return std::visit(Describer{stage, stage.scaled().scale}, value);
}

std::string describeCost1(const Stage& stage, Cost cost) {
    const Cost penalty = stage.penalty();
    const Cost multiple = stage.hasRoot() ? (cost + (cost < 0 ? -penalty : penalty) / 2) / penalty : 0;
    const Cost rest = cost - multiple * penalty;
    std::string text = stage.scaled().scale.cost(rest).toString();
    if (multiple == 0)
        return text;
    const std::string size = std::abs(multiple) == 1 ? "M" : std::to_string(std::abs(multiple)) + "M";
    if (rest == 0)
        return (multiple < 0 ? "-" : "") + size;
    return text + (multiple < 0 ? "-" : "+") + size;
}

std::string describeLabel(const Stage& stage, CostPair cost, const Fraction& lambda) {
    return fmt::format("({}, {})", describe(stage, WeightedCost{times(cost, 1), lambda}),
                       stage.scaled().scale.cost(cost.second - cost.first).toString());
}

std::string sentenceOf(const Stage& stage, const Event& event) {
    const auto valueOf = [&](std::string_view name) {
        if (name == "cost1" || name == "cost2")
            return stage.network().objectiveName(name == "cost1" ? Objective::First : Objective::Second);
        for (const Fact& fact : event.facts)
            if (fact.name == name)
                return describe(stage, fact.value);
        throw std::logic_error(fmt::format("a {} step lacks the fact {}", toString(event.action()), name));
    };
    std::string text;
    for (std::string_view rest = event.type->sentence; !rest.empty();) {
        const std::size_t open = rest.find('{'), close = rest.find('}');
        text += rest.substr(0, open);
        if (open == std::string_view::npos)
            break;
        text += valueOf(rest.substr(open + 1, close - open - 1));
        rest.remove_prefix(close + 1);
    }
    return text;
}

} // namespace flowfront
