#pragma once

// The keys of a network file that hold true values, the rules for rounding them, and arcs' serial numbers. No solver
// reads them, so earlier versions keep them as unknown keys and the file's version does not rise.
//
// Each reader returns nothing for a value that it does not understand, which then stays an unknown key.

#include "solver/io/syntax/json_value.h"
#include "solver/model/network.h"

namespace flowfront {

inline constexpr std::string_view kRoundingKey = "step_rounding";
inline constexpr std::string_view kTrueTransitKey = "true_transit";
inline constexpr std::string_view kTrueCapacityKey = "true_capacity";
inline constexpr std::string_view kSerialKey = "arc_serial";

/// The rounding rules in JSON: {"times": "routes", "capacities": "spread"}
std::string roundingJson(const StepRounding& rounding);
std::optional<StepRounding> readRounding(const JsonValue& value);

/// A true transit in JSON: {"steps": 1.09, "rounded": 1}. Each member is a value, or an object of changes that starts
/// at "0".
std::string trueTransitJson(const TrueTransit& transit);
std::optional<TrueTransit> readTrueTransit(const JsonValue& value);

/// A true capacity in JSON: a value such as 2.5 or "50/3", or an object of changes such as {"0": 2.5, "7/5": 0}.
std::string trueCapacityJson(const TrueCapacity& rate);
std::optional<TrueCapacity> readTrueCapacity(const JsonValue& value);

/// Reads a serial number: a whole number from 0 to 2^31 − 1, so that higher ones remain for new arcs.
std::optional<ArcSerial> readSerial(const JsonValue& value);

} // namespace flowfront
