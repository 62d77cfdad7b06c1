#include "app/document/recovery.h"

#include "solver/io/files.h"
#include "solver/io/network_json.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace flowfront::app {
namespace {

/// From a change to the writing of its draft.
constexpr std::chrono::milliseconds kDraftDelay(500);

QDir draftFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/flowfront/drafts"};
}

LostWork workAt(const QString& draft) {
    LostWork work{draft, {}, std::make_shared<QLockFile>(draft + ".lock")};
    work.lock->setStaleLockTime(0); // A lock is stale only when its process is gone.
    return work;
}

} // namespace

void LostWork::discard() const {
    QFile::remove(draft);
    QFile::remove(draft + ".origin");
    QFile::remove(draft + ".digest");
}

Autosave::Autosave(const Document& document)
    : document_(document), own_(workAt(draftFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json"))) {
    draftFolder().mkpath(".");
    own_.lock->tryLock();
    pool_.setMaxThreadCount(1);
    timer_.setSingleShot(true);
    timer_.setInterval(kDraftDelay);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    const auto schedule = [this] {
        if (!timer_.isActive())
            timer_.start();
    };
    connect(&document, &Document::changed, this, schedule);
    for (const auto signal : {&Document::fileStateChanged, &Document::scenariosChanged, &Document::choiceChanged,
                              &Document::frontiersChanged})
        connect(&document, signal, this, schedule);
}

Autosave::~Autosave() {
    pool_.waitForDone();
    own_.discard();
}

void Autosave::write() {
    pool_.clear();
    pool_.start([this, contents = document_.contents(), frontiers = document_.frontiers(), path = document_.path(),
                 digest = fileDigest_, modified = document_.isWorthSaving()] {
        try {
            if (!modified)
                return own_.discard();
            writeFileAtomically((own_.draft + ".origin").toStdString(), path.toStdString());
            writeFileAtomically((own_.draft + ".digest").toStdString(), digest.toStdString());
            writeFileAtomically(own_.draft.toStdString(), writeNetworkJson(networkToSave(contents, frontiers)));
        } catch (const std::exception& error) {
            emit failed(error.what());
        }
    });
}

bool Autosave::flush() {
    write();
    pool_.waitForDone();
    return QFile::exists(own_.draft);
}

std::optional<LostWork> Autosave::findLostWork() {
    for (const QFileInfo& draft : draftFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        LostWork work = workAt(draft.filePath());
        if (!work.lock->tryLock())
            continue;
        if (QFile origin(work.draft + ".origin"); origin.open(QIODevice::ReadOnly))
            work.originalPath = origin.readAll();
        if (QFile digest(work.draft + ".digest"); digest.open(QIODevice::ReadOnly))
            work.originalDigest = digest.readAll();
        return work;
    }
    return std::nullopt;
}

} // namespace flowfront::app
