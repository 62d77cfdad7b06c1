#include "solver/io/tables/arc_store.h"

#include "solver/io/import/time_import.h"

namespace flowfront {
namespace {

Profile<Capacity> closedAt(const Profile<Capacity>& capacity, const Profile<bool>& isClosed) {
    Profile<Capacity> result;
    auto change = capacity.changes().begin();
    isClosed.forEachStretch(kMaxTime, [&](Time first, Time last, bool closed) {
        result.setFrom(first, closed ? Capacity(0) : capacity.at(first));
        for (; change != capacity.changes().end() && change->time <= last; ++change)
            if (!closed)
                result.setFrom(change->time, change->value);
    });
    return result;
}

} // namespace

void ArcStore::set(ArcId id, ArcField field, const ArcValue& value) {
    setField(network_.arc(id), field, value.values);
    if (field == ArcField::Transit) {
        isTimed_.resize(network_.arcs.size());
        isTimed_[id.index()] = !value.isDefault;
    }
    if (!value.trueSteps.empty())
        setTravelTime(network_.arc(id), value.trueSteps);
    if (value.isClosed == Profile<bool>(false))
        closures_.erase({id, field});
    else
        closures_[{id, field}] = value.isClosed;
}

void ArcStore::addWayBack() {
    const ArcId last(network_.arcs.size() - 1);
    Arc back = network_.arc(last);
    std::swap(back.from, back.to);
    waysBack_.push_back(network_.addArc(std::move(back)));
    isTimed_.resize(network_.arcs.size());
    isTimed_.back() = isTimed_[last.index()];
    for (const ArcField field : kArcFields)
        if (const auto closure = closures_.find({last, field}); closure != closures_.end())
            closures_[{waysBack_.back(), field}] = closure->second;
}

void ArcStore::startChanges() {
    changed_.assign(network_.arcs.size(), false);
    if (!byEnds_.empty())
        return;
    for (const ArcId id : network_.arcIds()) {
        const Arc& arc = network_.arc(id);
        byEnds_[{arc.from, arc.to, std::string_view()}].push_back(id);
        if (!arc.name.empty())
            byEnds_[{arc.from, arc.to, std::string_view(arc.name)}].push_back(id);
    }
}

const std::vector<ArcId>& ArcStore::between(NodeId from, NodeId to, std::string_view name) const {
    static const std::vector<ArcId> none;
    const auto found = byEnds_.find({from, to, name});
    return found == byEnds_.end() ? none : found->second;
}

void ArcStore::change(ArcId id, ArcField field, const ArcValue& value) {
    changed_[id.index()] = true;
    set(id, field, value);
    if (const std::optional<ArcId> other = otherWayOf(id); other && !changed_[other->index()])
        set(*other, field, value);
}

bool ArcStore::isChanged(ArcId id) const {
    return changed_[id.index()] || changed_[otherWayOf(id).value_or(id).index()];
}

std::vector<ArcId> ArcStore::untimed() const {
    std::vector<ArcId> ids;
    for (const ArcId id : network_.arcIds())
        if (network_.arc(id).from != network_.arc(id).to && (id.index() >= isTimed_.size() || !isTimed_[id.index()]))
            ids.push_back(id);
    return ids;
}

void ArcStore::finish() {
    for (const auto& [place, isClosed] : closures_) {
        Profile<Capacity>& capacity = network_.arc(place.first).capacity;
        capacity = closedAt(capacity, isClosed);
    }
}

std::optional<ArcId> ArcStore::otherWayOf(ArcId id) const {
    const auto back = std::lower_bound(waysBack_.begin(), waysBack_.end(), id);
    if (back == waysBack_.end() || back->index() > id.index() + 1)
        return std::nullopt;
    return *back == id ? ArcId(id.index() - 1) : *back;
}

} // namespace flowfront
