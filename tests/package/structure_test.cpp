#include "solver/io/files.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QRegularExpression>

using namespace flowfront;
using namespace flowfront::test;

/// The rules of resources/docs/architecture.md on what may include what.
class StructureTest : public QObject {
    Q_OBJECT

    static QString textAt(const QString& path) {
        return readFile((FLOWFRONT_SOURCE_DIR "/" + path).toStdString()).c_str();
    }
    static QStringList capturesIn(const QString& text, const char* pattern) {
        QStringList captures;
        for (const auto& match : QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
            captures << match.captured(1);
        return captures;
    }
    static QStringList includesOf(const QString& path) { return capturesIn(textAt(path), "^#include \"solver/(.*)\""); }
    static QStringList sourcesUnder(const QString& folder) {
        const QDir root(FLOWFRONT_SOURCE_DIR);
        QStringList paths;
        for (QDirIterator file(root.filePath(folder), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
             file.hasNext();)
            paths << root.relativeFilePath(file.next());
        return paths;
    }

private slots:
    void theInterfaceIsTheListedHeaders() {
        QStringList reached = includesOf("solver/include/flowfront/flowfront.h");
        for (qsizetype next = 0; next < reached.size(); ++next)
            for (const QString& header : includesOf("solver/" + reached[next]))
                if (!reached.contains(header))
                    reached << header;
        QStringList listed = capturesIn(textAt("tests/package/interface.txt"), "^([a-z].*)$");
        reached.sort();
        listed.sort();
        QCOMPARE(reached, listed);
    }

    void aFolderIncludesOnlyThoseBelowIt() {
        const QStringList layers{"model",  "flow",     "expand",   "check",   "result",
                                 "steps",  "methods",  "engine",   "solve.h", "solve.cpp",
                                 "layout", "map",      "gis",      "io",      "verify",
                                 "trace",  "analysis", "generate", "report",  "compatibility.cpp",
                                 "include"};
        // The released path of verify.h does not say what it is part of. The model and the system use each other.
        const auto homeOf = [](const QString& path) {
            if (path == "check/verify.h")
                return QString("verify");
            return path == "io/files.h" || path.startsWith("system/") ? QString("model") : path.section('/', 0, 0);
        };
        const auto layerOf = [&](const QString& path) { return layers.indexOf(homeOf(path)); };
        for (const QString& path : sourcesUnder("solver")) {
            const qsizetype own = layerOf(path.section('/', 1));
            QVERIFY2(own >= 0, qPrintable(path + " is in no layer"));
            for (const QString& header : includesOf(path))
                QVERIFY2(layerOf(header) <= own, qPrintable(path + " includes " + header));
        }
    }

    void onlyOneFolderCallsTheOperatingSystem() {
        for (const QString& path : sourcesUnder("solver") + sourcesUnder("app"))
            if (!path.startsWith("solver/system/"))
                QVERIFY2(
                    capturesIn(textAt(path), "^#include <(sys/|unistd|fcntl|c?signal|pthread|iconv|malloc)").isEmpty(),
                    qPrintable(path));
    }

    void theLibraryKnowsNeitherQtNorTheCommandLinesFlags() {
        for (const QString& path : sourcesUnder("solver"))
            QVERIFY2(capturesIn(textAt(path), "(^#include <Q|^#include \"app/|\"[^\"\n]*[ (]--[a-z{])").isEmpty(),
                     qPrintable(path));
    }
};

FLOWFRONT_TEST(StructureTest)
#include "structure_test.moc"
