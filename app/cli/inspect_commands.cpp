// trace and verify.

#include "app/cli/command.h"

#include "solver/check/verify.h"
#include "solver/io/files.h"
#include "solver/methods/method.h"
#include "solver/model/stop.h"
#include "solver/report/step_tables.h"
#include "solver/report/trace_json.h"
#include "solver/trace/start_json.h"
#include "solver/trace/trace.h"

namespace flowfront::cli {
namespace {

enum class TraceFormat { Json, Csv, Latex };

struct TraceArguments {
    Input input;
    Options options;
    std::optional<std::uint64_t> limit;
    std::optional<std::string> start;
    std::optional<Objective> weighed;
    TraceFormat format = TraceFormat::Json;
    std::optional<std::string> table;
};

Stage startedAsAsked(const Stage& stage, const TraceArguments& arguments) {
    if (arguments.weighed == Objective::First && stage.method().start != StartNeed::Duals)
        throw std::invalid_argument("only the primal-dual methods can let λ weigh cost1");
    const auto from = [&](std::string_view json) {
        Start start = readGivenStart(stage, json);
        if (arguments.weighed)
            start.lambdaWeighsFirst = arguments.weighed == Objective::First;
        return stage.startingFrom(start);
    };
    if (arguments.start == "none")
        return from("{}");
    if (arguments.start && trimmed(*arguments.start).starts_with('{'))
        return arguments.input.naming([&] { return from(*arguments.start); });
    if (arguments.start) {
        Notes unused;
        return Input{*arguments.start, {}}.naming(
            [&] { return from(decodeText(readFile(*arguments.start, kMaxFileBytes), unused)); });
    }
    try {
        return from(savedStart(stage.network(), stage.algorithm()).value_or("{}"));
    } catch (const InputError& error) { // The network may have been edited since.
        printWarnings(arguments.input.path, {error.what() + std::string("; the method takes its own")});
        return from("{}");
    }
}

ExitCode runTrace(const TraceArguments& arguments, const Program& program) {
    if (arguments.table && arguments.format == TraceFormat::Json)
        throw std::invalid_argument("--table needs --format csv or latex");
    Network network = arguments.input.load();
    const Stage stage = startedAsAsked(
        arguments.input.naming([&] { return Stage(std::move(network), arguments.options.algorithm); }), arguments);
    TableGatherer gatherer(stage, arguments.table.value_or(std::string(stage.method().tables.front().name)));
    std::uint64_t step = 0;
    if (arguments.format == TraceFormat::Json)
        program.supervisor.setFallback([] { std::cerr << "partial: it was stopped\n"; });
    const auto take = [&](const Event& event) {
        if (step == arguments.limit)
            throw Stopped();
        if (arguments.format == TraceFormat::Json) {
            const std::string line = eventJson(stage, event, step);
            program.supervisor.uninterrupted([&] { std::cout << line << '\n'; });
        } else {
            gatherer.add(event);
        }
        ++step;
    };
    const Frontier frontier = arguments.input.naming([&] { return trace(stage, take, program.stop); });
    program.supervisor.commit();
    if (arguments.format != TraceFormat::Json) {
        std::cout << (arguments.format == TraceFormat::Csv ? csvOf : latexOf)(gatherer.table());
        if (frontier.diagnosis)
            std::cerr << frontier.diagnosis->reason << '\n';
    }
    return exitCodeOf(frontier.status == Status::Partial && step == arguments.limit ? Status::Complete
                                                                                    : frontier.status);
}

struct VerifyArguments {
    Input input;
    Input result;
};

ExitCode runVerify(const VerifyArguments& arguments, const Program& program) {
    const Network network = arguments.input.load();
    const Verification report = arguments.result.naming([&] {
        Notes unused;
        return verifyResult(network, decodeText(readFile(arguments.result.path, 2 * kMaxFileBytes), unused));
    });
    program.supervisor.commit();
    if (report.fault) {
        std::cerr << "rejected: " << arguments.result.path << ": " << *report.fault << '\n';
        return ExitCode::BadInput;
    }
    for (const std::string& claim : report.proven)
        std::cout << "proven: " << claim << '\n';
    for (const std::string& claim : report.notProven)
        std::cout << "not proven: " << claim << '\n';
    return ExitCode::Complete;
}

} // namespace

void addInspectCommands(Program& program) {
    const auto [trace, tracing] =
        program.add("trace", "Print a published method's steps, one JSON object a line", runTrace);
    addAlgorithm(*trace, tracing->options.algorithm, false)->required();
    addCount(*trace, "--limit", tracing->limit, "Stop after this many steps");
    trace
        ->add_option("--start", tracing->start,
                     "A tree or a flow to start from, in place of the one in the network's file")
        ->type_name("FILE|JSON|none");
    addChoice(*trace, "--lambda", tracing->weighed,
              std::vector<std::pair<std::string, Objective>>{{"cost1", Objective::First}, {"cost2", Objective::Second}},
              "The objective that λ weighs; cost1 is as in the primal-dual paper");
    addChoice(*trace, "--format", tracing->format,
              std::vector<std::pair<std::string, TraceFormat>>{
                  {"json", TraceFormat::Json}, {"csv", TraceFormat::Csv}, {"latex", TraceFormat::Latex}},
              "The steps, or the iteration table");
    trace->add_option("--table", tracing->table, "Another of the method's tables")->type_name("NAME");
    tracing->input.declare(*trace);

    const auto [verify, verifying] =
        program.add("verify", "Re-check a result written with --format json --flows", runVerify);
    verifying->input.declare(*verify);
    verify->add_option("RESULT", verifying->result.path, "The result")->required();
}

} // namespace flowfront::cli
