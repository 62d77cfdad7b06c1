#include "solver/io/formats/true_values_json.h"

#include "solver/io/values.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>

namespace flowfront {
namespace {

constexpr auto kTimeRoundingNames = std::to_array<std::string_view>({"up", "routes"});
constexpr auto kRoundingNames = std::to_array<std::string_view>({"down", "nearest", "up", "none", "spread"});
/// With terms up to this, the sums and products of rescaling stay within 128 bits or fail with a message.
constexpr int kMostTermDigits = 30;

template <class Enum, class Names>
std::optional<Enum> namedIn(const Names& names, const JsonValue* value) {
    const auto found = value ? std::ranges::find(names, value->text) : names.end();
    return found == names.end() ? std::nullopt : std::optional(static_cast<Enum>(found - names.begin()));
}

std::string fractionJson(const std::optional<Fraction>& value) {
    const std::string text = value ? formatAmount(*value) : "null";
    return text.find('/') == std::string::npos ? text : jsonString(text);
}

template <class Value>
std::string trueProfileJson(const TrueProfile<Value>& profile) {
    if (profile.size() == 1)
        return fractionJson(profile.begin()->second);
    std::vector<std::string> members;
    members.reserve(profile.size());
    for (const auto& [time, value] : profile)
        members.push_back(jsonString(formatAmount(time)) + ": " + fractionJson(value));
    return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::optional<Fraction> sizeIn(std::string_view text) {
    const std::optional<Fraction> value = Fraction::parse(text);
    return value && *value >= 0 && std::max(value->numerator(), value->denominator()) <= powerOfTen(kMostTermDigits)
               ? value
               : std::nullopt;
}

/// Empty unless it is a profile of travel times.
std::optional<TrueProfile<Fraction>> readSteps(const JsonValue* value) {
    TrueProfile<Fraction> steps;
    for (const auto& [time, each] : (value ? readTrueCapacity(*value) : std::nullopt).value_or(TrueCapacity())) {
        if (!each || *each > kMaxTime)
            return std::nullopt;
        steps.emplace(time, *each);
    }
    return steps.empty() ? std::nullopt : std::optional(steps);
}

} // namespace

std::string roundingJson(const StepRounding& rounding) {
    return fmt::format(R"({{"times": "{}", "capacities": "{}"}})",
                       kTimeRoundingNames[static_cast<std::size_t>(rounding.times)],
                       kRoundingNames[static_cast<std::size_t>(rounding.capacities)]);
}

std::optional<StepRounding> readRounding(const JsonValue& value) {
    const auto times = namedIn<TimeRounding>(kTimeRoundingNames, value.find("times"));
    const auto capacities = namedIn<Rounding>(kRoundingNames, value.find("capacities"));
    return times && capacities ? std::optional(StepRounding{*times, *capacities}) : std::nullopt;
}

std::string trueTransitJson(const TrueTransit& transit) {
    return fmt::format(R"({{"steps": {}, "rounded": {}}})", trueProfileJson(transit.steps),
                       trueProfileJson(asTrueProfile(transit.rounded, [](Time steps) { return Fraction(steps); })));
}

std::optional<TrueTransit> readTrueTransit(const JsonValue& value) {
    const auto steps = readSteps(value.find("steps")), rounded = readSteps(value.find("rounded"));
    if (!steps || !rounded)
        return std::nullopt;
    TrueTransit transit{*steps};
    for (const auto& [time, each] : *rounded)
        transit.rounded.setFrom(checkedSteps(floorOf(time)), checkedSteps(floorOf(each)));
    return transit;
}

std::string trueCapacityJson(const TrueCapacity& rate) {
    return trueProfileJson(rate);
}

std::optional<TrueCapacity> readTrueCapacity(const JsonValue& value) {
    if (!value.is(JsonValue::Kind::Object)) {
        const std::optional<Fraction> rate = sizeIn(value.text);
        return rate ? std::optional(TrueCapacity{{0, rate}}) : std::nullopt;
    }
    TrueCapacity rate;
    for (const JsonValue& change : value.items) {
        const std::optional<Fraction> time = sizeIn(change.key), each = sizeIn(change.text);
        if (!time || *time > kMaxTime || (!each && !change.is(JsonValue::Kind::Null)))
            return std::nullopt;
        rate.emplace(*time, each);
    }
    return rate.contains(0) ? std::optional(rate) : std::nullopt;
}

std::optional<ArcSerial> readSerial(const JsonValue& value) {
    const std::optional<Decimal> number = value.number();
    if (!number || !number->isWhole() || *number < 0 || *number > std::numeric_limits<std::int32_t>::max())
        return std::nullopt;
    return static_cast<ArcSerial>(number->units());
}

} // namespace flowfront
