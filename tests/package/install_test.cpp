#include "solver/io/files.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QDir>
#include <QMimeDatabase>
#include <QStandardPaths>
#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

class InstallTest : public QObject {
    Q_OBJECT

    QString run(const QString& program, const QStringList& arguments) {
        return outputOf(program, arguments, folder_.path());
    }

    void checkClient(const QString& name, const QString& option) {
        run("cmake", {"-S", QString(FLOWFRONT_SOURCE_DIR) + "/tests/package/client", "-B", name,
                      "-DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON", "-DMANUAL_CODE=" + writeManualCode(), option});
        run("cmake", {"--build", name, "--parallel", "2"});
        QCOMPARE(run(folder_.filePath(name + "/main"), {dataPath("papers/primal-dual.json").c_str()}),
                 readFile(dataPath("papers/primal-dual.all")).c_str());
        QCOMPARE(run(folder_.filePath(name + "/first_release"), {dataPath("papers/simplex-over-time.json").c_str()}),
                 "11 points, 4 extreme\nfrom 60 to 74\nverified\n3 ranked\n2 listed\n4 traced\n");
        QCOMPARE(run(folder_.filePath(name + "/second_release"), {}),
                 "infeasible, then 1 point\n2 routes in 1 group, 2 rows of arrivals\n3 values, 2 in all\n4 left\n");
        QCOMPARE(run(folder_.filePath(name + "/manual"), {}), "8 20\n10 16\n12 12\n14 8\n16 4\n");
    }

    /// The program in the library's page, with the page's further code at the end of its main().
    QString writeManualCode() {
        const QStringList parts =
            QString::fromStdString(readFile(FLOWFRONT_SOURCE_DIR "/resources/docs/library.md")).split("```cpp\n");
        QString code = parts.at(1).section("```", 0, 0);
        for (const QString& part : parts.mid(2))
            code.insert(code.lastIndexOf('}'), part.section("```", 0, 0));
        writeFileAtomically(folder_.filePath("manual.cpp").toStdString(), code.toStdString());
        return folder_.filePath("manual.cpp");
    }

    QTemporaryDir folder_;

private slots:
    void aClientBuildsAgainstTheInstalledLibraryWithoutQt() {
        run("cmake", {"--install", FLOWFRONT_BUILD_DIR, "--prefix", folder_.filePath("prefix")});
        for (const char* internal : {"engine", "system", "io/tables"})
            QVERIFY(!QDir(folder_.filePath("prefix/include/flowfront/solver/") + internal).exists());
        checkClient("installed", "-DCMAKE_PREFIX_PATH=" + folder_.filePath("prefix"));
    }

    void aClientCanFetchTheLibraryFromGit() {
        // A repository of the tree as it stands, committed or not.
        const QString repository = "--git-dir=" + folder_.filePath("fetched.git"),
                      tree = "--work-tree=" FLOWFRONT_SOURCE_DIR;
        run("git", {"init", "--bare", "--initial-branch=main", "fetched.git"});
        run("git",
            {repository, tree, "add", ":/CMakeLists.txt", ":/solver", ":/app/CMakeLists.txt", ":/resources/packaging"});
        run("git", {repository, tree, "-c", "user.name=test", "-c", "user.email=test@example.org", "-c",
                    "commit.gpgsign=false", "commit", "-m", "Test"});
        checkClient("fetching", "-DFLOWFRONT_URL=file://" + folder_.filePath("fetched.git"));
    }

    void theDebianPackageRunsAwayFromTheCheckout() {
        if (QStandardPaths::findExecutable("dpkg-shlibdeps").isEmpty())
            QSKIP("This system does not make Debian packages.");
        run("cpack", {"--config", FLOWFRONT_BUILD_DIR "/CPackConfig.cmake", "-B", "."});
        const QString package = QDir(folder_.path()).entryList({"*.deb"}).value(0);
        const QString needs = run("dpkg-deb", {"--field", package, "Depends"});
        for (const char* dependency : {"libqt6charts6", "libqt6svg6", "qt6-qpa-plugins", "libutf8proc", "libzip"})
            VERIFY_CONTAINS(needs, dependency);
        VERIFY_CONTAINS(run("dpkg-deb", {"--field", package, "Suggests"}), "libutf8proc-dev");
        run("dpkg-deb", {"--extract", package, "root"});
        for (const char* file :
             {"applications/flowfront.desktop", "icons/hicolor/scalable/apps/flowfront.svg", "man/man1/flowfront.1.gz",
              "man/man1/flowfront-cli.1.gz", "mime/packages/flowfront.xml", "doc/flowfront/changelog.gz"})
            QVERIFY2(QFile::exists(folder_.filePath("root/usr/share/") + file), file);
        const QString example = "root/usr/share/flowfront/examples/evacuation.json";
        qputenv("XDG_DATA_HOME", QFile::encodeName(folder_.filePath("root/usr/share")));
        const QMimeDatabase types;
        QCOMPARE(types.mimeTypeForFile(folder_.filePath(example)).name(), "application/x-flowfront+json");
        QVERIFY(types.mimeTypeForFileNameAndData("other.json", QByteArray(R"({"name": "x"})")).name() !=
                "application/x-flowfront+json");
        VERIFY_CONTAINS(run(folder_.filePath("root/usr/bin/flowfront-cli"), {"solve", example}),
                        "extreme points; complete");
        run(folder_.filePath("root/usr/bin/flowfront"), {example, "--export-frontier", "figure.svg"});
        VERIFY_CONTAINS(readFile(folder_.filePath("figure.svg").toStdString()).c_str(), ">Risk</text>");
    }
};

FLOWFRONT_TEST(InstallTest)
#include "install_test.moc"
