#include "app/window/file_menu.h"

#include "app/document/edits.h"
#include "app/import/file_import.h"
#include "app/import/generator_dialog.h"
#include "app/import/import_dialog.h"
#include "app/style/actions.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "solver/io/files.h"
#include "solver/io/template_workbook.h"
#include "solver/layout/layout.h"

#include <QCryptographicHash>
#include <QDesktopServices>
#include <QDir>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>

namespace flowfront::app {
namespace {

constexpr qsizetype kMostNotesShown = 5, kMostRecentFiles = 10;
/// A program that replaces a file may take several steps over it.
constexpr std::chrono::milliseconds kTimeToSettleOnDisk(150);

/// Empty if the file cannot be read.
QByteArray digestOf(const QString& path) {
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return !path.isEmpty() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result() : QByteArray();
}

QMessageBox::StandardButton askAbout(QWidget* parent, const QString& question, QMessageBox::StandardButtons buttons,
                                     QMessageBox::StandardButton usual) {
    QMessageBox box(QMessageBox::Warning, "Flowfront", leftToRight(question), buttons, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(usual);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

} // namespace

FileMenu::FileMenu(Document& document, Banner& messages, QWidget* parent)
    : QMenu("&File", parent), document_(document), messages_(messages), autosave_(document),
      source_(new SourceWatcher(document, messages, parent)) {
    source_->setParent(this);
    toolbar_ << addCommand(
        *this, "&New", keys("Ctrl+N"),
        [this] {
            if (mayDiscard())
                adopt({}, {});
        },
        "new");
    addCommand(*this, "New from &template…", {}, [this] { writeTemplate(); });
    addCommand(*this, "New from &generator…", {}, [this] {
        if (GeneratorDialog dialog(parentWidget()); dialog.exec() == QDialog::Accepted && mayDiscard())
            adopt(dialog.take(), {});
    });
    toolbar_ << addCommand(
        *this, "&Open…", keys("Ctrl+O"),
        [this] {
            if (const QString path = askOpenPath(parentWidget(), "Open or import a network",
                                                 filterOf("Networks and maps", formatsFor(FormatUse::Read)));
                !path.isEmpty())
                open(path);
        },
        "open");
    recent_ = addMenu("Open &recent");
    QAction* gallery = addCommand(
        *this, "&Examples…", keys("Ctrl+Shift+O"),
        [this] {
            if (Gallery dialog(parentWidget()); dialog.exec() == QDialog::Accepted && mayDiscard())
                openExample(dialog.chosen());
        },
        "gallery");
    QAction* refresh = addCommand(*this, "Re&fresh from its source…", keys("Ctrl+R"), [this] { source_->refresh(); });
    QAction* replace = addCommand(*this, "Refresh from anot&her file…", {}, [this] {
        if (const QString path = askOpenPath(parentWidget(), "The file that replaces the imported one",
                                             filterOf("Tables and maps", formatsFor(FormatUse::Read)));
            !path.isEmpty())
            source_->refresh(path);
    });
    const auto offerRefresh = [this, refresh, replace] {
        for (QAction* action : {refresh, replace})
            action->setEnabled(document_.contents().source != nullptr);
    };
    offerRefresh();
    connect(&document, &Document::sourceChanged, this, offerRefresh);
    connect(source_, &SourceWatcher::aboutToUseDocument, this, &FileMenu::aboutToUseDocument);
    addSeparator();
    toolbar_ << addCommand(
                    *this, "&Save", keys("Ctrl+S"), [this] { save(); }, "save")
             << gallery;
    addCommand(*this, "Save &as…", keys("Ctrl+Shift+S"), [this] { saveAs(); });

    listRecent();
    connect(this, &QMenu::aboutToShow, this, &FileMenu::listRecent);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this,
            [this] { QTimer::singleShot(kTimeToSettleOnDisk, this, &FileMenu::warnOfChangeOnDisk); });
    connect(&autosave_, &Autosave::failed, this, [this](const QString& reason) {
        if (messages_.isHidden())
            messages_.announce("Changes are not being kept for recovery, so save often: " + reason + '.', Ink::Orange);
    });
}

void FileMenu::adopt(Network network, const Origin& origin, bool modified, QStringList notes,
                     std::optional<Source> source) {
    // A file of our own format keeps the positions that it has, since saving would write any others back.
    if (origin.path.isEmpty() ||
        std::any_of(network.nodes.begin(), network.nodes.end(), [](const Node& node) { return !node.position; }))
        placeNodes(network, completeLayout(network));
    messages_.hide();
    if (const QString trouble = document_.replace(std::move(network), origin.path, modified, std::move(source));
        !trouble.isEmpty())
        notes.prepend(trouble);
    if (notes.size() > kMostNotesShown + 1)
        notes = notes.mid(0, kMostNotesShown) << QString("And %1 more notes.").arg(notes.size() - kMostNotesShown);
    if (!notes.isEmpty())
        messages_.announce(notes.join('\n'), Ink::Orange);
    autosave_.setFileDigest(origin.digest);
    watch();
}

void FileMenu::openExample(const Example& example) {
    adopt(example.load(), {});
    emit exampleOpened(example);
}

bool FileMenu::open(const QString& path) {
    return mayDiscard() && load(QFileInfo(path).absoluteFilePath());
}

bool FileMenu::load(const QString& path) {
    try {
        // The digest comes first, so that a change during the reading counts as one.
        const bool endsAsOwn = formatOfEnding(nativePath(path)) == Format::Json;
        const Origin origin{path, endsAsOwn ? digestOf(path) : QByteArray()};
        std::optional<ImportedFile> imported = importFile(path, parentWidget());
        if (!imported)
            return false;
        LoadedNetwork& loaded = *imported;
        const bool isOwn = loaded.format == Format::Json && endsAsOwn;
        std::optional<Source> source;
        if (followsSource(loaded.format))
            source = sourceOf(nativePath(path), imported->options, loaded.network);
        if (!isOwn && loaded.network.name.empty())
            loaded.network.name =
                QFileInfo(path).completeBaseName().remove(QRegularExpression("\\.(osm|shp)$")).toStdString();
        QStringList notes;
        for (const std::string& note : loaded.notes)
            notes << textOf(note);
        adopt(std::move(loaded.network), isOwn ? origin : Origin(), false, notes, std::move(source));
        remember(path);
        return true;
    } catch (const std::exception& error) {
        messages_.announce(QString("Not opened: %1.").arg(error.what()), Ink::Red);
        return false;
    }
}

/// The workbook is opened at once with its examples, so that saving it in a spreadsheet brings the banner to refresh.
void FileMenu::writeTemplate() {
    const QString path = askSavePath(parentWidget(), "Save a workbook to fill in", "supply plan", {"xlsx"});
    if (path.isEmpty() || !mayDiscard())
        return;
    try {
        writeFileAtomically(nativePath(path), templateWorkbook());
        Network network = loadNetwork(nativePath(path)).network;
        Source source = sourceOf(nativePath(path), {}, network);
        adopt(std::move(network), {}, false, {}, std::move(source));
        messages_.announce(
            "“" + QFileInfo(path).fileName() +
                "” holds the example that you see. Put your own rows in its place and save it; Flowfront then offers "
                "to bring them in.",
            Ink::Blue,
            {{"Open it in a spreadsheet", [path] { QDesktopServices::openUrl(QUrl::fromLocalFile(path)); }}});
    } catch (const std::exception& error) {
        messages_.announce(QString("Not saved: %1.").arg(error.what()), Ink::Red);
    }
}

bool FileMenu::mayDiscard() {
    emit aboutToUseDocument();
    if (!document_.isWorthSaving())
        return true;
    const auto answer = askAbout(parentWidget(), "Save the changes to “" + document_.title() + "”?",
                                 QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileMenu::save() {
    return document_.path().isEmpty() ? saveAs() : saveTo(document_.path());
}

bool FileMenu::saveAs() {
    const QString name =
        document_.path().isEmpty() ? document_.title() : QFileInfo(document_.path()).completeBaseName();
    const QString path = askSavePath(parentWidget(), "Save the network", name, {"json"});
    return !path.isEmpty() && saveTo(path);
}

bool FileMenu::saveTo(const QString& path) {
    if (QFileInfo::exists(path) && QFileInfo(path) == QFileInfo(document_.path()) && hasChangedOnDisk() &&
        askAbout(parentWidget(), describeChangeOnDisk() + " Overwrite those changes?",
                 QMessageBox::Save | QMessageBox::Cancel, QMessageBox::Cancel) != QMessageBox::Save)
        return false;
    emit aboutToUseDocument();
    try {
        saveNetwork(networkToSave(document_.contents(), document_.frontiers(),
                                  std::filesystem::absolute(nativePath(path)).parent_path()),
                    nativePath(path));
    } catch (const std::exception& error) {
        messages_.announce(
            QString("Not saved: %1. Your work is still here, and any old file is untouched.").arg(error.what()),
            Ink::Red, {{"Save as…", [this] { saveAs(); }}});
        return false;
    }
    messages_.hide();
    document_.markSaved(path);
    autosave_.setFileDigest(digestOf(path));
    watch();
    remember(path);
    emit saved(path);
    return true;
}

void FileMenu::remember(const QString& path) {
    QStringList paths = QSettings().value("recent").toStringList();
    paths.removeAll(path);
    QSettings().setValue("recent", (QStringList{path} + paths).mid(0, kMostRecentFiles));
    listRecent();
}

void FileMenu::listRecent() {
    for (QAction* old : recent_->actions()) {
        recent_->removeAction(old);
        old->deleteLater(); // One of them may be what is opening a file right now.
    }
    for (const QString& path : QSettings().value("recent").toStringList())
        recent_->addAction(asLiteralLabel(QDir::toNativeSeparators(path)), this, [this, path] { open(path); });
    recent_->setEnabled(!recent_->isEmpty());
}

/// Again after each change, since a file that is replaced is no longer the one being watched.
void FileMenu::watch() {
    if (!watcher_.files().isEmpty())
        watcher_.removePaths(watcher_.files());
    if (QFileInfo::exists(document_.path()))
        watcher_.addPath(document_.path());
}

bool FileMenu::hasChangedOnDisk() const {
    return digestOf(document_.path()) != autosave_.fileDigest();
}

QString FileMenu::describeChangeOnDisk() const {
    return "“" + document_.title() + (autosave_.fileDigest().isEmpty() ? "” may have" : "” has") +
           " changed on disk since it was opened or saved here.";
}

void FileMenu::warnOfChangeOnDisk() {
    watch();
    if (!hasChangedOnDisk())
        return;
    document_.history().resetClean();
    if (!QFileInfo::exists(document_.path()))
        messages_.announce("“" + document_.title() + "” is no longer on disk.", Ink::Orange,
                           {{"Save it again", [this] { save(); }}});
    else
        messages_.announce(describeChangeOnDisk(), Ink::Orange,
                           {{"Reload, dropping this version", [this] { load(QString(document_.path())); }},
                            {"Keep this version", [this] { autosave_.setFileDigest(digestOf(document_.path())); }}});
}

void FileMenu::offerLostWork() {
    const std::optional<LostWork> work = Autosave::findLostWork();
    if (!work)
        return;
    const auto recover = [this, work] {
        if (!mayDiscard())
            return messages_.show();
        try {
            adopt(loadNetwork(work->draft.toStdString()).network, {work->originalPath, work->originalDigest}, true);
            warnOfChangeOnDisk();
            if (autosave_.flush())
                work->discard();
        } catch (const InputError& error) {
            messages_.announce(QString("Not recovered: %1.").arg(error.what()), Ink::Red);
        }
    };
    const QString name = work->originalPath.isEmpty() ? "a network that had no file yet"
                                                      : "“" + QFileInfo(work->originalPath).fileName() + "”";
    messages_.announce("Flowfront ended unexpectedly with unsaved changes to " + name + ".", Ink::Blue,
                       {{"Recover", recover}, {"Discard", [this, work] {
                                                   work->discard();
                                                   offerLostWork();
                                               }}});
}

} // namespace flowfront::app
