// The options for reading a network, which most subcommands share.

#include "app/cli/command.h"

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study.h"
#include "solver/io/fit_numbers.h"
#include "solver/io/network_json.h"
#include "solver/map/layers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront::cli {
namespace {

constexpr const char* kReadingGroup = "Reading";

/// The flag of each setting. Tables and Columns stand for many flags, and so have none.
constexpr auto kFlagsOfSettings = std::to_array<std::pair<Setting, const char*>>({
    {Setting::Horizon, "--horizon"},
    {Setting::TimeStep, "--time-step"},
    {Setting::TimeUnit, "--time-unit"},
    {Setting::TravelTimeUnit, "--travel-time-unit"},
    {Setting::TimeRounding, "--round-times"},
    {Setting::CapacityPeriod, "--capacity-period"},
    {Setting::CapacityRounding, "--round-capacities"},
    {Setting::NodeTable, "--nodes"},
    {Setting::Trips, "--trips"},
    {Setting::Origin, "--origin"},
    {Setting::Share, "--share"},
    {Setting::TwoWay, "--two-way"},
    {Setting::DecimalMark, "--decimal"},
    {Setting::Encoding, "--encoding"},
    {Setting::ArcsTable, "--arcs-table"},
    {Setting::IdColumn, "--id-column"},
    {Setting::SupplyColumn, "--supply-column"},
    {Setting::PeriodColumn, "--period-column"},
    {Setting::Cost1Column, "--cost1-column"},
    {Setting::Cost2Column, "--cost2-column"},
    {Setting::Flows, "--flows"},
    {Setting::People, "--people"},
    {Setting::PeopleColumn, "--people-column"},
    {Setting::Exits, "--exits"},
    {Setting::Hazard, "--hazard"},
    {Setting::HazardTimeColumn, "--hazard-time-column"},
    {Setting::ClosedRoads, "--close-roads"},
    {Setting::ClipPeople, "--clip-people"},
    {Setting::FillHazard, "--fill-hazard"},
    {Setting::DefaultTransit, "--default-transit"},
    {Setting::SuppliesAreLimits, "--supplies-are-limits"},
    {Setting::TravelMode, "--by"},
    {Setting::RoadClasses, "--road-classes"},
    {Setting::Area, "--area"},
});

/// The values of --fix.
const std::vector<std::pair<std::string, Caution::Kind>> kFixNames{{"waiting", Caution::Kind::WaitingBypassed},
                                                                   {"queues", Caution::Kind::RatesOutOfStep}};

/// An option that takes one value each time it is given.
CLI::Option* addRepeated(CLI::App& command, const std::string& name,
                         const std::function<void(const std::string&)>& take, const std::string& description) {
    return command.add_option_function<std::string>(name, take, description)->trigger_on_parse();
}

/// The chosen plan stays with it.
Network scenarioNamed(Network base, const std::string& name) {
    const Study study = takeStudy(base);
    Network network = withEdits(base, study.scenarios[scenarioIn(study, name)].edits);
    putStudy(network, {study.choice});
    return network;
}

void declareTables(CLI::App& command, ImportOptions& options) {
    constexpr const char* kGroup = "Tables and columns (the command \"tables\" lists them)";
    for (const TableRole role : kTableRoles) {
        const std::string name(toString(role));
        const auto choose = [&options, role](const std::string& table) { options.tables[table].role = role; };
        addRepeated(command, "--" + name + "-table", choose,
                    role == TableRole::Unused ? "A sheet or block to leave out"
                                              : "The sheet, block or range that gives " + name)
            ->group(kGroup)
            ->type_name("NAME");
    }
    std::set<Column> declared;
    for (const TableKind kind : {TableKind::Arcs, TableKind::Nodes}) {
        for (const Column column : allColumnsOf(kind)) {
            const std::string name(toString(column));
            const auto choose = [&options, column](const std::string& header) { options.columns[column] = header; };
            if (declared.insert(column).second)
                command
                    .add_option_function<std::string>("--" + name + "-column", choose, "The column that gives " + name)
                    ->group(kGroup)
                    ->type_name("HEADER");
        }
    }
    const auto chooseInTable = [&options, declared](const std::string& text) {
        for (const Column column : declared)
            if (const std::string mark = fmt::format(":{}=", toString(column)); text.find(mark) != std::string::npos) {
                options.tables[text.substr(0, text.find(mark))].columns[column] =
                    text.substr(text.find(mark) + mark.size());
                return;
            }
        throw CLI::ValidationError("--column", inQuotes(text) + " is not like Sites:supply=Output");
    };
    addRepeated(command, "--column", chooseInTable, "The same for one table alone")
        ->group(kGroup)
        ->type_name("NAME:WHAT=HEADER");
}

void declareTime(CLI::App& command, ImportOptions& options) {
    const auto grouped = [](CLI::Option* option, const char* type) { option->group("Time")->type_name(type); };
    const auto time = [](const std::string& value) { return toTime(Decimal::parse(value).value()); };
    grouped(addParsed(command, "--horizon", options.horizon, time, "Set the horizon"), "T");
    grouped(addParsed(command, "--default-transit", options.defaultTransit, time,
                      "The steps that an arc takes if no table gives its transit (1)"),
            "N");
    command
        .add_flag("--supplies-from-first-period", options.suppliesFromFirstPeriod,
                  "Nothing is supplied before the first period that the tables name")
        ->group("Time");
    const auto objective = [](const std::string& value) { return toObjective(Decimal::parse(value).value()); };
    grouped(addParsed(command, "--time-objective", options.timeObjective, objective,
                      "This objective is elapsed time, waiting included"),
            "1|2");
    const auto step = [&options](const std::string& value) {
        options.roundsTransits = true;
        return Decimal::parse(value);
    };
    grouped(addParsed(command, "--time-step", options.timeStep, step,
                      "The length of a time step; travel times are rounded to whole steps"),
            "N");
    grouped(addParsed(command, "--time-unit", options.timeUnit, parseTimeUnit,
                      "The unit of a time step, from second to year"),
            "UNIT");
    grouped(addParsed(command, "--travel-time-unit", options.travelTimeUnit, parseTimeUnit,
                      "The unit of the file's travel times (as it says, or else that of a step)"),
            "UNIT");
    const auto text = [](const std::string& value) { return value; };
    grouped(
        addParsed(command, "--start-time", options.startTime, text, "What time 0 is called, as 14:30, 2026-03-02 or 1"),
        "START");
    addChoice<std::optional<TimeRounding>, TimeRounding>(
        command, "--round-times", options.timeRounding, {{"up", TimeRounding::Up}, {"routes", TimeRounding::Routes}},
        "Each travel time up (the default), or so that the errors cancel along routes")
        ->group("Time");
    grouped(addParsed(command, "--capacity-period", options.capacityPeriod, Decimal::parse,
                      "The time that roads' capacities are for, in the unit of a step (an hour)")
                ->each([&options](const std::string&) { options.isCapacityPeriodChosen = true; }),
            "N");
    addChoice<Rounding, Rounding>(command, "--round-capacities", options.capacityRounding,
                                  {{"down", Rounding::Down},
                                   {"nearest", Rounding::Nearest},
                                   {"up", Rounding::Up},
                                   {"none", Rounding::None},
                                   {"spread", Rounding::Spread}},
                                  "How a rate becomes whole in each step (down); spread makes 2, 3, 2, 3 of 2.5")
        ->each([&options](const std::string&) { options.isCapacityRoundingChosen = true; })
        ->group("Time");
}

void declareStreets(CLI::App& command, ImportOptions& options) {
    constexpr const char* kGroup = "Streets";
    declareTravelMode(command, options.travelMode)->group(kGroup);
    const auto readClasses = [&options](const std::string& path) { options.roadClasses = loadRoadClasses(path); };
    command
        .add_option_function<std::string>("--road-classes", readClasses,
                                          "Speeds and capacities by class, as the command \"road-classes\" prints them")
        ->group(kGroup)
        ->type_name("FILE");
    addParsed(command, "--area", options.area, parseArea, "Read only this part of a map, in degrees")
        ->group(kGroup)
        ->type_name("WEST,SOUTH,EAST,NORTH");
}

void declareLayers(CLI::App& command, ImportOptions& options) {
    const auto grouped = [](CLI::Option* option, const char* type) {
        return option->group("Evacuation from a map")->type_name(type);
    };
    const auto layerOf = [](std::optional<LayerFile>& file) -> LayerFile& { return file ? *file : file.emplace(); };
    const auto addLayer = [&](const char* name, std::optional<LayerFile>& file, const char* description) {
        const auto take = [&file, layerOf](const std::string& path) { layerOf(file).path = path; };
        return grouped(command.add_option_function<std::string>(name, take, description), "LAYER");
    };
    const auto addColumn = [&](const char* name, std::optional<LayerFile>& file, const char* description) {
        const auto take = [&file, layerOf](const std::string& column) { layerOf(file).column = column; };
        return grouped(command.add_option_function<std::string>(name, take, description), "NAME");
    };
    CLI::Option* people = addLayer("--people", options.people, "Points or areas where people are at time 0");
    addColumn("--people-column", options.people, "... and the column that counts them")->needs(people);
    command
        .add_flag("--clip-people", options.clipsPeople, "... only the part of each area that lies among the streets")
        ->needs(people)
        ->group(people->get_group());
    // Names of nodes have no ending, or none that a layer has.
    const auto addExits = [&options, layerOf](const std::string& text) {
        const std::string ending = lowerCased(std::filesystem::path(text).extension().string());
        if (isOneOf(ending, ".geojson .json .shp .zip .gpkg .kml .kmz .fgb .csv .tsv"))
            layerOf(options.exitLayer).path = text;
        else
            for (const std::string_view name : splitAt(text, ','))
                options.exits.emplace_back(trimmed(name));
    };
    CLI::Option* exits =
        grouped(addRepeated(command, "--exits", addExits,
                            "Points, safe areas or nodes that take any amount, in place of the demands; "
                            "with --trips, all trips out go to them"),
                "LAYER|ID,ID");
    addColumn("--exit-capacity-column", options.exitLayer, "... and the column that limits each shelter")->needs(exits);
    CLI::Option* hazard = addLayer("--hazard", options.hazard, "Areas that are dangerous");
    addColumn("--hazard-time-column", options.hazard, "... and the column with the minute from which each is")
        ->needs(hazard);
    command
        .add_flag("--fill-hazard", options.fillsHazard,
                  "... with all the ground between them, as for sightings of a fire")
        ->needs(hazard)
        ->group(hazard->get_group());
    grouped(addParsed(command, "--hazard-margin", options.hazardMargin, Decimal::parse, "... and so far around them"),
            "METRES")
        ->needs(hazard);
    command.add_flag("--close-roads", options.closesRoads, "The hazard closes the roads inside it")
        ->group("Evacuation from a map");
}

void noteIdleOptions(const Input& input, LoadedNetwork& loaded) {
    const auto note = [&](Setting option, bool isGiven, std::string_view name) {
        if (isGiven && loaded.idleOptions.contains(option))
            loaded.notes.push_back(fmt::format("{} has no effect: {}.", name, loaded.idleOptions.at(option)));
    };
    for (const auto& [setting, flag] : kFlagsOfSettings)
        if (loaded.idleOptions.contains(setting))
            note(setting, input.declaredOn && input.declaredOn->count(flag) > 0, flag);
    for (const auto& choice : input.options.columns)
        note(Setting::Columns, true, fmt::format("--{}-column", toString(choice.first)));
    for (const auto& choice : input.options.tables)
        note(Setting::Tables, true, "The choice of the table " + inQuotes(choice.first));
}

/// The text as one word for a shell.
std::string quotedForShell(const std::string& text) {
    std::string quoted;
    for (const char letter : text)
        quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    return "'" + quoted + "'";
}

/// The flags that make the change of a doubt's fix.
std::string flagsOfFix(const ImportDoubt& doubt) {
    ImportOptions fixed;
    doubt.applyFix(fixed);
    std::vector<std::string> flags;
    if (fixed.defaultTransit)
        flags.push_back(fmt::format("--default-transit {}", *fixed.defaultTransit));
    if (fixed.suppliesAreLimits)
        flags.emplace_back("--supplies-are-limits");
    if (fixed.suppliesFromFirstPeriod)
        flags.emplace_back("--supplies-from-first-period");
    for (const auto& [table, choice] : fixed.tables) {
        if (choice.role)
            flags.push_back(fmt::format("--{}-table {}", toString(*choice.role), quotedForShell(table)));
        for (const auto& [column, header] : choice.columns)
            flags.push_back("--column " + quotedForShell(fmt::format("{}:{}={}", table, toString(column), header)));
    }
    return fmt::format("{}", fmt::join(flags, " "));
}

/// The note with the flag that acts on it, if there is one.
std::string withAdvice(const std::string& note, const LoadedNetwork& loaded) {
    if (const auto doubt = std::ranges::find(loaded.doubts, note, &ImportDoubt::text);
        doubt != loaded.doubts.end() && doubt->applyFix)
        return fmt::format("{} To {}{}, give {}.", note, lowerCased(doubt->fix.substr(0, 1)), doubt->fix.substr(1),
                           flagsOfFix(*doubt));
    const auto advised = loaded.settingsOfNotes.find(note);
    return advised == loaded.settingsOfNotes.end() ? note : withFlag(note, advised->second);
}

/// Makes the fixes that were asked for, and notes the cautions that remain, each with the option that would fix it.
void heedCautions(const std::set<Caution::Kind>& fixes, LoadedNetwork& loaded) {
    std::set<Caution::Kind> unused = fixes;
    for (const Caution& caution : findCautions(loaded.network)) {
        if (unused.erase(caution.kind) > 0) {
            applyFix(loaded.network, caution);
            continue;
        }
        const auto named = std::ranges::find(kFixNames, caution.kind, &std::pair<std::string, Caution::Kind>::second);
        std::erase(loaded.notes, caution.text);
        loaded.notes.push_back(caution.fix.empty() ? caution.text
                                                   : fmt::format("{} To {}, give {}.", caution.text, caution.fix,
                                                                 named == kFixNames.end() ? "--round-times routes"
                                                                                          : "--fix " + named->first));
    }
    for (const auto& [name, kind] : kFixNames)
        if (unused.contains(kind))
            loaded.notes.push_back(fmt::format("--fix {} has no effect: the network does not need it.", name));
}

} // namespace

