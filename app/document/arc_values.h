#pragma once

// An arc's values as the window shows and edits them. A capacity that is spread over the steps, as 2, 3, 2, 3, stands
// as its rate, 2.5.

#include "solver/io/values.h"

namespace flowfront::app {

/// As fieldInForce(), but with the rate of a spread capacity, to six decimal places.
FieldProfile valuesShown(const Network& network, const Arc& arc, ArcField field);
/// As setField(). Values that are those shown change nothing, and where the network spreads rates, a capacity is one.
void setValuesShown(const Network& network, Arc& arc, ArcField field, const FieldProfile& values);

/// "truly 1 min 30 s", for a transit or a capacity that was rounded; else empty. It is of the value at `time`.
std::string describeTrueValue(const Network& network, const Arc& arc, ArcField field, Time time = 0);

} // namespace flowfront::app
