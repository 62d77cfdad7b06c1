#include "solver/io/tables/attribute_values.h"

#include "solver/io/text.h"

namespace flowfront {
namespace {

/// Nobody types a factor with more decimal places.
constexpr int kMostFactorPlaces = 4;

} // namespace

ArcField profileFieldOf(Column column) {
    const bool isLimit = column == Column::ThroughLimit || column == Column::StorageLimit;
    return attributeOf(column).field.value_or(isLimit ? ArcField::Capacity : ArcField::Cost1);
}

ValueForm formOf(Column column) {
    switch (column) {
    case Column::Supply:
    case Column::Demand:
    case Column::SupplyRate:
    case Column::OpeningStock:
        return ValueForm::Terms;
    case Column::ThroughLimit:
    case Column::ProductionCost1:
    case Column::ProductionCost2:
    case Column::ShortageCost1:
    case Column::ShortageCost2:
    case Column::StorageLimit:
    case Column::Holding:
    case Column::Holding2:
        return ValueForm::Profile;
    default:
        return attributeOf(column).field ? ValueForm::Profile : ValueForm::Other;
    }
}

std::optional<Decimal> factorIn(std::string_view text) {
    text = trimmed(text);
    std::optional<Decimal> factor;
    for (const std::string_view sign : {"*", "×"})
        if (text.starts_with(sign))
            factor = parseNumber(trimmed(text.substr(sign.size())));
    if (!factor && text.ends_with('%') && (text.starts_with('+') || text.starts_with('-'))) {
        const Decimal share = parseNumber(trimmed(text.substr(1, text.size() - 2))) * Decimal::scaled(1, 2);
        factor = text.starts_with('+') ? 1 + share : 1 - share;
    }
    if (factor && *factor < 0)
        throw InputError(inQuotes(text) + " would turn the sign round");
    return factor;
}

std::string scaledText(Column column, const std::string& text, const Decimal& factor) {
    if (text.empty() || formOf(column) == ValueForm::Other)
        return text;
    try {
        if (formOf(column) == ValueForm::Profile)
            return formatField(
                parseField(text, profileFieldOf(column)).mapped([&](const std::optional<Decimal>& value) {
                    return value ? std::optional(*value * factor) : value;
                }));
        std::vector<SupplyTerm> terms = parseSupply(text);
        for (SupplyTerm& term : terms)
            term.amount = term.isExit ? term.amount : term.amount * factor;
        return formatSupply(terms);
    } catch (const std::overflow_error&) {
        throw InputError("a value would pass the limit of 38 digits");
    }
}

std::vector<Decimal> numbersIn(Column column, const std::string& text) {
    std::vector<Decimal> numbers;
    if (formOf(column) == ValueForm::Terms) {
        for (const SupplyTerm& term : parseSupply(text))
            if (!term.isExit)
                numbers.push_back(term.amount);
    } else if (formOf(column) == ValueForm::Profile && !text.empty()) {
        parseField(text, profileFieldOf(column)).forEachStretch(kMaxTime, [&](Time, Time, const auto& value) {
            if (value)
                numbers.push_back(*value);
        });
    }
    return numbers;
}

std::optional<Decimal> factorBetween(Column column, const std::string& before, const std::string& after) {
    const std::vector<Decimal> old = numbersIn(column, before), now = numbersIn(column, after);
    const auto first = std::ranges::find_if(old, [](const Decimal& number) { return number != 0; });
    if (old.size() != now.size() || first == old.end())
        return std::nullopt;
    try {
        const std::optional<Decimal> factor =
            Decimal::parse(formatAmount(Fraction(now[first - old.begin()]) / Fraction(*first)));
        const bool fits = factor && *factor > 0 && *factor != 1 && factor->places() <= kMostFactorPlaces;
        return fits && scaledText(column, before, *factor) == after ? factor : std::nullopt;
    } catch (const std::runtime_error&) { // The numbers are too long for any such factor.
        return std::nullopt;
    }
}

std::optional<std::vector<std::string>> periodTextsOf(Column column, const std::string& text, Time horizon) {
    if (formOf(column) == ValueForm::Other || column == Column::ThroughLimit || column == Column::OpeningStock)
        return std::nullopt;
    std::vector<std::string> texts(static_cast<std::size_t>(horizon) + 1);
    if (formOf(column) == ValueForm::Profile) {
        const FieldProfile values = parseField(text, profileFieldOf(column));
        for (Time time = 0; time <= horizon && !text.empty(); ++time)
            texts[time] = values.at(time) ? values.at(time)->toString() : "";
        return texts;
    }
    for (SupplyTerm term : parseSupply(text)) {
        const bool isRate = column == Column::SupplyRate;
        const Time first = term.from.value_or(0), last = term.to.value_or(horizon);
        term.from = term.to = std::nullopt;
        if (last > horizon || (first != last && !isRate))
            return std::nullopt;
        for (Time time = first; time <= last; ++time)
            texts[time] += (texts[time].empty() ? "" : "; ") + formatSupply({term});
    }
    return texts;
}

std::string textOfPeriods(Column column, const std::vector<std::string>& values) {
    if (std::ranges::all_of(values, &std::string::empty))
        return "";
    FieldProfile profile;
    std::vector<SupplyTerm> terms;
    for (Time time = 0; time < std::ssize(values); ++time) {
        if (formOf(column) == ValueForm::Profile) {
            profile.setFrom(time, parseField(values[time], profileFieldOf(column)).initial());
            continue;
        }
        for (SupplyTerm term : parseSupply(values[time])) {
            term.from = term.to = time;
            terms.push_back(term);
        }
    }
    return formOf(column) == ValueForm::Profile ? formatField(profile) : formatSupply(terms);
}

} // namespace flowfront
