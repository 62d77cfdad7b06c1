#pragma once

#include "app/document/recovery.h"
#include "app/import/source_watcher.h"
#include "app/style/widgets.h"
#include "app/window/gallery.h"

#include <QFileSystemWatcher>
#include <QMenu>

namespace flowfront::app {

/// Opening and saving, and all that keeps work from being lost on the way.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(Document& document, Banner& messages, QWidget* parent);

    /// Opens a file, after asking about unsaved changes. False if the user declines, or if the file cannot be read; the
    /// banner then says why.
    bool open(const QString& path);
    void openExample(const Example& example);
    /// Asks about unsaved changes. False if the user would rather stay.
    bool mayDiscard();
    void offerLostWork();
    const QList<QAction*>& toolbarActions() const { return toolbar_; }

signals:
    /// Values that are typed but not yet entered should be entered now.
    void aboutToUseDocument();
    void exampleOpened(const flowfront::app::Example& example);
    void saved(const QString& path);

private:
    /// The file that a network belongs to, if any, and the digest that it had when the network was read from it.
    struct Origin {
        QString path;
        QByteArray digest;
    };

    /// Makes the network the document. The banner shows the notes, after a message if the saved study is unreadable.
    void adopt(Network network, const Origin& origin, bool modified = false, QStringList notes = {},
               std::optional<Source> source = {});
    bool load(const QString& path);
    void writeTemplate();
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    void remember(const QString& path);
    void listRecent();
    void watch();
    bool hasChangedOnDisk() const;
    QString describeChangeOnDisk() const;
    void warnOfChangeOnDisk();

    Document& document_;
    Banner& messages_;
    Autosave autosave_;
    QFileSystemWatcher watcher_;
    SourceWatcher* source_;
    QMenu* recent_;
    QList<QAction*> toolbar_;
};

} // namespace flowfront::app
