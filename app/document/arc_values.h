#pragma once

// An arc's values as the window shows and edits them. A capacity that is spread over the steps, as 2, 3, 2, 3, stands
// as its rate, 2.5.

#include "solver/io/values.h"

namespace flowfront::app {

/// As fieldInForce(), but with the rate of a spread capacity, to six decimal places.
FieldProfile valuesShown(const Network& network, const Arc& arc, ArcField field);
/// Sets a field from values in the form of valuesShown(). Where the network spreads capacities, they are taken as
/// rates, and rates that were not edited stay exact.
void setValuesShown(const Network& network, Arc& arc, ArcField field, const FieldProfile& values);

/// A remark on the transit time or capacity at `time` if it was rounded, such as "truly 1 min 30 s"; else empty.
std::string describeTrueValue(const Network& network, const Arc& arc, ArcField field, Time time = 0);

} // namespace flowfront::app
