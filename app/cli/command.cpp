#include "app/cli/command.h"

#include <fmt/format.h>
#include <unistd.h>

namespace flowfront::cli {

ExitCode exitCodeOf(Status status) {
    if (status == Status::Complete)
        return ExitCode::Complete;
    return status == Status::Partial ? ExitCode::Partial : ExitCode::Unsolvable;
}

void Input::declare(CLI::App& command) {
    command.add_option("FILE", path, "A network: .json, .min, .csv, .tsv, .xlsx, .graphml or .tntp")->required();
    const auto grouped = [](CLI::Option* option, const char* type) { option->group("Reading")->type_name(type); };
    const auto text = [](const std::string& value) { return value; };
    grouped(addParsed(command, "--nodes", options.nodesFile, text, "A node table (id,supply,x,y), or TNTP coordinates"),
            "FILE");
    CLI::Option* source =
        addParsed(command, "--source", options.source, text, "Replace the supplies by one from this node");
    CLI::Option* sink = addParsed(command, "--sink", options.sink, text, "... to this node");
    CLI::Option* amount = addParsed(command, "--amount", options.amount, Decimal::parse, "... of this amount");
    grouped(source->needs(sink, amount), "ID");
    grouped(sink->needs(source, amount), "ID");
    grouped(amount->needs(source, sink), "N");
    const auto time = [](const std::string& value) { return toTime(Decimal::parse(value).value()); };
    grouped(addParsed(command, "--horizon", options.horizon, time, "Set the horizon"), "T");
    for (const Column column : columnsOf(TableKind::Arcs)) {
        const std::string name(toString(column));
        const auto choose = [this, column](const std::string& header) { options.columns[column] = header; };
        grouped(command.add_option_function<std::string>(fmt::format("--{}-column", name), choose,
                                                         "The column that gives " + name),
                "HEADER");
    }
    addChoice<std::optional<DecimalMark>, DecimalMark>(command, "--decimal", options.decimalMark,
                                                       {{"point", DecimalMark::Point}, {"comma", DecimalMark::Comma}},
                                                       "The decimal mark, for numbers such as 1,234")
        ->group("Reading");
    grouped(command.add_option("--encoding", options.encoding, "For text that is neither Unicode nor Windows-1252"),
            "NAME");
    grouped(addParsed(command, "--time-step", options.timeStep, Decimal::parse, "TNTP: the length of a time step (1)"),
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

Network Input::load() const {
    try {
        LoadedNetwork loaded = loadNetwork(path, options);
        printWarnings(path, loaded.notes);
        return std::move(loaded.network);
    } catch (const AmbiguousNumber& error) {
        throw InputError(std::string(error.what()) + " (--decimal point or --decimal comma)");
    }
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
    command.add_option("--threads", options.threads, "Threads to use (one for each core)")
        ->type_name("N")
        ->check(CLI::Range(1, 4096).description(""));
    addTimeLimit(command, options.timeLimit);
}

void printWarnings(const std::string& path, const Notes& notes) {
    for (const std::string& note : notes)
        std::cerr << "warning: " << path << ": " << note << '\n';
}

Frontier solveWithProgress(const Network& network, const Options& options, const std::stop_token& stop) {
    if (isatty(STDERR_FILENO) == 0)
        return solve(network, options, {}, stop);
    constexpr const char* kClearLine = "\r\033[K";
    bool shown = false;
    const auto show = [&](const Progress& progress) {
        shown = true;
        std::cerr << fmt::format("{}{} points: {:.0f}%, {} found; Ctrl-C stops", kClearLine,
                                 progress.phase == Progress::Phase::ExtremePoints ? "extreme" : "integer",
                                 100 * progress.fraction, progress.points);
    };
    Frontier frontier = solve(network, options, show, stop);
    if (shown)
        std::cerr << kClearLine;
    return frontier;
}

} // namespace flowfront::cli
