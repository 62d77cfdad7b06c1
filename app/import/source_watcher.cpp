#include "app/import/source_watcher.h"

#include "app/import/refresh_dialog.h"
#include "app/style/native_path.h"
#include "app/style/text.h"

#include <QFile>

#include <utility>

namespace flowfront::app {
namespace {

/// A spreadsheet program takes several steps to replace a file.
constexpr std::chrono::milliseconds kTimeToSettle(400);

QString nameOf(const std::filesystem::path& file) {
    return "“" + QFile::decodeName(file.filename().c_str()) + "”";
}

} // namespace

SourceWatcher::SourceWatcher(Document& document, Banner& messages, QWidget* window)
    : document_(document), messages_(messages), window_(window) {
    settling_.setSingleShot(true);
    settling_.setInterval(kTimeToSettle);
    connect(&settling_, &QTimer::timeout, this, &SourceWatcher::check);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&document, &Document::sourceChanged, this, &SourceWatcher::follow);
}

void SourceWatcher::follow() {
    followed_ = document_.contents().source;
    offered_.clear();
    checking_.cancel();
    reading_.cancel();
    if (const QStringList old = watcher_.files() + watcher_.directories(); !old.isEmpty())
        watcher_.removePaths(old);
    if (followed_)
        settling_.start();
}

/// The folders are watched too, since a file that is replaced is no longer the one that was watched.
void SourceWatcher::check() {
    if (!followed_)
        return;
    for (const std::filesystem::path& file : filesOf(*followed_))
        for (const QString& path : {QFile::decodeName(file.c_str()), QFile::decodeName(file.parent_path().c_str())})
            if (QFile::exists(path) && !watcher_.files().contains(path) && !watcher_.directories().contains(path))
                watcher_.addPath(path);
    checking_.start([this, source = followed_](const auto& post, const auto&) {
        post([this, source, digest = digestOfFiles(*source)] {
            if (digest.empty() || digest == source->digest || std::exchange(offered_, digest) == digest)
                return;
            messages_.announce(nameOf(source->file) +
                                   (filesOf(*source).size() > 1 ? " or a file that goes with it" : "") +
                                   " has changed since it was imported.",
                               Ink::Orange, {{"Bring it in…", [this] { refresh(); }}});
        });
    });
}

void SourceWatcher::refresh(const QString& file) {
    emit aboutToUseDocument();
    const Contents contents = document_.contents();
    const std::filesystem::path path = file.isEmpty() ? contents.source->file : nativePath(file);
    messages_.announce("Reading " + nameOf(path) + "…", Ink::Blue, {{"Cancel", [this] { reading_.cancel(); }}});
    reading_.start([this, contents, path](const auto& post, const auto&) {
        try {
            const LoadedNetwork loaded = loadNetwork(path, contents.source->options);
            const Source fresh = sourceOf(path, contents.source->options, loaded.network);
            const auto merge = [&](Preference preference) {
                return flowfront::refresh(contents.networkOf(0), contents.currentStudy(), *contents.source, fresh,
                                          loaded.network, preference);
            };
            auto offer =
                std::make_shared<RefreshOffer>(RefreshOffer{nameOf(path), merge(Preference::Own), {}, loaded.notes});
            if (!offer->keepingOwn.conflicts.empty())
                offer->takingSource = merge(Preference::Source);
            post([this, contents, offer, path] {
                messages_.hide();
                if (document_.snapshot() != contents.network ||
                    document_.study().scenarios != contents.study->scenarios)
                    return refresh(QFile::decodeName(path.c_str())); // It was edited meanwhile.
                (new RefreshDialog(document_, offer, window_))->open();
            });
        } catch (const std::exception& error) {
            post([this, cause = QString(error.what())] {
                messages_.announce("Nothing was brought in: " + cause + '.', Ink::Red);
            });
        }
    });
}

} // namespace flowfront::app
