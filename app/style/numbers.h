#pragma once

// Numbers for people: in the user's locale, with grouped thousands and sensible digits. What is typed, copied, shown on
// hover or written to a data file is exact, and comes from typed_numbers.h or, for a file, from textOf().

#include "solver/model/numbers.h"

#include <QString>

namespace flowfront::app {

/// Exact if that is short. Else it has two decimals, or four digits if it is small.
QString shown(const Decimal& value);
/// The same; a fraction of a few digits stays one.
QString shown(const Fraction& value);
/// With exactly so many decimals, as on an axis. Nothing that rounds to zero has a sign.
QString shown(double value, int decimals);
/// With a plus sign if it is more than 0.
QString shownChange(const Fraction& value);
/// "(7, 15)", or "(12,000; 15)" where either has a comma.
QString shownPair(const QString& first, const QString& second);
/// A sentence of the library's that has only counts in it, with those grouped.
QString withGroupedCounts(const QString& text);
/// In at most five characters or so, as "12.3k", where there is no room for more.
QString shownBriefly(double value);
/// A weight from 0 to 1, with enough decimals to tell it from both: "0.44", "0.0000012" or "0.9999988".
QString shownWeight(const Fraction& weight);
/// 0.425 is "43%". What is neither nothing nor all never reads so.
QString shownShare(double share);

/// How many decimals tell the multiples of a round step apart.
int decimalsOf(double step);

} // namespace flowfront::app
