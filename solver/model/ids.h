#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>

namespace flowfront {

/// A position in one particular list. Ids of different lists do not convert to each other.
template <class Tag>
class Id {
public:
    /// The default id is position 0. An id is not checked against its list, and does not follow an entry that moves.
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}
    constexpr std::uint32_t index() const { return index_; }
    friend constexpr auto operator<=>(Id, Id) = default;

private:
    std::uint32_t index_ = 0;
};

/// The ids 0..count-1, for a range-based for.
template <class SomeId>
class Ids {
public:
    struct Iterator {
        std::size_t index;
        SomeId operator*() const { return SomeId(index); }
        void operator++() { ++index; }
        bool operator!=(Iterator other) const { return index != other.index; }
    };

    explicit Ids(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// Positions in Network::nodes and Network::arcs.
using NodeId = Id<struct NodeTag>;
using ArcId = Id<struct ArcTag>;

/// A time step, 0..horizon. A static network has only time 0.
using Time = std::int32_t;

/// A node at one time.
struct NodeCopy {
    NodeId node;
    Time time = 0;
    friend auto operator<=>(const NodeCopy&, const NodeCopy&) = default;
};

/// An arc as entered at one time.
struct ArcCopy {
    ArcId arc;
    Time time = 0;
    friend auto operator<=>(const ArcCopy&, const ArcCopy&) = default;
};

} // namespace flowfront

/// Lets an id be the key of an unordered container.
template <class Tag>
struct std::hash<flowfront::Id<Tag>> {
    std::size_t operator()(flowfront::Id<Tag> id) const noexcept { return id.index(); }
};
