#include "solver/expand/expansion.h"
#include "solver/flow/graph_tools.h"
#include "solver/generate/dice.h"
#include "solver/io/text.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

Preset netgenPreset(std::string name, const NetgenParameters& p) {
    return {std::move(name), fmt::format("NETGEN, {} nodes, {} arcs, supply {}", p.nodes, p.arcs, p.supply), p};
}

std::vector<Preset> makePresets() {
    std::vector<Preset> all;
    // Raith and Ehrgott, table 1: nodes, sources, sinks, supply, transshipment sources and sinks.
    constexpr std::array<std::array<int, 6>, 4> kSizes{
        {{20, 9, 7, 90, 4, 3}, {40, 18, 14, 180, 9, 7}, {60, 27, 21, 270, 14, 10}, {80, 35, 38, 350, 17, 14}}};
    for (const char series : {'N', 'F'}) {
        for (int index = 0; index < 12; ++index) {
            const auto& size = kSizes[index / 3];
            all.push_back(netgenPreset(fmt::format("{}{:02}", series, index + 1),
                                       {size[0], size[0] * (3 + index % 3), size[1], size[2],
                                        series == 'N' ? size[3] : 100, size[4], size[5]}));
        }
    }
    // Eusébio, Figueira and Ehrgott, table 3. It does not give transshipment nodes; the densest classes need them.
    constexpr std::array<std::array<int, 6>, 6> kPrimalDual{{{40, 5, 4, 20, 30, 20},
                                                             {100, 7, 5, 30, 30, 30},
                                                             {300, 8, 12, 25, 25, 30},
                                                             {600, 12, 14, 20, 30, 40},
                                                             {1000, 15, 15, 25, 25, 40},
                                                             {1400, 20, 20, 20, 20, 40}}};
    for (int index = 1; index <= 6; ++index) {
        const auto& row = kPrimalDual[index - 1];
        all.push_back(netgenPreset(fmt::format("P{}50", index), {10 * index,
                                                                 row[0],
                                                                 row[1],
                                                                 row[2],
                                                                 100 * (index == 6 ? 8 : index),
                                                                 row[1] / 2,
                                                                 row[2] / 2,
                                                                 100,
                                                                 row[5],
                                                                 {row[3], row[4]}}));
    }
    // Raith and Ehrgott, table 2.
    constexpr std::array<GridParameters, 12> kGrids{{{4, 5},
                                                     {5, 8},
                                                     {6, 10},
                                                     {8, 10},
                                                     {6, 10, 100, 75},
                                                     {6, 10, 100, 100},
                                                     {6, 10, 25},
                                                     {6, 10, 50},
                                                     {8, 10, 100, 75},
                                                     {8, 10, 100, 100},
                                                     {8, 10, 25},
                                                     {8, 10, 50}}};
    for (const GridParameters& grid : kGrids)
        all.push_back({fmt::format("G{:02}", &grid - kGrids.data() + 1),
                       fmt::format("grid of {}×{}, costs to {}, capacities to {}", grid.height, grid.width,
                                   grid.mostCost, grid.mostCapacity),
                       grid});
    all.push_back(
        {"steady", "streets over time, costs constant", StreetParameters{4, StreetParameters::Costs::Steady}});
    all.push_back(
        {"rush", "streets over time, dearer in a rush hour", StreetParameters{4, StreetParameters::Costs::Rush}});
    all.push_back({"varying", "streets over time, costs new at each step",
                   StreetParameters{4, StreetParameters::Costs::Varying}});
    for (const auto& [size, freight] :
         {std::pair{"small", FreightParameters{2, 3, 6, 5}}, {"medium", {}}, {"large", {8, 30, 1000, 53}}})
        all.push_back({fmt::format("freight-{}", size),
                       fmt::format("freight to {} customers for {} weeks", freight.customers, freight.horizon - 1),
                       freight});
    for (const auto& [name, place] :
         {std::pair{"village", EvacuationParameters{5, 16, 20'000}}, {"town", {}}, {"city", {30, 300, 45'000}}})
        all.push_back(
            {name, fmt::format("evacuation of {} people over {}×{} crossings", place.people, place.size, place.size),
             place});
    all.push_back({"suburb", "evacuation of 36000 cars from nearly all of 50×50 junctions, before a fire",
                   EvacuationParameters{50, 2300, 36'000, {}, true}});
    all.push_back({"valley", "a map of a town with 2400 cars, whose districts, exits and fire are layers",
                   EvacuationParameters{.size = 11, .zones = 4, .people = 2400, .isMap = true}});
    return all;
}

} // namespace

bool hasFlow(const Network& network) {
    const ScaledNetwork scaled = scaleNetwork(network);
    return maximumFlow(expand(scaled).problem, {}).shortfall == 0;
}

std::span<const Preset> presets() {
    static const std::vector<Preset> all = makePresets();
    return all;
}

const Preset* findPreset(std::string_view name) {
    for (const Preset& preset : presets())
        if (lowerCased(preset.name) == lowerCased(name))
            return &preset;
    return nullptr;
}

Network generate(const GeneratorParameters& parameters, std::uint64_t seed) {
    Dice dice(seed);
    Network network;
    if (const auto* netgen = std::get_if<NetgenParameters>(&parameters))
        network = generateNetgen(*netgen, dice);
    else if (const auto* grid = std::get_if<GridParameters>(&parameters))
        network = generateGrid(*grid, dice);
    else if (const auto* freight = std::get_if<FreightParameters>(&parameters))
        network = generateFreight(*freight, dice);
    else if (const auto* evacuation = std::get_if<EvacuationParameters>(&parameters))
        network = generateEvacuation(*evacuation, dice);
    else
        network = generateStreets(std::get<StreetParameters>(parameters), dice);
    network.name = fmt::format("{}, {} nodes, seed {}",
                               std::array{"NETGEN", "Grid", "Streets", "Freight", "Evacuation"}[parameters.index()],
                               network.nodes.size(), seed);
    return network;
}

} // namespace flowfront
