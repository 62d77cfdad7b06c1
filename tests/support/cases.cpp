#include "tests/support/cases.h"

#include "solver/check/verify.h"
#include "solver/report/result_text.h"
#include "tests/support/brute_force.h"

#include <QProcess>
#include <QTest>

#include <fstream>
#include <sstream>

namespace flowfront::test {

std::string dataPath(const std::string& name) {
    return FLOWFRONT_SOURCE_DIR "/tests/data/" + name;
}

Network loadCase(const std::string& name) {
    return loadNetwork(dataPath(name)).network;
}

std::vector<std::string> casesIn(const std::string& folder) {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(dataPath(folder)))
        if (formatOfEnding(entry.path()))
            names.push_back(folder + "/" + entry.path().filename().string());
    std::sort(names.begin(), names.end());
    return names;
}

Network networkFrom(std::string members) {
    std::replace(members.begin(), members.end(), '\'', '"');
    return readNetwork(R"({"format": "flowfront-network", "version": 1, )" + members + "}", Format::Json).network;
}

QString summaryOf(const Frontier& frontier) {
    std::string text = std::string(toString(frontier.status)) + ":";
    for (const Point& point : frontier.points)
        text += " (" + point.cost1.toString() + "," + point.cost2.toString() + ")";
    return QString::fromStdString(text);
}

QString summaryOf(Status status, const std::vector<Costs>& points) {
    Frontier frontier;
    frontier.status = status;
    for (const Costs& costs : points)
        frontier.points.push_back({costs.first, costs.second, {}, {}, {}});
    return summaryOf(frontier);
}

QString knownSummary(const std::string& name, PointSet points) {
    const auto open = [&](const char* ending) {
        return std::ifstream(std::filesystem::path(dataPath(name)).replace_extension(ending));
    };
    if (std::string status; open(".status") >> status)
        return QString::fromStdString(status + ":");
    std::ifstream file = open(".all") || points != PointSet::Extreme ? open(".all") : open(".extreme");
    std::vector<std::pair<Decimal, Decimal>> listed;
    int places = 0;
    for (std::string first, second; file >> first >> second;) {
        listed.emplace_back(Decimal::parse(first).value(), Decimal::parse(second).value());
        places = std::max({places, listed.back().first.places(), listed.back().second.places()});
    }
    std::vector<Costs> whole;
    whole.reserve(listed.size());
    for (const auto& [first, second] : listed)
        whole.emplace_back(*first.unitsAt(places), *second.unitsAt(places));
    Frontier frontier;
    for (const Costs& costs : hullOf(whole, points))
        frontier.points.push_back(
            {Decimal::scaled(costs.first, places), Decimal::scaled(costs.second, places), {}, {}, {}});
    return listed.empty() ? QString() : summaryOf(frontier);
}

QString faultOf(const Network& network, const Frontier& frontier) {
    std::ostringstream json;
    writeResult(json, network, frontier, OutputFormat::Json, Detail::FlowsAndPotentials);
    return QString::fromStdString(verifyResult(network, json.str()).fault.value_or(""));
}

int longestWait() {
    constexpr int kUsualLimit = 300'000;
    const int limit = qEnvironmentVariableIntValue("QTEST_FUNCTION_TIMEOUT");
    return (limit > 0 ? limit : kUsualLimit) / 4 * 3;
}

QString outputOf(const QString& program, const QStringList& arguments, const QString& folder) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(program, arguments);
    const bool finished = process.waitForFinished(longestWait());
    QString output = process.readAll();
    if (!finished || process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0)
        QTest::qFail(qPrintable(output.right(1500) + "\n" + program + " " + arguments.join(' ') + " failed"), __FILE__,
                     __LINE__);
    return output;
}

} // namespace flowfront::test
