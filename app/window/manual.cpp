#include "app/window/manual.h"

#include "app/style/widgets.h"

#include <QBoxLayout>
#include <QFile>
#include <QFileInfo>
#include <QListWidget>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace flowfront::app {
namespace {

const QStringList kPages{"tutorial", "model",       "window",   "planning",     "evacuation",
                         "supply",   "methods",     "stepping", "formats",      "command-line",
                         "library",  "performance", "limits",   "architecture", "changes"};

QString pageSource(const QString& name) {
    QFile file(":/docs/" + name + ".md");
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QString();
}

/// Qt's Markdown reader sets tables and headings tight.
void addBreathingSpace(QTextDocument& document) {
    QTextCursor edit(&document);
    edit.beginEditBlock(); // Or the page would be laid out again after each change.
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderBrush(Look::current()[Ink::Faint]);
            format.setCellPadding(4);
            format.setTopMargin(6);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            format.setTopMargin(16);
            format.setBottomMargin(6);
        } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
            format.setBackground(Look::current()[Ink::Grid]);
        }
        QTextCursor(block).setBlockFormat(format);
    }
    edit.endEditBlock();
}

} // namespace

Manual::Manual(QWidget* parent)
    : QDialog(parent), contents_(named(new QListWidget, "Contents")), text_(named(new QTextBrowser, "Page")) {
    setWindowTitle("Flowfront manual");
    for (const QString& page : kPages)
        contents_->addItem(pageSource(page).section('\n', 0, 0).mid(2));
    contents_->setFixedWidth(190);
    contents_->setSpacing(3);
    text_->setOpenLinks(false);
    text_->setSearchPaths({":/docs"});
    text_->document()->setDocumentMargin(16);
    auto* layout = new QHBoxLayout(this);
    layout->addWidget(contents_);
    layout->addWidget(text_);
    resize(1020, 660);
    connect(contents_, &QListWidget::currentRowChanged, this, [this](int row) { load(kPages.value(row)); });
    connect(text_, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& link) { showPage(QFileInfo(link.path()).completeBaseName()); });
}

void Manual::showPage(const QString& name) {
    contents_->setCurrentRow(static_cast<int>(std::max<qsizetype>(kPages.indexOf(name), 0)));
    show();
    raise();
}

void Manual::load(const QString& name) {
    text_->setMarkdown(pageSource(name));
    addBreathingSpace(*text_->document());
}

} // namespace flowfront::app
