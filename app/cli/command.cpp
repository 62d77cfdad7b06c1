#include "app/cli/command.h"

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study.h"
#include "solver/io/fit_numbers.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>

namespace flowfront::cli {
namespace {

Decimal parseShare(std::string text) {
    const bool inPercent = text.ends_with('%');
    text.erase(text.find_last_not_of(inPercent ? "% " : " ") + 1);
    const Decimal number = Decimal::parse(text).value();
    if (number < 0 || number > (inPercent ? 100 : 1) || number.places() + 2 > Decimal::kMaxPlaces)
        throw InputError("expected a share from 0 to 1, or from 0% to 100%");
    return inPercent ? Decimal::scaled(number.units(), number.places() + 2) : number;
}

/// An option that takes one value each time it is given.
CLI::Option* addRepeated(CLI::App& command, const std::string& name,
                         const std::function<void(const std::string&)>& take, const std::string& description) {
    return command.add_option_function<std::string>(name, take, description)->trigger_on_parse();
}

/// The chosen plan stays with it.
Network scenarioNamed(Network base, const std::string& name) {
    const Study study = takeStudy(base);
    std::vector<std::string> names;
    names.reserve(study.scenarios.size());
    for (const StudyScenario& scenario : study.scenarios)
        names.push_back(inQuotes(scenario.name));
    const std::optional<std::size_t> found = study.find(name);
    if (!found)
        throw InputError(fmt::format("there is no scenario {}; it has {}", inQuotes(name), nameList(names)));
    Network network = withEdits(base, study.scenarios[*found].edits);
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

} // namespace

ExitCode exitCodeOf(Status status) {
    if (status == Status::Complete || status == Status::Approximate)
        return ExitCode::Complete;
    return status == Status::Partial ? ExitCode::Partial : ExitCode::Unsolvable;
}

void Input::declare(CLI::App& command) {
    command.add_option("FILE", path, "A network: " + endingList(FormatUse::Read))->required();
    const auto grouped = [](CLI::Option* option, const char* type) { option->group("Reading")->type_name(type); };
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
    const auto time = [](const std::string& value) { return toTime(Decimal::parse(value).value()); };
    grouped(addParsed(command, "--horizon", options.horizon, time, "Set the horizon"), "T");
    const auto addExits = [this](const std::string& names) {
        for (const std::string_view name : splitAt(names, ','))
            options.exits.emplace_back(trimmed(name));
    };
    grouped(addRepeated(command, "--exits", addExits,
                        "These nodes take any amount, in place of the demands; with --trips, all trips out go to them"),
            "ID,ID");
    const auto objective = [](const std::string& value) { return toObjective(Decimal::parse(value).value()); };
    grouped(addParsed(command, "--share", options.share, parseShare, "... or this share of them, as 25%"), "SHARE");
    grouped(addParsed(command, "--time-objective", options.timeObjective, objective,
                      "This objective is elapsed time, waiting included"),
            "1|2");
    grouped(addParsed(command, "--time-unit", options.timeUnit, parseTimeUnit,
                      "The unit of a time step, from second to year"),
            "UNIT");
    grouped(
        addParsed(command, "--start-time", options.startTime, text, "What time 0 is called, as 14:30, 2026-03-02 or 1"),
        "START");
    grouped(addParsed(command, "--scenario", scenario, text, "A scenario that is saved with the network"), "NAME");
    declareTables(command, options);
    command.add_flag("--two-way", options.twoWay, "Each arc of a table, graph or map also leads back")
        ->group("Reading");
    grouped(command.add_option("--decimals", options.decimals, "Round costs and amounts to so many places")
                ->check(CLI::Range(0, kMostDecimals).description("")),
            "N");
    addChoice<std::optional<DecimalMark>, DecimalMark>(command, "--decimal", options.decimalMark,
                                                       {{"point", DecimalMark::Point}, {"comma", DecimalMark::Comma}},
                                                       "The decimal mark, for numbers such as 1,234")
        ->group("Reading");
    grouped(command.add_option("--encoding", options.encoding, "For text that is neither Unicode nor Windows-1252"),
            "NAME");
    const auto step = [this](const std::string& value) {
        options.roundsTransits = true;
        return Decimal::parse(value);
    };
    grouped(addParsed(command, "--time-step", options.timeStep, step,
                      "The length of a time step; travel times are rounded up to whole steps"),
            "N");
    grouped(addParsed(command, "--capacity-period", options.capacityPeriod, Decimal::parse,
                      "TNTP: the time that capacities are per (60)"),
            "N");
    addChoice<Rounding, Rounding>(
        command, "--round-capacities", options.capacityRounding,
        {{"down", Rounding::Down}, {"nearest", Rounding::Nearest}, {"up", Rounding::Up}, {"none", Rounding::None}},
        "TNTP (down)")
        ->group("Reading");
}

LoadedNetwork Input::loadWithFormat() const {
    try {
        LoadedNetwork loaded = loadNetwork(path, options);
        if (scenario)
            loaded.network = naming([&] { return scenarioNamed(std::move(loaded.network), *scenario); });
        printWarnings(path, loaded.notes);
        return loaded;
    } catch (const AmbiguousNumber& error) {
        throw InputError(std::string(error.what()) + " (--decimal point or --decimal comma)");
    }
}

std::vector<std::filesystem::path> Input::furtherFiles() const {
    std::vector<std::filesystem::path> files = options.moreFiles;
    if (options.nodesFile)
        files.emplace_back(*options.nodesFile);
    return files;
}

CLI::Option* addCount(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& count,
                      const std::string& description) {
    const auto parse = [](const std::string& text) {
        const Decimal value = Decimal::parse(text).value();
        if (!value.isWhole() || value < 0 || value > std::numeric_limits<std::int64_t>::max())
            throw InputError(text + " is not a whole number, 0 or more");
        return static_cast<std::uint64_t>(value.units());
    };
    return addParsed(command, name, count, parse, description)->type_name("N");
}

CLI::Option* addAlgorithm(CLI::App& command, Algorithm& algorithm, bool withAuto) {
    std::vector<std::pair<std::string, Algorithm>> choices;
    for (const AlgorithmInfo& info : algorithms().subspan(withAuto ? 0 : 1))
        choices.emplace_back(info.name, info.algorithm);
    return addChoice(command, "--algorithm", algorithm, choices,
                     withAuto ? "The method (auto, the tuned engine)" : "The method");
}

void addFormat(CLI::App& command, OutputFormat& format) {
    addChoice<OutputFormat, OutputFormat>(
        command, "--format", format,
        {{"table", OutputFormat::Table}, {"csv", OutputFormat::Csv}, {"json", OutputFormat::Json}},
        format == OutputFormat::Table ? "The output (table)" : "The output (csv)");
}

void addTimeLimit(CLI::App& command, std::optional<std::chrono::duration<double>>& limit) {
    const auto parse = [](const std::string& text) {
        const Decimal seconds = Decimal::parse(text).value();
        if (seconds < 0)
            throw InputError("it cannot be negative");
        return std::chrono::duration<double>(seconds.toDouble());
    };
    addParsed(command, "--time-limit", limit, parse, "Stop after this long, with what has been found")
        ->type_name("SECONDS");
}

void addSolveOptions(CLI::App& command, Options& options) {
    addChoice<PointSet, PointSet>(
        command, "--points", options.points,
        {{"extreme", PointSet::Extreme}, {"supported", PointSet::Supported}, {"all", PointSet::All}},
        "The corners (the default), also the integer points on the edges, or the whole integer front");
    addAlgorithm(command, options.algorithm, true);
    addParsed(command, "--tolerance", options.tolerance, parseShare,
              "List only so many integer points that every other is within this share of one, as 0.1% or 0.001")
        ->type_name("SHARE");
    addEffortOptions(command, options);
}

void addEffortOptions(CLI::App& command, Options& options) {
    constexpr int kMostThreads = 4096;
    command.add_option("--threads", options.threads, "Threads to use (one for each core)")
        ->type_name("N")
        ->check(CLI::Range(1, kMostThreads).description(""));
    addTimeLimit(command, options.timeLimit);
}

std::array<CLI::Option*, 2> addLimits(CLI::App& command, Limits& limits, const std::string& description) {
    return {addParsed(command, "--max-cost1", limits.cost1, Decimal::parse, description)->type_name("N"),
            addParsed(command, "--max-cost2", limits.cost2, Decimal::parse, "The same for the second objective")
                ->type_name("N")};
}

std::array<CLI::Option*, 3> addPlanChoice(CLI::App& command, std::optional<Fraction>& lambda, Limits& budget,
                                          bool& fractional, const std::string& description) {
    const auto parse = [](const std::string& text) {
        const Fraction value = Fraction::parse(text).value();
        if (value < 0 || value > 1)
            throw InputError("it must lie between 0 and 1");
        return value;
    };
    CLI::Option* weight = addParsed(command, "--lambda", lambda, parse, description)->type_name("L");
    const auto limits = addLimits(command, budget, "Or the best integer plan within this budget");
    limits[0]->excludes(weight);
    limits[1]->excludes(weight, limits[0]);
    command.add_flag("--fractional", fractional, "Meet the budget exactly, by blending two extreme points");
    return {weight, limits[0], limits[1]};
}

std::pair<Objective, Decimal> budgetOf(const Limits& limits) {
    if (limits.cost1.has_value() == limits.cost2.has_value())
        throw std::invalid_argument("give one budget: --max-cost1 or --max-cost2");
    return limits.cost1 ? std::pair(Objective::First, *limits.cost1) : std::pair(Objective::Second, *limits.cost2);
}

void printWarnings(const std::string& path, const Notes& notes) {
    for (const std::string& note : notes)
        std::cerr << "warning: " << path << ": " << note << '\n';
}

Frontier solveWithProgress(const Network& network, const Options& options, const std::stop_token& stop) {
    Solver solver;
    return solveWithProgress(network, options, stop, solver);
}

Frontier solveWithProgress(const Network& network, const Options& options, const std::stop_token& stop,
                           Solver& solver) {
    if (isatty(STDERR_FILENO) == 0)
        return solver.solve(network, options, {}, stop);
    constexpr const char* kClearLine = "\r\033[K";
    bool shown = false;
    const auto show = [&](const Progress& progress) {
        shown = true;
        std::cerr << fmt::format("{}{} points: {:.0f}%, {} found; Ctrl-C stops", kClearLine,
                                 progress.phase == Progress::Phase::ExtremePoints ? "extreme" : "integer",
                                 std::min(std::floor(100 * progress.fraction), 99.0), progress.points);
    };
    Frontier frontier = solver.solve(network, options, show, stop);
    if (shown)
        std::cerr << kClearLine;
    return frontier;
}

} // namespace flowfront::cli
