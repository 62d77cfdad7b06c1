#include "solver/steps/describe.h"

#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

struct Describer {
    const StepGraph& stage;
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
        const Decimal share = line.halved ? Decimal::scaled(5, 1) : 1;
        const Decimal start = share * scale.cost(line.cost.first),
                      slope = share * scale.cost(Wide{line.cost.second} - line.cost.first);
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
        const std::optional<Totals>& whole = weighted.wholeWeights;
        try {
            if (whole)
                return (Decimal::scaled(whole->first, 0) * first + Decimal::scaled(whole->second, 0) * second)
                    .toString();
            const Fraction value = Fraction(first) + weighted.lambda * Fraction(second - first);
            // Where the costs are decimals, so is a value that has no more places than they.
            const Fraction units = value / Fraction(real(1));
            return units.denominator() == 1 ? real(units.numerator()).toString() : value.toString();
        } catch (const std::overflow_error&) {
            return fmt::format("about {:.6g}",
                               (whole ? static_cast<double>(whole->first + whole->second) : 1) *
                                   (first.toDouble() + weighted.lambda.toDouble() * (second - first).toDouble()));
        }
    }
    /// After a node's name, the distinction would read as the node's.
    std::string arrowOf(LinkId link) const {
        const std::string distinction = stage.distinction(link);
        return " →" + distinction.substr(distinction.empty() ? 0 : 1) + " ";
    }
    std::string operator()(const Walk& walk) const {
        constexpr std::size_t kMostShown = 14;
        std::string text = walk.empty() ? "" : stage.name(stage.tail(walk.front()));
        for (std::size_t place = 0; place < walk.size(); ++place) {
            if (place < kMostShown || place + 1 == walk.size())
                text += arrowOf(walk[place].link()) + stage.name(stage.head(walk[place]));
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

std::string describe(const StepGraph& stage, const FactValue& value) {
    return std::visit(Describer{stage, stage.scaled().scale}, value);
}

std::string describeCost1(const StepGraph& stage, Cost cost) {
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

std::string describeSlope(const StepGraph& stage, CostPair cost) {
    return stage.scaled().scale.cost(Wide{cost.second} - cost.first).toString();
}

std::string describeLabel(const StepGraph& stage, CostPair cost, const Fraction& lambda) {
    return fmt::format("π = {}, τ = {}", describe(stage, WeightedCost{times(cost, 1), lambda}),
                       describeSlope(stage, cost));
}

std::string describeFlow(const StepGraph& stage, LinkId link, Amount aboveLowerBound) {
    return describe(stage, Units{aboveLowerBound + stage.expansion().lowerBound(link)});
}

std::string withMinusSigns(std::string_view text) {
    constexpr std::string_view kDigits = "0123456789.", kBeforeNumber = " ({[=";
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        bool isMinus = false;
        if (text[at] == '-') {
            const std::string_view rest = text.substr(at + 1);
            const std::size_t digits = std::min(rest.find_first_not_of(kDigits), rest.size());
            const bool ofLambda = rest.substr(digits).starts_with("λ");
            isMinus = at == 0 || kBeforeNumber.find(text[at - 1]) != text.npos
                          ? digits > 0 || ofLambda
                          : kDigits.find(text[at - 1]) != text.npos &&
                                (ofLambda || (digits > 0 && rest.substr(digits).starts_with('M')));
        }
        result += isMinus ? "−" : text.substr(at, 1);
    }
    return result;
}

std::string describeList(std::size_t count, const std::function<std::string(std::size_t)>& item,
                         std::string_view brackets) {
    constexpr std::size_t kMostListed = 12;
    if (count == 0)
        return "∅";
    std::string text(1, brackets.front());
    for (std::size_t index = 0; index < std::min(count, kMostListed); ++index)
        text += (index == 0 ? "" : ", ") + item(index);
    return text + (count > kMostListed ? fmt::format(", … {} more", count - kMostListed) : "") + brackets.back();
}

std::string describeRooms(const StepGraph& stage, const TraceState& state, const Walk& cycle) {
    return describeList(
        cycle.size(), [&](std::size_t index) { return describe(stage, Units{state.residualCapacity(cycle[index])}); });
}

std::string describeSet(const StepGraph& stage, std::span<const LinkId> links) {
    return describeList(links.size(), [&](std::size_t index) { return stage.name(links[index]); });
}

} // namespace flowfront
