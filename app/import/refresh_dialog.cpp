#include "app/import/refresh_dialog.h"

#include "app/style/text.h"
#include "app/style/widgets.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <QRadioButton>
#include <QTextBrowser>

namespace flowfront::app {
namespace {

constexpr std::size_t kMostSentencesListed = 2000;

QString sectionOf(const QString& title, const Notes& sentences, Ink ink) {
    if (sentences.empty())
        return {};
    QString html =
        QString("<p style='font-weight:600; color:%1'>%2</p>").arg(Look::current()[ink].name(), title.toHtmlEscaped());
    for (const std::string& sentence : std::span(sentences).first(std::min(sentences.size(), kMostSentencesListed)))
        html += "<p style='margin:2px 0 2px 14px'>" + leftToRight(textOf(sentence)).toHtmlEscaped() + "</p>";
    if (sentences.size() > kMostSentencesListed)
        html += QString("<p style='margin-left:14px'>And %L1 more.</p>").arg(sentences.size() - kMostSentencesListed);
    return html;
}

} // namespace

RefreshDialog::RefreshDialog(Document& document, const std::shared_ptr<const RefreshOffer>& offer, QWidget* parent)
    : QDialog(parent) {
    setWindowTitle("Bring in " + offer->fileName);
    setAttribute(Qt::WA_DeleteOnClose);
    auto* list = named(new QTextBrowser, "Differences");
    auto* keepOwn = named(new QRadioButton("In a conflict, &keep the value here"), "Keep the value here");
    auto* takeSource = named(new QRadioButton("In a conflict, take the &new value"), "Take the new value");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* bring = named(buttons->addButton("Bring it in", QDialogButtonBox::AcceptRole), "Bring it in");
    QWidget* decision = rowOf({keepOwn, takeSource, nullptr}, 0);
    stackIn(this,
            {new PlainLabel(
                 Ink::Muted,
                 "The layout, your own edits, the chosen plan and the scenarios stay. Undo takes the whole step back."),
             list, decision, buttons},
            12);
    decision->setVisible(offer->takingSource.has_value());
    bring->setEnabled(!offer->takingSource);
    bring->setDefault(true);
    resize(720, 520);

    const auto chosen = [offer, takeSource]() -> const Refreshed& {
        return takeSource->isChecked() ? *offer->takingSource : offer->keepingOwn;
    };
    const auto showChosen = [=] {
        const Refreshed& result = chosen();
        list->setHtml(sectionOf(QString("Conflicts (%L1)").arg(result.conflicts.size()), result.conflicts, Ink::Red) +
                      (result.changes.empty() ? "<p>Nothing has changed.</p>"
                                              : sectionOf(QString("Changes (%L1)").arg(result.changes.size()),
                                                          result.changes, Ink::Text)) +
                      sectionOf("Carried over", result.carried, Ink::Text) +
                      sectionOf("How it was read", offer->notes, Ink::Muted));
    };
    showChosen();
    for (const QRadioButton* button : {keepOwn, takeSource}) {
        connect(button, &QRadioButton::toggled, this, [=] {
            bring->setEnabled(true);
            showChosen();
        });
    }
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, &document, chosen, list, name = offer->fileName] {
        try {
            document.bringIn("Bring in " + name, chosen());
            accept();
        } catch (const InputError& error) {
            list->setPlainText(QString("Nothing was brought in: %1.").arg(error.what()));
        }
    });
}

} // namespace flowfront::app
