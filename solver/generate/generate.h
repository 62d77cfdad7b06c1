#pragma once

// Random networks. The same parameters and seed give the same network on every platform, and it is feasible.
// All throw InputError for parameters that are inconsistent or past a limit.

#include "solver/model/network.h"

#include <span>
#include <variant>

namespace flowfront {

inline constexpr int kMaxGeneratedArcs = 5'000'000;

/// After NETGEN (Klingman, Napier and Stutz), with a second cost drawn like the first. If the arcs that guarantee
/// feasibility are more than `arcs`, the network has just those.
struct NetgenParameters {
    int nodes = 40;
    int arcs = 200;
    int sources = 18;
    int sinks = 14;
    int supply = 180;
    int transshipmentSources = 9;
    int transshipmentSinks = 7;
    int mostCost = 100;
    int mostCapacity = 50;
    /// The share of the arcs that guarantee feasibility which get the highest cost, in percent, for each objective.
    std::array<int, 2> dearSkeleton{};
};

/// Raith and Ehrgott's static grids, in which any node may have a supply or a demand.
struct GridParameters {
    int height = 4;
    int width = 5;
    int mostCost = 100;
    int mostCapacity = 50;
    int supply = 100;
};

/// A square of streets over time. Flow waits at two corners from time 0, and is due at the far side.
struct StreetParameters {
    enum class Costs { Steady, Rush, Varying };

    int size = 4;
    Costs costs = Costs::Steady;
    std::optional<int> amount{};   ///< From each corner. By default it grows with the size.
    std::optional<Time> horizon{}; ///< By default it grows with the size, and is enough. One that is given may not be.
};

/// Weekly freight in euros and kilograms of CO2: from plants to depots by truck or rail, and on to customers by diesel
/// or electric van. Depots can store.
struct FreightParameters {
    int plants = 4;
    int depots = 10;
    int customers = 100;
    Time horizon = 14; ///< Customers have a demand in each week from the second on.
};

/// A town's roads by the minute. People wait in zones from time 0 and must reach one of three exits; the second cost
/// is their exposure to a hazard.
struct EvacuationParameters {
    int size = 20; ///< Crossings along a side.
    int zones = 36;
    int people = 25'000;
    std::optional<Time> horizon{}; ///< By default it is enough. One that is given may not be.
};

using GeneratorParameters =
    std::variant<NetgenParameters, GridParameters, StreetParameters, FreightParameters, EvacuationParameters>;

struct Preset {
    std::string name;
    std::string description;
    GeneratorParameters parameters;
};

/// N01–N12, F01–F12, P150–P650, G01–G12; steady, rush and varying; freight-small, -medium and -large; village,
/// town and city.
std::span<const Preset> presets();
/// Null if there is none. Letter case is ignored.
const Preset* findPreset(std::string_view name);

Network generate(const GeneratorParameters& parameters, std::uint64_t seed);

} // namespace flowfront
