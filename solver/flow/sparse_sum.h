#pragma once

#include <algorithm>
#include <vector>

namespace flowfront {

/// One entry for each key, in their order, with the sum of its values. Entries that cancel each other are left out.
template <class Entry, class Key, class Value>
std::vector<Entry> summedByKey(std::vector<Entry> entries, Key Entry::*key, Value Entry::*value) {
    std::sort(entries.begin(), entries.end(), [key](const Entry& a, const Entry& b) { return a.*key < b.*key; });
    std::size_t kept = 0;
    for (std::size_t next = 0; next < entries.size();) {
        Entry sum = entries[next++];
        // A partial sum in sorted order may wrap although the whole cannot, so the addition is one that may.
        for (; next < entries.size() && entries[next].*key == sum.*key; ++next)
            __builtin_add_overflow(sum.*value, entries[next].*value, &(sum.*value));
        if (sum.*value != 0)
            entries[kept++] = sum;
    }
    entries.resize(kept);
    return entries;
}

} // namespace flowfront
