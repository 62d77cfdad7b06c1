#include "app/editor/properties_pane.h"

#include "app/style/text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QEvent>
#include <QPlainTextEdit>

namespace flowfront::app {

PropertiesPane::PropertiesPane(Workspace& workspace)
    : workspace_(workspace), waiting_(named(new QCheckBox("Flow may wait here"), "Flow may wait here")),
      exit_(named(new QCheckBox("Exit: takes any amount"), "Exit")),
      description_(named(new QPlainTextEdit, "Description")), remark_(new PlainLabel(Ink::Muted)) {
    auto* body = new QWidget;
    QBoxLayout* layout = stackIn(body, {}, 10);
    for (const Subject subject : {Subject::Network, Subject::Nodes, Subject::Arcs}) {
        const Section& section = sections_.emplace_back(
            Section{subject, new PlainLabel, new AttributeForm(workspace.document, subject, false)});
        QFont bold;
        bold.setBold(true);
        section.heading->setFont(bold);
        layout->addWidget(section.heading);
        if (subject == Subject::Nodes)
            layout->addWidget(rowOf({waiting_, exit_, nullptr}, 0));
        layout->addWidget(section.form);
    }
    layout->addWidget(description_, 1);
    layout->addWidget(remark_);
    layout->addStretch();
    description_->setPlaceholderText("Description");
    description_->setTabChangesFocus(true);
    description_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    description_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    description_->installEventFilter(this);
    setWidget(body);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    connect(waiting_, &QCheckBox::clicked, this, [this](bool allowed) {
        workspace_.document.edit(
            "Set waiting", [&](Network& network) { setWaiting(network, workspace_.selection.items().nodes, allowed); });
    });
    connect(exit_, &QCheckBox::clicked, this, [this](bool exits) {
        workspace_.document.edit(
            "Set exits", [&](Network& network) { setExits(network, workspace_.selection.items().nodes, exits); });
    });
    connect(&workspace.selection, &Selection::changed, this, &PropertiesPane::refresh);
    connect(&workspace.document, &Document::changed, this, &PropertiesPane::refresh);
    refresh();
}

bool PropertiesPane::eventFilter(QObject* watched, QEvent* event) {
    if (watched == description_ && event->type() == QEvent::FocusOut)
        commitDescription();
    return QScrollArea::eventFilter(watched, event);
}

void PropertiesPane::commitDescription() {
    if (!description_->document()->isModified())
        return;
    description_->document()->setModified(false);
    workspace_.document.edit("Set Description", [this](Network& network) {
        network.description = description_->toPlainText().trimmed().toStdString();
    });
}

void PropertiesPane::commit() {
    commitDescription();
    for (const Section& section : sections_)
        section.form->commit();
}

void PropertiesPane::refresh() {
    const Network& network = workspace_.document.network();
    const Items& items = workspace_.selection.items();
    for (const Section& section : sections_) {
        std::vector<std::size_t> positions = positionsIn(items, section.subject);
        const std::size_t spared = section.subject == Subject::Arcs ? spareStorage(network, positions) : 0;
        const bool shown = section.subject == Subject::Network ? items.empty() : !positions.empty();
        section.form->setItems(positions);
        section.form->setVisible(shown);
        section.heading->setVisible(shown);
        if (section.subject == Subject::Network)
            section.heading->setText(
                QString("Network: %L1 nodes, %L2 arcs").arg(network.nodes.size()).arg(network.arcs.size()));
        else if (positions.size() != 1)
            section.heading->setText(
                QString(section.subject == Subject::Nodes ? "%L1 nodes" : "%L1 arcs").arg(positions.size()));
        else
            section.heading->setText(
                section.subject == Subject::Nodes ? "Node" : "Arc " + textOf(network.arcName(ArcId(positions[0]))));
        if (spared > 0)
            section.heading->setText(section.heading->text() + ", without the selected storage");
    }
    exit_->parentWidget()->setVisible(!items.nodes.empty() && network.layers.empty());
    exit_->setChecked(areExits(network, items.nodes));
    waiting_->setVisible(!items.nodes.empty() && network.horizon);
    waiting_->setChecked(allowsWaiting(network, items.nodes));
    description_->setVisible(items.empty());
    if (!description_->document()->isModified() && description_->toPlainText() != textOf(network.description))
        description_->setPlainText(textOf(network.description));
    remark_->showText(items.empty()        ? ""
                      : items.arcs.empty() ? "Type +10% or *1.1 to change a value of all that is selected."
                      : !network.horizon   ? "Tick Horizon for transit times and values that change over time."
                                           : "A value can change over time: 0: 2; 5: 3 is 2 until time 5, then 3.");
}

} // namespace flowfront::app
