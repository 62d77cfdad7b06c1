#include "app/cli/command.h"
#include "app/report/handover.h"
#include "app/style/text.h"
#include "app/window/export_menu.h"
#include "app/window/main_window.h"
#include "solver/analysis/evacuation.h"
#include "solver/layout/layout.h"
#include "solver/model/stop.h"
#include "solver/system/process/process.h"

#include <QApplication>
#include <QFile>
#include <QSettings>

namespace {

using namespace flowfront;
using namespace flowfront::app;
using cli::ExitCode;

/// The frontier in a report is drawn to within this share of its size, which is less than the width of a mark.
const Decimal kReportTolerance = Decimal::scaled(5, 3);

struct Arguments {
    cli::Input input;
    std::optional<std::string> frontierPath;
    std::optional<std::string> reportPath;
    PointSet points = PointSet::Extreme;
    cli::TimeLimit timeLimit;
    std::optional<Fraction> lambda;
    Limits budget;
    bool fractional = false;
};

ExitCode fail(ExitCode code, const std::string& message) {
    std::cerr << "error: " << message << '\n';
    return code;
}

QString qtPath(const std::string& path) {
    return QFile::decodeName(path.c_str());
}

/// An export that Ctrl-C or its time limit can end at any moment but that of writing a file.
class Exporter {
public:
    process::Supervisor supervisor;

