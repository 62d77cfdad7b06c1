#include "app/style/widgets.h"

#include "app/style/text.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileDialog>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <QTimer>
#include <QToolButton>

namespace flowfront::app {
namespace {

QBoxLayout* fillBox(QBoxLayout* layout, std::initializer_list<QWidget*> children, int margin) {
    layout->setContentsMargins(margin, margin / 2, margin, margin / 2);
    layout->setSpacing(std::min(margin, 6));
    for (QWidget* child : children) {
        if (child)
            layout->addWidget(child);
        else
            layout->addStretch();
    }
    return layout;
}

} // namespace

PlainLabel::PlainLabel(Ink ink, const QString& text) : QLabel(leftToRight(text)), ink_(ink) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setFocusPolicy(Qt::NoFocus);
}

void PlainLabel::setInk(Ink ink) {
    ink_ = ink;
    update();
}

void PlainLabel::setText(const QString& text) {
    QLabel::setText(leftToRight(text));
}

void PlainLabel::showText(const QString& text) {
    setText(text);
    setVisible(!text.isEmpty());
}

void PlainLabel::paintEvent(QPaintEvent* event) {
    if (const QColor colour = Look::current()[ink_]; palette().color(QPalette::WindowText) != colour) {
        QPalette own;
        own.setColor(QPalette::WindowText, colour);
        own.setColor(QPalette::Text, colour);
        setPalette(own);
    }
    // Qt does not count wrapped lines in a window's least size, so a dialog would squeeze its fields for a message.
    if (auto* dialog = qobject_cast<QDialog*>(window()); dialog && dialog->layout())
        if (const int needed = dialog->layout()->totalMinimumHeightForWidth(dialog->width()); needed > dialog->height())
            QTimer::singleShot(0, dialog, [dialog, needed] { dialog->resize(dialog->width(), needed); });
    QLabel::paintEvent(event);
}

Banner::Banner()
    : label_(new PlainLabel), progress_(named(new QProgressBar, "Progress of the search")), buttons_(new QHBoxLayout),
      close_(toolButton("close", "Dismiss")) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 5, 4, 5);
    layout->addWidget(label_, 1);
    layout->addWidget(progress_);
    layout->addLayout(buttons_);
    layout->addWidget(close_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(close_, &QToolButton::clicked, this, &QWidget::hide);
    connect(close_, &QToolButton::clicked, this, &Banner::dismissed);
    hide();
}

void Banner::announce(const QString& text, Ink ink, const std::vector<Offer>& offers, bool closable) {
    ink_ = ink;
    label_->setText(text_ = text);
    close_->setVisible(closable);
    progress_->hide();
    while (const std::unique_ptr<QLayoutItem> item{buttons_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    // Several long buttons in a row would leave no room for the text.
    constexpr qsizetype kMostLettersInRow = 48;
    qsizetype letters = 0;
    for (const Offer& offer : offers)
        letters += offer.label.size();
    buttons_->setDirection(letters > kMostLettersInRow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    for (const Offer& offer : offers) {
        auto* button = named(new QPushButton(asLiteralLabel(offer.label)), offer.label);
        buttons_->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, act = offer.act] {
            hide();
            act();
        });
    }
    show();
    update();
}

void Banner::showProgress(double fraction) {
    progress_->setValue(qRound(fraction * progress_->maximum()));
    progress_->show();
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Look::current().tint(ink_, 0.14));
    painter.fillRect(0, 0, 4, height(), Look::current()[ink_]);
}

QToolButton* toolButton(const QString& icon, const QString& name) {
    auto* button = named(new QToolButton, name);
    button->setIcon(iconNamed(icon));
    button->setText(name);
    button->setToolTip(name);
    button->setAutoRaise(true);
    return button;
}

QToolButton* toolButton(QAction* action) {
    auto* button = named(new QToolButton, action->iconText());
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({18, 18});
    return button;
}

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestedName, const QStringList& endings) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString());
    QStringList filters;
    for (const QString& ending : endings)
        filters << QString("%1 (*.%2)").arg(ending.toUpper(), ending);
    dialog.setNameFilters(filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(endings.front());
    dialog.selectFile(QString(suggestedName).replace(QRegularExpression(R"([/\\:*?"<>|.])"), "-") + "." +
                      endings.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& filter) {
        dialog.setDefaultSuffix(endings.value(filters.indexOf(filter), endings.front()));
    });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QFileInfo chosen(dialog.selectedFiles().value(0));
    QSettings().setValue("folder", chosen.path());
    if (endings.contains(chosen.suffix(), Qt::CaseInsensitive))
        return chosen.filePath();
    // The dialog has not asked about overwriting this name, so it is taken only if it is free.
    const QString completed = chosen.filePath() + "." + dialog.defaultSuffix();
    return QFileInfo::exists(completed) ? askSavePath(parent, title, chosen.fileName(), endings) : completed;
}

QString askOpenPath(QWidget* parent, const QString& title, const QString& filter) {
    QString path =
        QFileDialog::getOpenFileName(parent, title, QSettings().value("folder").toString(), filter + ";;All files (*)");
    if (!path.isEmpty())
        QSettings().setValue("folder", QFileInfo(path).path());
    return path;
}

QWidget* rowOf(std::initializer_list<QWidget*> children, int margin) {
    auto* row = new QWidget;
    fillBox(new QHBoxLayout(row), children, margin)->setSpacing(5);
    row->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return row;
}

QBoxLayout* stackIn(QWidget* parent, std::initializer_list<QWidget*> children, int margin) {
    return fillBox(new QVBoxLayout(parent), children, margin);
}

} // namespace flowfront::app
