#pragma once

#include "solver/model/units.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace flowfront::engine {

/// Lets a walk go below each (variable, costs) state only a few times. A hash collision merely skips a branch.
class VisitLimit {
public:
    /// The highest limit on visits, well within the bits that a slot has for its count.
    static constexpr int kMostVisits = 1 << 14;

    explicit VisitLimit(int most) : most_(static_cast<std::uint64_t>(most)), slots_(kFirstSlots) {}

    template <class Number>
    bool admit(Pair<Number> variable, Pair<Number> costs) {
        std::uint64_t hash = 0;
        for (const Number part : {variable.first, variable.second, costs.first, costs.second, Number{0}})
            hash = (hash ^ (hash >> 31)) * 0x9e3779b97f4a7c15 + static_cast<std::uint64_t>(part);
        std::uint64_t& slot = find(hash & ~kCountMask);
        if ((slot & kCountMask) >= most_)
            return false;
        used_ += slot == 0 ? 1 : 0;
        slot = (hash & ~kCountMask) | ((slot & kCountMask) + 1);
        if (2 * used_ > slots_.size())
            grow();
        return true;
    }

private:
    static constexpr std::uint64_t kCountMask = 0xffff;
    static constexpr std::size_t kFirstSlots = 1 << 10;
    /// The largest table, of 64 MB. A full table is emptied, which only lets states be visited again.
    static constexpr std::size_t kMostSlots = 1 << 23;

    std::uint64_t& find(std::uint64_t key) {
        std::size_t place = (key >> 32) & (slots_.size() - 1);
        while (slots_[place] != 0 && (slots_[place] & ~kCountMask) != key)
            place = (place + 1) & (slots_.size() - 1);
        return slots_[place];
    }
    void grow() {
        std::vector<std::uint64_t> old(std::min(4 * slots_.size(), kMostSlots));
        old.swap(slots_);
        if (old.size() == slots_.size()) {
            used_ = 0;
            return;
        }
        for (const std::uint64_t slot : old)
            if (slot != 0)
                find(slot & ~kCountMask) = slot;
    }

    std::uint64_t most_;
    std::vector<std::uint64_t> slots_;
    std::size_t used_ = 0;
};

} // namespace flowfront::engine
