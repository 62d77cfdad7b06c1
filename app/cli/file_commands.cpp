// convert, tables, road-classes, template and generate.

#include "app/cli/command.h"

#include "solver/generate/generate.h"
#include "solver/io/files.h"
#include "solver/io/template_workbook.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace flowfront::cli {
namespace {

struct ConvertArguments {
    Input input;
    std::string output;
    std::optional<std::string> nodesOutput;
};

template <class Render>
ExitCode writeRendered(const std::string& output, const Program& program, Render render) {
    program.willWrite(output);
    const NetworkFiles files = render();
    program.write(files);
    printWarnings(output, files.notes);
    return ExitCode::Complete;
}

/// A network file remembers what it was imported from, by paths from its own folder. No other format can.
void noteSource(const ConvertArguments& arguments, LoadedNetwork& loaded) {
    const Input& input = arguments.input;
    std::optional<Source> source =
        input.naming([&] { return takeSource(loaded.network, std::filesystem::path(input.path).parent_path()); });
    if (std::error_code unknown; followsSource(loaded.format) && std::filesystem::is_regular_file(input.path, unknown))
        source = sourceOf(input.path, input.options,
                          input.fixes.empty() ? loaded.network : loadNetwork(input.path, input.options).network);
    if (source && formatOfEnding(arguments.output) == Format::Json)
        putSource(loaded.network, *source, std::filesystem::absolute(arguments.output).parent_path());
}

ExitCode runConvert(const ConvertArguments& arguments, const Program& program) {
    if (arguments.nodesOutput && isSameFile(arguments.output, *arguments.nodesOutput))
        throw std::invalid_argument(arguments.output +
                                    " cannot hold both the arcs and the nodes; give --nodes-out a name of its own");
    const auto refuseToOverwrite = [&](const std::filesystem::path& input) {
        for (const auto& output : {std::optional(arguments.output), arguments.nodesOutput})
            if (std::error_code missing; output && equivalent(input, *output, missing))
                throw std::invalid_argument(*output + " is also read; writing it would lose whatever is not imported");
    };
    for (const std::filesystem::path& table : arguments.input.furtherFiles())
        refuseToOverwrite(table);
    if (formatOfEnding(arguments.input.path) != Format::Json)
        refuseToOverwrite(arguments.input.path);
    return writeRendered(arguments.output, program, [&] {
        LoadedNetwork loaded = arguments.input.loadWithFormat();
        if (loaded.format != Format::Json) // GeoJSON may end in .json too.
            refuseToOverwrite(arguments.input.path);
        noteSource(arguments, loaded);
        return renderNetwork(loaded.network, arguments.output, arguments.nodesOutput);
    });
}

ExitCode runTables(const Input& input, const Program& program) {
    const std::vector<TablePreview> tables = previewTables(input.path, input.options, 0);
    program.supervisor.commit();
    if (tables.empty())
        std::cout << "It holds a whole network, and no tables.\n";
    for (const TablePreview& table : tables) {
        std::cout << fmt::format("{}: {}{}, {} row{}{}\n", inQuotes(table.name), toString(table.role),
                                 table.isMatrix ? " as a matrix" : "", table.rowCount, table.rowCount == 1 ? "" : "s",
                                 table.isHidden ? ", hidden" : "");
        const Row& header = table.table.rows.front();
        for (std::size_t place = 0; place < header.cells.size() && !table.isMatrix && table.role != TableRole::Settings;
             ++place) {
            std::vector<std::string> uses;
            for (const auto& [column, used] : table.columns)
                if (used == place)
                    uses.emplace_back(toString(column));
            if (table.periodColumns.contains(place))
                uses.push_back(fmt::format("{} in one period", toString(table.periodColumns.at(place))));
            std::cout << fmt::format("  #{} {}{}{}\n", place + 1, inQuotes(header[place].text),
                                     uses.empty() ? "" : ": ", fmt::join(uses, ", "));
        }
    }
    return ExitCode::Complete;
}

ExitCode runRoadClasses(const std::optional<TravelMode>& mode, const Program& program) {
    program.supervisor.commit();
    std::cout << writeRoadClasses(roadClassesFor(mode.value_or(TravelMode::Car)));
    return ExitCode::Complete;
}

ExitCode runTemplate(const std::string& output, const Program& program) {
    if (lowerCased(std::filesystem::path(output).extension().string()) != ".xlsx")
        throw std::invalid_argument("the template is a workbook, so its name must end in .xlsx");
    if (std::error_code unknown; std::filesystem::exists(output, unknown))
        throw std::invalid_argument(output + " exists, and may have been filled in; give another name");
    return writeRendered(output, program, [&] { return NetworkFiles{{{output, templateWorkbook()}}, {}}; });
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
        constexpr std::int64_t kMostScaled = 1'000'000'000; // It fits an int.
        const std::int64_t before = netgen->nodes;
        take("nodes", netgen->nodes);
        for (int* value : {&netgen->arcs, &netgen->sources, &netgen->sinks, &netgen->supply})
            *value = static_cast<int>(
                std::clamp<std::int64_t>(*value * std::int64_t{netgen->nodes} / before, 1, kMostScaled));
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

ExitCode runGenerate(const GenerateArguments& arguments, const Program& program) {
    const auto make = [&] { return generate(parametersOf(arguments), arguments.seed.value_or(1)); };
    if (!arguments.output.empty())
        return writeRendered(arguments.output, program, [&] { return renderNetwork(make(), arguments.output); });
    Notes notes;
    const std::string json = writeNetwork(make(), Format::Json, notes);
    program.supervisor.commit();
    std::cout << json;
    return ExitCode::Complete;
}

} // namespace

void addFileCommands(Program& program) {
    const auto [convert, converting] =
        program.add("convert", "Write a network in another format, chosen by the ending", runConvert);
    converting->input.declare(*convert);
    convert->add_option("OUT", converting->output, endingList(FormatUse::Write))->required();
    convert
        ->add_option("--nodes-out", converting->nodesOutput,
                     "Also write the node table, as " + endingList(FormatUse::Table))
        ->type_name("FILE");

    const auto [tables, listing] =
        program.add("tables", "List a file's sheets and blocks, and how each column is read", runTables);
    listing->declare(*tables);

    const auto [classes, mode] = program.add(
        "road-classes", "Print the speeds and capacities that streets get by default, as CSV", runRoadClasses);
    declareTravelMode(*classes, *mode);

    const auto [blank, blankPath] =
        program.add("template", "Write a workbook for a supply plan, to fill in", runTemplate);
    blank->add_option("OUT", *blankPath, "A new .xlsx file")->required();

    const auto [generate, generating] = program.add("generate", "Make a random network", runGenerate);
    generate
        ->add_option("KIND", generating->kind, "netgen, grid, street, freight or evacuation; or a preset on its own")
        ->required();
    generate->add_option("PRESET,--preset", generating->preset,
                         "netgen: N01-N12, F01-F12, P150-P650; grid: G01-G12; street: steady, rush, varying; freight: "
                         "small, medium, large; evacuation: village, town, city, suburb, valley");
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
