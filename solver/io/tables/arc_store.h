#pragma once

#include "solver/io/values.h"

#include <map>
#include <tuple>

namespace flowfront {

/// One value of an arc, as a table gives it.
struct ArcValue {
    FieldProfile values{};
    /// The times at which the cell closes the arc, as an infinite cost or travel time does.
    Profile<bool> isClosed{};
    /// If the file gave a transit as a travel time: that time in steps, which `values` holds rounded up.
    TrueProfile<Fraction> trueSteps{};
    /// Whether the cell is empty, so that `values` is the field's default.
    bool isDefault = false;
};

/// The arcs of a network while tables make them, and further tables then give them values.
class ArcStore {
public:
    explicit ArcStore(Network& network) : network_(network) {}

    void set(ArcId id, ArcField field, const ArcValue& value);
    /// Adds the opposite of the last arc, with the same values.
    void addWayBack();

    /// Starts the tables that give one value. No arc is added from then on.
    void startChanges();
    /// The arcs from `from` to `to`; if `name` is not empty, only those with that name.
    const std::vector<ArcId>& between(NodeId from, NodeId to, std::string_view name = {}) const;
    /// Sets one field of an arc. The opposite arc of a two-way link gets the value too, unless the table gives it one
    /// of its own.
    void change(ArcId id, ArcField field, const ArcValue& value);
    /// Whether change() has reached the arc since startChanges().
    bool isChanged(ArcId id) const;
    /// The arcs, loops aside, to which no table has given a transit.
    std::vector<ArcId> untimed() const;

    /// Sets the capacity to 0 wherever an arc is closed. Call it last, so that no table of capacities opens an arc
    /// again.
    void finish();

private:
    std::optional<ArcId> otherWayOf(ArcId id) const;

    Network& network_;
    std::vector<ArcId> waysBack_; ///< The arcs from addWayBack(), sorted. Each directly follows its opposite.
    std::map<std::pair<ArcId, ArcField>, Profile<bool>> closures_;
    std::map<std::tuple<NodeId, NodeId, std::string_view>, std::vector<ArcId>> byEnds_;
    std::vector<bool> changed_;
    std::vector<bool> isTimed_; ///< By arc; shorter than their list if the last ones are not.
};

} // namespace flowfront
