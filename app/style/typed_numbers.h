#pragma once

// Exact numbers as the user types them: in the locale that shows them, so that 1.500 is 1500 in German and 1.5 in
// English. The library reads and writes plain literals, and every editor goes through these to reach it.

#include "solver/model/numbers.h"

#include <QString>

namespace flowfront::app {

/// A text of the library's that has no names in it, such as "0: 2.5; 5: 3", with the locale's decimal mark. Thousands
/// are not grouped. withPlainNumbers() turns it back.
QString editable(std::string_view plain);
QString editable(const Decimal& value);
QString editable(const Fraction& value);

/// What was typed, with each number as a plain literal, for a parser of the library. A number that can be read in only
/// one way is read so in any locale. Throws InputError for one with two readings whose mark the locale does not use.
std::string withPlainNumbers(const QString& typed);
/// Throws InputError unless the text is one number.
Decimal typedNumber(const QString& typed);

} // namespace flowfront::app
