#pragma once

#include "app/document/document.h"

#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

namespace flowfront::app {

/// Unsaved work that a window left behind when it died. While this exists, no other window is offered it.
struct LostWork {
    QString draft;        ///< A network file.
    QString originalPath; ///< Empty if it had never been saved.
    std::shared_ptr<QLockFile> lock;
    /// The digest of the original file as that window last read or wrote it. Empty in a draft of version 1.1, which did
    /// not keep it.
    QByteArray originalDigest{};

    void discard() const;
};

/// Keeps a draft of a document's unsaved changes, at most a second behind, and removes it when there are none and
/// at a clean end. A lock file tells the drafts of living windows from those of dead ones.
class Autosave : public QObject {
    Q_OBJECT

public:
    explicit Autosave(const Document& document);
    ~Autosave() override;

    /// The digest of the document's file as it was last read or written; empty if unknown. It is stored with each
    /// draft.
    const QByteArray& fileDigest() const { return fileDigest_; }
    void setFileDigest(const QByteArray& digest) { fileDigest_ = digest; }

    /// Writes any pending draft before returning. True if there is a draft then.
    bool flush();
    /// The newest draft that a dead window left behind, if there is one.
    static std::optional<LostWork> findLostWork();

signals:
    void failed(const QString& reason);

private:
    void write();

    const Document& document_;
    QByteArray fileDigest_;
    LostWork own_;
    QTimer timer_;
    QThreadPool pool_;
};

} // namespace flowfront::app
