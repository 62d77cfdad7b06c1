#pragma once

// Random networks.

#include "solver/model/network.h"

#include <span>
#include <variant>

namespace flowfront {

/// The most arcs that a generated static network may have. The longest horizon of one over time is derived from it.
inline constexpr int kMaxGeneratedArcs = 5'000'000;

/// Static networks in the manner of NETGEN (Klingman, Napier and Stutz), with a second cost drawn like the first. If
/// the arcs that guarantee feasibility are more than `arcs`, the network has just those.
struct NetgenParameters {
    int nodes = 40;
    int arcs = 200;
    int sources = 18;
    int sinks = 14;
    int supply = 180;             ///< The supply of all sources together.
    int transshipmentSources = 9; ///< How many of the sources arcs may also enter.
    int transshipmentSinks = 7;   ///< How many of the sinks arcs may also leave.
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
    /// How costs vary over time: constant, higher in the middle third of the horizon, or drawn anew for each step.
    enum class Costs { Steady, Rush, Varying };

    int size = 4;
    Costs costs = Costs::Steady;
    std::optional<int> amount{}; ///< The supply at each of the two corners. By default it grows with the size.
    /// The default horizon grows with the size, and is long enough. One that is given may be too short.
    std::optional<Time> horizon{};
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
    int size = 20; ///< The number of crossings along one side of the town.
    int zones = 36;
    int people = 25'000;
    std::optional<Time> horizon{}; ///< The default horizon is long enough. One that is given may be too short.
    /// A town as a street map gives it: short streets, many of them dead ends, a few cars at each of `zones` junctions,
    /// elapsed time, and a fire that spreads.
    bool isSuburb = false;
    /// A town as a map, with its people, exits and a fire as layers. `zones` has no effect.
    bool isMap = false;
};

/// The parameters of any one generator. Their type selects the generator.
using GeneratorParameters =
    std::variant<NetgenParameters, GridParameters, StreetParameters, FreightParameters, EvacuationParameters>;

/// Parameters under a name, some of them those of published benchmarks.
struct Preset {
    std::string name;
    std::string description;
    GeneratorParameters parameters;
};

/// All presets: N01–N12, F01–F12, P150–P650, G01–G12; steady, rush and varying; freight-small, -medium and -large;
/// village, town, city, suburb and valley.
std::span<const Preset> presets();
/// The preset with this name; null if there is none. Letter case is ignored.
const Preset* findPreset(std::string_view name);

/// Generates a random network. The same parameters and seed give the same network on every platform. The network is
/// feasible, unless a horizon was given that is too short. Throws InputError for parameters that are inconsistent or
/// past a limit.
Network generate(const GeneratorParameters& parameters, std::uint64_t seed);

} // namespace flowfront
