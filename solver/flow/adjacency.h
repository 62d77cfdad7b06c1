#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace flowfront {

/// Values grouped by a small whole key, in two flat arrays.
template <class Value>
class Adjacency {
public:
    Adjacency() = default;

    /// list(add) must call add(key, value) for every entry. It is called twice and must say the same both times.
    template <class List>
    Adjacency(std::size_t keyCount, List list) : starts_(keyCount + 2) {
        list([&](std::size_t key, const Value&) { ++starts_[key + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        values_.resize(starts_.back());
        list([&](std::size_t key, const Value& value) { values_[starts_[key + 1]++] = value; });
    }

    std::span<const Value> operator[](std::size_t key) const {
        return {values_.data() + starts_[key], values_.data() + starts_[key + 1]};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<Value> values_;
};

} // namespace flowfront
