#pragma once

// A network's values as one line of text, as they are typed in the window and held in table cells.
//
//   arc values   4      0: 2; 5: 3      [1, 1, 5]      unlimited
//   supplies     -40    40 at 0; up to -6 from 2 to 5      exit
//
// Parsers throw InputError with the cause; the caller adds the place.

#include "solver/model/error.h"
#include "solver/model/network.h"

namespace flowfront {

/// The values of an arc that may change over time.
enum class ArcField { Transit, Lower, Capacity, Cost1, Cost2 };
inline constexpr std::array kArcFields{ArcField::Transit, ArcField::Lower, ArcField::Capacity, ArcField::Cost1,
                                       ArcField::Cost2};

/// The field's key in a network file.
std::string_view toString(ArcField field);

/// Any field's values in one type. Only a capacity can be empty, meaning unlimited.
using FieldProfile = Profile<std::optional<Decimal>>;
/// One field, as the arc holds it.
FieldProfile fieldOf(const Arc& arc, ArcField field);
/// Like fieldOf(), but a cost whose objective is elapsed time is the arc's transit time; see Network::costsOf().
FieldProfile fieldInForce(const Network& network, const Arc& arc, ArcField field);
/// Sets one field of the arc. Throws InputError, and changes nothing, if a value is not allowed in that field.
void setField(Arc& arc, ArcField field, const FieldProfile& values);

/// What stands before the decimals; the other mark may group thousands.
enum class DecimalMark { Point, Comma };

/// The error for a number such as 1,234 that has two readings.
class AmbiguousNumber : public InputError {
public:
    explicit AmbiguousNumber(const std::string& message) : InputError(message, Setting::DecimalMark) {}
};

/// Reads a number as programs write it. Decimals past what a Decimal holds are cut; empty if it is too large for one.
std::optional<Decimal> parseLiteral(std::string_view text);
/// Whether the text is "inf", "Infinity", or a stand-in for it such as 1e100.
bool isInfinite(std::string_view text);
/// Whether the text is empty, or what programs and people write for no value: "NaN", "NA", "null", a dash.
bool isMissing(std::string_view text);
/// Whether parseNumber() can read the text with either decimal mark.
bool isNumeric(std::string_view text);
/// The currency's sign or code before or after a number; empty if there is none.
std::string_view currencyOf(std::string_view text);

/// Reads a number as people write it, with either decimal mark, grouped thousands and a currency. `mark` settles only
/// what would be ambiguous.
Decimal parseNumber(std::string_view text, std::optional<DecimalMark> mark = DecimalMark::Point);
/// The decimal mark to assume for typed text: a point, as the window shows numbers. Empty if the text has a comma,
/// which can be ambiguous.
std::optional<DecimalMark> typedMark(std::string_view text);
/// Reads a typed number: parseNumber() with the mark from typedMark().
inline Decimal parseTypedNumber(std::string_view text) {
    return parseNumber(text, typedMark(text));
}
/// The decimal mark that a number reveals; empty unless it has a mark or groups and can be read in only one way.
std::optional<DecimalMark> markShownBy(std::string_view text);
/// The value as a Time. Throws InputError unless it is a whole number from 0 to kMaxTime.
Time toTime(const Decimal& value);
/// The objective with this number. Throws InputError unless it is 1 or 2.
Objective toObjective(const Decimal& value);

/// A field's values as text, such as "4" or "0: 2; 5: 3", which parseField() reads back.
std::string formatField(const FieldProfile& values);
/// Reads a field's values. An empty text gives the field's default. A bare comma is a decimal mark; a comma followed by
/// a space separates values.
FieldProfile parseField(std::string_view text, ArcField field, std::optional<DecimalMark> mark = DecimalMark::Point);

/// Reads a capacity that must be the same at all times, such as a through limit.
Capacity parseLimit(std::string_view text, std::optional<DecimalMark> mark = DecimalMark::Point);

/// Supply terms as text, such as "40 at 0; up to -6 from 2 to 5"; empty if there are none.
std::string formatSupply(const std::vector<SupplyTerm>& supply);
/// Reads supply terms as formatSupply() writes them. An empty text, or a lone 0, gives no terms.
std::vector<SupplyTerm> parseSupply(std::string_view text, std::optional<DecimalMark> mark = DecimalMark::Point);

/// The value as a decimal where that is exact, and else as a fraction such as "4/3".
std::string formatAmount(const Fraction& value);
/// The value as a decimal: exact where formatAmount() gives one, and else rounded to `places` places, which must be
/// within a double's 15 digits.
std::string roundedAmount(const Fraction& value, int places);

} // namespace flowfront
