#pragma once

// An attribute's text as numbers: scaled by a factor, or taken period by period. Functions throw InputError.

#include "solver/io/tables/attributes.h"

namespace flowfront {

/// How an attribute's text holds its numbers.
enum class ValueForm {
    Other,
    Profile, ///< As formatField() writes it: each value holds until the next.
    Terms    ///< As formatSupply() writes it: each amount is for its own times.
};
ValueForm formOf(Column column);
/// For a column of the form Profile: the field whose syntax its values have.
ArcField profileFieldOf(Column column);

/// The factor that "+10%", "-5%" or "*1.1" stands for; empty for any other text.
std::optional<Decimal> factorIn(std::string_view text);
/// The text with each of its amounts or values multiplied. Times and exits stay, and so does what is empty or
/// unlimited.
std::string scaledText(Column column, const std::string& text, const Decimal& factor);
/// The amounts or values in the text.
std::vector<Decimal> numbersIn(Column column, const std::string& text);
/// The factor, other than 1 and of a few digits, by which scaledText() makes `after` of `before`; empty if there is
/// none.
std::optional<Decimal> factorBetween(Column column, const std::string& before, const std::string& after);

/// The value at each time from 0 to the horizon, as text. Empty if the attribute has none, as for an amount that may be
/// spread over several times.
std::optional<std::vector<std::string>> periodTextsOf(Column column, const std::string& text, Time horizon);
/// The attribute's text for these values from time 0 on.
std::string textOfPeriods(Column column, const std::vector<std::string>& values);

} // namespace flowfront
