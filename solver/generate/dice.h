#pragma once

#include "solver/generate/generate.h"
#include "solver/model/error.h"

#include <random>

namespace flowfront {

/// Random whole numbers that are the same on every platform. It uses a standard engine but no standard distribution,
/// since those differ between libraries.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}
    int between(int least, int most) {
        return least + static_cast<int>(engine_() % static_cast<std::uint64_t>(most - least + 1));
    }

private:
    std::mt19937_64 engine_;
};

inline void requireWithin(const char* what, std::int64_t value, std::int64_t least, std::int64_t most) {
    if (value < least || value > most)
        throw InputError(std::string(what) + " must be from " + std::to_string(least) + " to " + std::to_string(most) +
                         ", not " + std::to_string(value));
}

Network generateNetgen(const NetgenParameters& parameters, Dice& dice);
Network generateGrid(const GridParameters& parameters, Dice& dice);
Network generateStreets(const StreetParameters& parameters, Dice& dice);
Network generateFreight(const FreightParameters& parameters, Dice& dice);
Network generateSuburb(const EvacuationParameters& parameters, Dice& dice);
Network generateValley(const EvacuationParameters& parameters, Dice& dice);
Network generateEvacuation(const EvacuationParameters& parameters, Dice& dice);

/// Whether all supplies and demands can be met.
bool hasFlow(const Network& network);

} // namespace flowfront