    void willWrite(const std::string& path) {
        supervisor.setFallback(
            [path] { std::cerr << "stopped: " + path + " was not written, and any old file is as it was\n"; });
    }
    void write(const std::string& path, const QByteArray& bytes, bool isLast) {
        supervisor.uninterrupted([&] {
            saveBytes(qtPath(path), bytes);
            supervisor.setFallback({});
            if (isLast)
                supervisor.commit();
        });
    }
};

ExitCode exportFrontier(const Arguments& arguments, Exporter& exporter) {
    const std::string& output = *arguments.frontierPath;
    const std::optional<FigureFormat> format = figureFormatOf(qtPath(output));
    if (arguments.input.path.empty() || !format)
        return fail(
            ExitCode::BadUsage,
            "usage: flowfront FILE --export-frontier OUT.(svg|pdf|png|tex|csv) [--points extreme|supported|all]");
    exporter.willWrite(output);
    const auto network = std::make_shared<const Network>(arguments.input.load());
    const auto frontier =
        std::make_shared<const Frontier>(solve(*network, {arguments.points}, {}, exporter.supervisor.token()));
    if (frontier->status == Status::Partial && frontier->points.empty())
        throw Stopped();
    if (frontier->diagnosis)
        return fail(ExitCode::Unsolvable, arguments.input.path + " is " + std::string(toString(frontier->status)) +
                                              ": " + frontier->diagnosis->reason);
    exporter.write(output, renderFigure(frontierFigure(plainPlot(*network, frontier), network, frontier), {}, *format),
                   !arguments.reportPath);
    if (frontier->status == Status::Partial)
        std::cerr << "partial: " << output << " has only the points that were found so far\n";
    return cli::exitCodeOf(frontier->status);
}

/// Opens the network as the options read it, with the scenario and the plan that they choose. Throws InputError.
void openAsAsked(const Arguments& arguments, Document& document) {
    cli::Input input = arguments.input;
    const std::optional<std::string> scenario = std::exchange(input.scenario, std::nullopt);
    LoadedNetwork loaded = input.loadWithFormat();
    Network& network = loaded.network;
    std::optional<Source> source;
    if (!arguments.reportPath && followsSource(loaded.format))
        source = sourceOf(input.path, input.options, network);
    else
        source = input.naming([&] { return takeSource(network, std::filesystem::path(input.path).parent_path()); });
    placeNodes(network, completeLayout(network));
    input.naming([&] {
        if (const QString trouble = document.replace(std::move(network), {}, true, source); !trouble.isEmpty())
            throw InputError(trouble.toStdString());
        if (scenario)
            document.editStudy("Switch scenario",
                               [&](Study& study) { study.active = cli::scenarioIn(study, *scenario); });
    });
    if (arguments.lambda)
        document.choose(*arguments.lambda);
    if (arguments.budget.any()) {
        const auto [limited, limit] = cli::budgetOf(arguments.budget);
        document.choose(Budget{limited, limit, arguments.fractional});
    }
}

ExitCode exportReport(const Arguments& arguments, Exporter& exporter) {
    const std::string& output = *arguments.reportPath;
    if (arguments.input.path.empty() || figureFormatOf(qtPath(output)) != FigureFormat::Pdf)
        return fail(ExitCode::BadUsage, "usage: flowfront FILE --export-report OUT.pdf");
    exporter.willWrite(output);
    const std::stop_token stop = exporter.supervisor.token();
    Document document;
    openAsAsked(arguments, document);
    const Network& network = document.network();
    const PlanChoice& choice = document.study().choice;
    Solver solver;
    const ChosenPlan chosen = choosePlanAlone(solver, network, choice, {}, stop);
    throwIfStopped(stop);
    if (!chosen.plan)
        return fail(ExitCode::Unsolvable, arguments.input.path + " has no plan: " + chosen.reason);
    Plot plot;
    if (!isEvacuation(network)) {
        plot = plainPlot(network, std::make_shared<const Frontier>(
                                      solver.solve(network, {.tolerance = kReportTolerance}, {}, stop)));
        throwIfStopped(stop);
        if (const auto* budget = std::get_if<Budget>(&choice))
            plot.addBudget(*budget);
    }
    exporter.write(output,
                   prepareHandover(Handover::Report, document.contents(), *chosen.plan, chosen.corners, plot, stop)(),
                   true);
    return ExitCode::Complete;
}

/// Calls run(), and reports what it throws.
template <class Run>
ExitCode reportingErrors(Run run) {
    try {
        return run();
    } catch (const InputError& error) {
        return fail(ExitCode::BadInput, cli::withFlag(error.what(), error.setting()));
    } catch (const std::exception& error) {
        return fail(ExitCode::BadInput, error.what());
    }
}

ExitCode exportAsAsked(const Arguments& arguments, int& argc, char** argv) {
    Exporter exporter;
    if (arguments.timeLimit)
        exporter.supervisor.limitTime(*arguments.timeLimit);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false"); // Those about the session that a window would want.
    const QApplication application(argc, argv);
    const ExitCode code = reportingErrors([&] {
        try {
            const ExitCode first = arguments.frontierPath ? exportFrontier(arguments, exporter) : ExitCode::Complete;
            return first == ExitCode::Complete && arguments.reportPath ? exportReport(arguments, exporter) : first;
        } catch (const Stopped&) {
            exporter.supervisor.giveUp();
        }
    });
    exporter.supervisor.commit();
    return code;
}

bool hasDisplay() {
#ifdef Q_OS_LINUX
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

/// Without options the window opens the file itself, and asks how to read it where that is not plain.
ExitCode showWindow(const Arguments& arguments, bool hasOptions, int& argc, char** argv) {
    if (arguments.timeLimit)
        return fail(ExitCode::BadUsage, "--time-limit is for --export-frontier and --export-report.");
    if (hasOptions && arguments.input.path.empty())
        return fail(ExitCode::BadUsage, "Name the file that the options are for.");
    if (!hasDisplay())
        return fail(ExitCode::BadInput,
                    "there is no display for the window. Without one, use --export-frontier or flowfront-cli.");
    const QApplication application(argc, argv);
    QGuiApplication::setDesktopFileName("flowfront");
    applyTheme(QSettings().value("dark", themeIsDark()).toBool());
    MainWindow window(hasOptions ? QString() : qtPath(arguments.input.path));
    return reportingErrors([&] {
        if (hasOptions)
            openAsAsked(arguments, window.workspace().document);
        window.show();
        return static_cast<ExitCode>(QApplication::exec());
    });
}

ExitCode runProgram(int argc, char** argv) {
    Arguments arguments;
    CLI::App options("A workbench for network flows with two conflicting costs.", "flowfront");
    options.set_version_flag("--version", "flowfront " + std::string(version()));
    options
        .add_option("--export-frontier", arguments.frontierPath,
                    "Write the frontier as .svg, .pdf, .png, .tex or .csv, and end. Needs no display")
        ->type_name("OUT");
    const auto parsePoints = [](const std::string& name) { return parsePointSet(name); };
    const CLI::Option* points =
        cli::addParsed(options, "--points", arguments.points, parsePoints, "... with these points (extreme)")
            ->type_name("extreme|supported|all");
    options
        .add_option("--export-report", arguments.reportPath,
                    "Write a PDF of the plan and scenario that were saved, and end. Needs no display")
        ->type_name("OUT");
    cli::addPlanChoice(options, arguments.lambda, arguments.budget, arguments.fractional,
                       "The plan that is best for this weight, in place of the saved one");
    cli::addTimeLimit(options, "--time-limit", arguments.timeLimit, "For an export: stop this long after the start");
    arguments.input.declare(options);
    CLI::Option* file = options.get_option("FILE")->required(false);
    try {
        options.parse(argc, argv);
    } catch (const CLI::Success& request) {
        options.exit(request);
        return ExitCode::Complete;
    } catch (const CLI::ParseError& error) {
        return fail(ExitCode::BadUsage, std::string(error.what()) + ". Run with --help for the usage.");
    }
    if (arguments.frontierPath || arguments.reportPath)
        return exportAsAsked(arguments, argc, argv);
    const auto isForReading = [&](const CLI::Option* option) { return option != file && option != points; };
    return showWindow(arguments, std::ranges::any_of(options.parse_order(), isForReading), argc, argv);
}

} // namespace

int main(int argc, char** argv) {
    process::keepFreedMemory();
    process::shareOneMemoryPool();
    QCoreApplication::setOrganizationName("flowfront");
    QCoreApplication::setApplicationName("flowfront");
    return static_cast<int>(reportingErrors([&] { return runProgram(argc, argv); }));
}