std::size_t scenarioIn(const Study& study, const std::string& name) {
    if (const std::optional<std::size_t> found = study.find(name))
        return *found;
    std::vector<std::string> names;
    names.reserve(study.scenarios.size());
    for (const StudyScenario& scenario : study.scenarios)
        names.push_back(inQuotes(scenario.name));
    throw InputError(fmt::format("there is no scenario {}; it has {}", inQuotes(name), fmt::join(names, ", ")));
}

CLI::Option* declareTravelMode(CLI::App& command, std::optional<TravelMode>& mode) {
    return addChoice<std::optional<TravelMode>, TravelMode>(command, "--by", mode,
                                                            {{"car", TravelMode::Car}, {"foot", TravelMode::Foot}},
                                                            "How the streets are travelled (car)");
}

std::string withFlag(std::string message, std::optional<Setting> setting) {
    for (const auto& [known, flag] : kFlagsOfSettings)
        if (known == setting)
            message.insert(message.size() - (message.ends_with('.') ? 1 : 0),
                           known == Setting::DecimalMark ? " (--decimal point or --decimal comma)"
                                                         : fmt::format(" ({})", flag));
    return message;
}

void Input::declare(CLI::App& command) {
    declaredOn = &command;
    command.add_option("FILE", path, "A network: " + endingList(FormatUse::Read))->required();
    const auto grouped = [](CLI::Option* option, const char* type) { option->group(kReadingGroup)->type_name(type); };
    const auto text = [](const std::string& value) { return value; };
    const auto addFile = [this](const std::string& file) {
        if (options.nodesFile)
            options.moreFiles.emplace_back(file);
        else
            options.nodesFile = file;
    };
    grouped(
        addRepeated(command, "--nodes", addFile, "A node table (id,supply,x,y), or TNTP coordinates; may be repeated"),
        "FILE");
    grouped(addRepeated(command, "--trips", addFile, "TNTP: a file of trips, which gives the supplies"), "FILE");
    grouped(addParsed(command, "--origin", options.origin, text, "... from this zone alone"), "ID");
    CLI::Option* source =
        addParsed(command, "--source", options.source, text, "Replace the supplies by one from this node");
    CLI::Option* sink = addParsed(command, "--sink", options.sink, text, "... to this node");
    CLI::Option* amount = addParsed(command, "--amount", options.amount, Decimal::parse, "... of this amount");
    grouped(source->needs(sink, amount), "ID");
    grouped(sink->needs(source, amount), "ID");
    grouped(amount->needs(source, sink), "N");
    grouped(addParsed(command, "--share", options.share, parseShare,
                      "The share of the trips that has to reach --exits, as 25%"),
            "SHARE");
    grouped(addParsed(command, "--scenario", scenario, text, "A scenario that is saved with the network"), "NAME");
    CLI::Option* refreshing = command.add_flag(
        "--refresh", refreshes, "First bring in what has changed in the files that it was imported from");
    refreshing->group(kReadingGroup);
    addPreference(command, preference)->needs(refreshing)->group(kReadingGroup);
    const auto addFixes = [this](const std::string& names) {
        for (const std::string_view name : splitAt(names, ',')) {
            const auto found =
                std::ranges::find(kFixNames, lowerCased(name), &std::pair<std::string, Caution::Kind>::first);
            if (found == kFixNames.end())
                throw CLI::ValidationError("--fix", inQuotes(name) + " is not one of waiting|queues");
            fixes.insert(found->second);
        }
    };
    grouped(addRepeated(command, "--fix", addFixes, "Make the change that a warning offers"), "waiting|queues");
    declareStreets(command, options);
    declareLayers(command, options);
    declareTime(command, options);
    declareTables(command, options);
    command.add_flag("--supplies-are-limits", options.suppliesAreLimits, "Supplies need not be used up")
        ->group(kReadingGroup);
    command.add_flag("--two-way", options.twoWay, "Each arc of a table, graph or map also leads back")
        ->group(kReadingGroup);
    grouped(command.add_option("--decimals", options.decimals, "Round costs and amounts to so many places")
                ->check(CLI::Range(0, kMostDecimals).description("")),
            "N");
    addChoice<std::optional<DecimalMark>, DecimalMark>(command, "--decimal", options.decimalMark,
                                                       {{"point", DecimalMark::Point}, {"comma", DecimalMark::Comma}},
                                                       "The decimal mark, for numbers such as 1,234")
        ->group(kReadingGroup);
    grouped(command.add_option("--encoding", options.encoding, "For text that is neither Unicode nor Windows-1252"),
            "NAME");
}

