#include "app/import/doubt_list.h"

#include "app/style/text.h"
#include "solver/model/name_list.h"

#include <QBoxLayout>
#include <QPushButton>

namespace flowfront::app {

DoubtList::DoubtList() : lines_(stackIn(this, {})) {
    lines_->setSpacing(2);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void DoubtList::addLine(const QString& text, Ink ink, const QString& button, const std::function<void()>& act) {
    QWidget* line = rowOf({named(new PlainLabel(ink, text), ink == Ink::Red ? "Doubt" : "Understood")}, 0);
    static_cast<QBoxLayout*>(line->layout())->setStretch(0, 1);
    if (!button.isEmpty()) {
        auto* push = named(new QPushButton(asLiteralLabel(button)), button);
        push->setAutoDefault(false);
        line->layout()->addWidget(push);
        connect(push, &QPushButton::clicked, this, [this, act] {
            act();
            emit changed();
        });
    }
    lines_->addWidget(line);
}

void DoubtList::present(const std::vector<ImportDoubt>& doubts, const Notes& summary) {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    for (const ImportDoubt& doubt : std::span(doubts).first(std::min(doubts.size(), kMostShown)))
        addLine(textOf(doubt.text), Ink::Red, doubt.applyFix ? textOf(doubt.fix) : "",
                [this, doubt] { taken_.push_back(doubt); });
    if (!summary.empty())
        addLine(textOf(joinedSentences(summary, summary.size())), Ink::Text, "", {});
    if (!taken_.empty())
        addLine("Fixed: " + textOf(taken_.back().fix) + ".", Ink::Muted, "Take it back", [this] {
            if (!taken_.empty())
                taken_.pop_back();
        });
}

void DoubtList::applyFixes(ImportOptions& options) const {
    for (const ImportDoubt& doubt : taken_)
        doubt.applyFix(options);
}

} // namespace flowfront::app
