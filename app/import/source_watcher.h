#pragma once

#include "app/document/document.h"
#include "app/document/latest_job.h"
#include "app/style/widgets.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace flowfront::app {

/// Offers to bring in the files that the document was imported from whenever they change, and does so.
class SourceWatcher : public QObject {
    Q_OBJECT

public:
    SourceWatcher(Document& document, Banner& messages, QWidget* window);

    /// Reads the source again, or `file` in its place, and shows what differs before anything is changed.
    void refresh(const QString& file = {});

signals:
    /// Values that are typed but not yet entered should be entered now.
    void aboutToUseDocument();

private:
    void follow();
    void check();

    Document& document_;
    Banner& messages_;
    QWidget* window_;
    std::shared_ptr<const Source> followed_;
    std::string offered_; // The digest of the files when bringing them in was last offered.
    QFileSystemWatcher watcher_;
    QTimer settling_;
    LatestJob checking_;
    LatestJob reading_;
};

} // namespace flowfront::app
