#pragma once

// How an edit, or a plan of another scenario, finds its arc: by its serial number where both sides have one, and else
// by its ArcKey. A key counts the parallel arcs before it, so it is right only for the network that it was made from.

#include "solver/analysis/network_edits.h"
#include "solver/io/syntax/json_value.h"

#include <set>

namespace flowfront {

/// The arcs of one network, by serial number and by key.
class ArcMatcher {
public:
    explicit ArcMatcher(const Network& network);

    const ArcKey& keyOf(ArcId arc) const { return keys_[arc.index()]; }
    std::optional<ArcId> find(const ArcKey& key, std::optional<ArcSerial> serial) const;
    /// The arc that an edit names with "arc" and "arc_serial".
    std::optional<ArcId> find(const JsonValue& edit) const;
    /// For an arc that an edit adds: the first key from this one on that names no arc, nor one given out before.
    ArcKey unusedKey(ArcKey key);

private:
    std::vector<ArcKey> keys_;
    std::vector<std::optional<ArcSerial>> serials_;
    std::map<ArcKey, ArcId> byKey_;
    std::map<ArcSerial, ArcId> bySerial_;
    std::set<ArcKey> givenOut_;
};

/// The member "arc" of an edit.
JsonValue arcMember(const ArcKey& key);
/// The key in an edit's member "arc"; empty if the edit has none that arcMember() could have written.
std::optional<ArcKey> arcKeyIn(const JsonValue& edit);
/// The member "arc_serial" of an edit, or of an arc that it adds.
JsonValue serialMember(ArcSerial serial);
std::optional<ArcSerial> serialIn(const JsonValue& object);

} // namespace flowfront