LoadedNetwork Input::loadWithFormat() const {
    const auto refreshed = [&] {
        Refreshed result = refreshedFile(path, {}, preference, std::cerr);
        putSource(result.base, result.source, {});
        putStudy(result.base, result.study);
        return naming([&] { return readNetwork(writeNetworkJson(result.base), Format::Json, options); });
    };
    LoadedNetwork loaded = refreshes ? refreshed() : loadNetwork(path, options);
    if (scenario) {
        for (const std::string& note : describeLayers(loaded.network))
            std::erase(loaded.notes, note);
        loaded.network = naming([&] { return scenarioNamed(std::move(loaded.network), *scenario); });
        const Notes notes = describeLayers(loaded.network);
        loaded.notes.insert(loaded.notes.begin(), notes.begin(), notes.end());
    }
    for (std::string& note : loaded.notes)
        note = withAdvice(note, loaded);
    noteIdleOptions(*this, loaded);
    naming([&] { heedCautions(fixes, loaded); });
    for (const std::string& line : loaded.summary)
        std::cerr << path << ": " << line << '\n';
    printWarnings(path, loaded.notes);
    return loaded;
}

std::vector<std::filesystem::path> Input::furtherFiles() const {
    std::vector<std::filesystem::path> files = options.moreFiles;
    if (options.nodesFile)
        files.emplace_back(*options.nodesFile);
    for (const std::optional<LayerFile>& layer : {options.people, options.exitLayer, options.hazard})
        if (layer)
            files.push_back(layer->path);
    return files;
}

} // namespace flowfront::cli
