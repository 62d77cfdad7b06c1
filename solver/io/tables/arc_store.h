#pragma once

#include "solver/io/values.h"

#include <map>
#include <tuple>

namespace flowfront {

/// One value of an arc, as a table gives it.
struct ArcValue {
    FieldProfile values{};
    /// When the cell bars the arc, as an infinite cost or travel time does.
    Profile<bool> isClosed{};
    /// Of a transit that was a travel time in the file: that time in steps, which `values` holds rounded up.
    TrueProfile<Fraction> trueSteps{};
};

/// The arcs of a network while tables make them, and further tables then give them values.
class ArcStore {
public:
    explicit ArcStore(Network& network) : network_(network) {}

    void set(ArcId id, ArcField field, const ArcValue& value);
    /// Adds the opposite of the last arc, with the same values.
    void addWayBack();

    /// Starts a table that gives values. No arc is added from then on.
    void startChanges();
    /// Those with that name, unless it is empty.
    const std::vector<ArcId>& between(NodeId from, NodeId to, std::string_view name = {}) const;
    /// Also sets the other way of a two-way link, unless the table gives that a value of its own.
    void change(ArcId id, ArcField field, const ArcValue& value);
    std::optional<ArcId> firstUnchanged() const;

    /// Gives the capacity 0 to what is closed. It comes last, so that no table of capacities opens an arc again.
    void finish();

private:
    std::optional<ArcId> otherWayOf(ArcId id) const;

    Network& network_;
    std::vector<ArcId> waysBack_; // Sorted. Each follows its opposite.
    std::map<std::pair<ArcId, ArcField>, Profile<bool>> closures_;
    std::map<std::tuple<NodeId, NodeId, std::string_view>, std::vector<ArcId>> byEnds_;
    std::vector<bool> changed_;
};

} // namespace flowfront
