#include "solver/io/streets/meetings.h"

#include <charconv>
#include <cmath>

namespace flowfront {
namespace {

constexpr double kKeysPerUnit = 1e7;
constexpr int kHighestLevel = 100;

bool isTagSet(std::string_view value) {
    return !value.empty() && !isOneOf(lowerCased(value), "no f false n 0 building_passage");
}

} // namespace

PlaceKey keyOfPlace(Position place, bool inDegrees) {
    constexpr auto kFullTurn = static_cast<std::int64_t>(360 * kKeysPerUnit);
    const std::int64_t east = std::llround(place.x * kKeysPerUnit);
    return {inDegrees ? (east + kFullTurn) % kFullTurn : east, std::llround(place.y * kKeysPerUnit)};
}

int levelOf(const TagColumns& tags, const Row& row) {
    // QGIS also writes a column "layer", with the name of the layer that a feature is from.
    const std::string_view layer = tags.valueIn(row, {"layer"});
    int level = 0;
    const char* end = std::from_chars(layer.data(), layer.data() + layer.size(), level).ptr;
    if (level != 0 && level > -kHighestLevel && level < kHighestLevel &&
        isOneOf(layer.substr(end - layer.data()), " .0"))
        return level;
    return isTagSet(tags.valueIn(row, {"bridge"})) ? 1 : isTagSet(tags.valueIn(row, {"tunnel"})) ? -1 : 0;
}

void Meetings::settle() {
    std::sort(visits_.begin(), visits_.end(), [](const Visit& a, const Visit& b) { return a.key < b.key; });
    for (auto first = visits_.begin(); first != visits_.end();) {
        const auto end = std::find_if(first, visits_.end(), [&](const Visit& each) { return each.key != first->key; });
        if (end - first > 1)
            settlePlace({first, end});
        first = end;
    }
    visits_ = {};
}

/// A bridge ends where it comes down to the ground, so an end that no line of its own level continues is joined to the
/// nearest level. Where all lines end, nothing passes over anything.
void Meetings::settlePlace(std::span<const Visit> visits) {
    const PlaceKey key = visits.front().key;
    std::map<int, int> degrees;
    for (const Visit& visit : visits)
        degrees[visit.level] += visit.isEnd ? 1 : 2;
    std::vector<int> levels;
    for (const auto& [level, degree] : degrees)
        if (degree > 1)
            levels.push_back(level);
    if (levels.size() > 1 && !std::ranges::all_of(visits, &Visit::isEnd)) {
        std::ranges::stable_sort(levels, {}, [](int level) { return std::abs(level); });
        crossings_.emplace(key, std::move(levels));
    }
    std::set<int> decks;
    for (const Visit& visit : visits)
        if (const Spot spot = spotOf(key, visit.level); !decks.insert(spot.deck).second)
            shared_.insert(spot);
}

Meetings::Spot Meetings::spotOf(PlaceKey key, int level) const {
    const auto crossing = crossings_.find(key);
    if (crossing == crossings_.end())
        return {key};
    const std::vector<int>& levels = crossing->second;
    const int nearest = std::ranges::min(levels, {}, [level](int other) { return std::abs(other - level); });
    return {key, nearest == levels.front() ? 0 : nearest};
}

} // namespace flowfront
