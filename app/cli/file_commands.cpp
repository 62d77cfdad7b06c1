// convert and generate.

#include "app/cli/command.h"

#include "solver/generate/generate.h"

namespace flowfront::cli {
namespace {

struct ConvertArguments {
    Input input;
    std::string output;
    std::optional<std::string> nodesOutput;
};

ExitCode runConvert(const ConvertArguments& arguments, const Program& /*program*/) {
    for (const auto& input :
         {std::optional<std::filesystem::path>(arguments.input.path), arguments.input.options.nodesFile})
        for (const auto& output : {std::optional(arguments.output), arguments.nodesOutput})
            if (std::error_code missing;
                input && output && formatOfEnding(*input) != Format::Json && equivalent(*input, *output, missing))
                throw std::invalid_argument(*output + " is also read; writing it would lose whatever is not imported");
    const Network network = arguments.input.load();
    printWarnings(arguments.output, saveNetwork(network, arguments.output, arguments.nodesOutput));
    return ExitCode::Complete;
}

struct GenerateArguments {
    std::string kind;
    std::string preset;
    std::optional<std::uint64_t> seed;
    std::string output;
    std::map<std::string, std::optional<int>> numbers;
};

GeneratorParameters presetOf(const GenerateArguments& arguments) {
    const std::string kind = lowerCased(arguments.kind);
    const std::map<std::string, GeneratorParameters> kinds{{"netgen", NetgenParameters{}},
                                                           {"grid", GridParameters{}},
                                                           {"street", StreetParameters{}},
                                                           {"freight", FreightParameters{}},
                                                           {"evacuation", EvacuationParameters{}}};
    if (kinds.contains(kind) && arguments.preset.empty())
        return kinds.at(kind);
    const std::string& name = kinds.contains(kind) ? arguments.preset : arguments.kind;
    const Preset* preset = findPreset(name);
    if (!preset)
        preset = findPreset(kind + "-" + name);
    if (!preset ||
        (kinds.contains(kind) ? kinds.at(kind).index() != preset->parameters.index() : !arguments.preset.empty()))
        throw std::invalid_argument(inQuotes(name) +
                                    " is no kind, or no preset of that kind; generate --help lists them");
    return preset->parameters;
}

GeneratorParameters parametersOf(const GenerateArguments& arguments) {
    GeneratorParameters parameters = presetOf(arguments);
    auto numbers = arguments.numbers;
    const auto take = [&](const char* name, auto& value) {
        if (const std::optional<int> given = std::exchange(numbers[name], std::nullopt))
            value = *given;
    };
    if (auto* netgen = std::get_if<NetgenParameters>(&parameters)) {
        // The class keeps its shape at another size.
        const std::int64_t before = netgen->nodes;
        take("nodes", netgen->nodes);
        for (int* value : {&netgen->arcs, &netgen->sources, &netgen->sinks, &netgen->supply})
            *value = static_cast<int>(
                std::clamp<std::int64_t>(*value * std::int64_t{netgen->nodes} / before, 1, 1'000'000'000));
        const NetgenParameters scaled = *netgen;
        take("arcs", netgen->arcs);
        take("sources", netgen->sources);
        take("sinks", netgen->sinks);
        if (netgen->nodes != before || netgen->sources != scaled.sources || netgen->sinks != scaled.sinks) {
            netgen->transshipmentSources = netgen->sources / 2;
            netgen->transshipmentSinks = netgen->sinks / 2;
        }
        take("supply", netgen->supply);
        take("max-cost", netgen->mostCost);
        take("max-capacity", netgen->mostCapacity);
    } else if (auto* grid = std::get_if<GridParameters>(&parameters)) {
        take("height", grid->height);
        take("width", grid->width);
        take("supply", grid->supply);
        take("max-cost", grid->mostCost);
        take("max-capacity", grid->mostCapacity);
    } else if (auto* freight = std::get_if<FreightParameters>(&parameters)) {
        take("plants", freight->plants);
        take("depots", freight->depots);
        take("customers", freight->customers);
        take("horizon", freight->horizon);
    } else if (auto* evacuation = std::get_if<EvacuationParameters>(&parameters)) {
        take("size", evacuation->size);
        evacuation->zones = static_cast<int>(
            std::min<std::int64_t>(evacuation->zones, std::int64_t{evacuation->size} * evacuation->size));
        take("zones", evacuation->zones);
        take("amount", evacuation->people);
        take("horizon", evacuation->horizon);
    } else {
        auto& streets = std::get<StreetParameters>(parameters);
        take("size", streets.size);
        take("amount", streets.amount);
        take("horizon", streets.horizon);
    }
    for (const auto& [name, value] : numbers)
        if (value)
            throw std::invalid_argument("--" + name + " does not apply to " + arguments.kind);
    return parameters;
}

ExitCode runGenerate(const GenerateArguments& arguments, const Program& /*program*/) {
    const Network network = generate(parametersOf(arguments), arguments.seed.value_or(1));
    Notes notes;
    if (arguments.output.empty())
        std::cout << writeNetwork(network, Format::Json, notes);
    else
        printWarnings(arguments.output, saveNetwork(network, arguments.output));
    return ExitCode::Complete;
}

} // namespace

void addFileCommands(Program& program) {
    const auto [convert, converting] =
        program.add("convert", "Write a network in another format, chosen by the ending", runConvert);
    converting->input.declare(*convert);
    convert->add_option("OUT", converting->output, ".json, .min, .csv, .tsv, .xlsx, .graphml or .dot")->required();
    convert->add_option("--nodes-out", converting->nodesOutput, "Also write the node table, as .csv or .tsv")
        ->type_name("FILE");

    const auto [generate, generating] = program.add("generate", "Make a random network", runGenerate);
    generate
        ->add_option("KIND", generating->kind, "netgen, grid, street, freight or evacuation; or a preset on its own")
        ->required();
    generate->add_option("PRESET,--preset", generating->preset,
                         "netgen: N01-N12, F01-F12, P150-P650; grid: G01-G12; street: steady, rush, varying; freight: "
                         "small, medium, large; evacuation: village, town, city");
    addCount(*generate, "--seed", generating->seed, "The same seed gives the same network (1)");
    generate->add_option("-o,--output", generating->output, "A file in any writable format (JSON on standard output)")
        ->type_name("FILE");
    for (const auto& [name, description] : std::initializer_list<std::pair<std::string, const char*>>{
             {"nodes", "netgen; the other numbers scale with it"},
             {"arcs", "netgen"},
             {"sources", "netgen"},
             {"sinks", "netgen"},
             {"supply", "netgen, grid"},
             {"max-cost", "netgen, grid"},
             {"max-capacity", "netgen, grid"},
             {"height", "grid"},
             {"width", "grid"},
             {"size", "street, evacuation: nodes along a side"},
             {"amount", "street: from each of two corners; evacuation: people"},
             {"horizon", "street, freight, evacuation"},
             {"plants", "freight"},
             {"depots", "freight"},
             {"customers", "freight"},
             {"zones", "evacuation"}})
        generate->add_option("--" + name, generating->numbers[name], description)
            ->type_name("N")
            ->group("Changes to the preset");
}

} // namespace flowfront::cli
