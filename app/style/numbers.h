#pragma once

// Numbers for people: in the user's locale, with grouped thousands and sensible digits. What is typed, copied, shown on
// hover or written to a data file is exact, and comes from typed_numbers.h or, for a file, from textOf().

#include "solver/model/numbers.h"

#include <QString>

namespace flowfront::app {

/// A decimal for reading: exact if that is short, and else with two decimals, or four digits if it is small.
QString shown(const Decimal& value);
/// A fraction for reading. One of a few digits stays a fraction, and any other is shown as a decimal.
QString shown(const Fraction& value);
/// A number with exactly so many decimals, as on an axis. Nothing that rounds to zero has a sign.
QString shown(double value, int decimals);
/// A difference for reading: as shown(), with a plus sign if it is positive.
QString shownChange(const Fraction& value);
/// Two numbers as a pair: "(7, 15)", or "(12,000; 15)" where either has a comma.
QString shownPair(const QString& first, const QString& second);
/// Groups the thousands in a sentence from the library, whose numbers must all be counts.
QString withGroupedCounts(const QString& text);
/// A number in about five characters at most, as "12.3k", for places without room for more.
QString shownBriefly(double value);
/// A weight from 0 to 1, with enough decimals to tell it from both: "0.44", "0.0000012" or "0.9999988".
QString shownWeight(const Fraction& weight);
/// A share as a percentage: 0.425 is "43%". A share strictly between 0 and 1 is never shown as 0% or 100%.
QString shownShare(double share);

/// How many decimals tell the multiples of a round step apart.
int decimalsOf(double step);

} // namespace flowfront::app
