#include "app/editor/attribute_form.h"

#include "app/document/arc_values.h"
#include "app/editor/period_grid.h"
#include "app/editor/profile_dialog.h"
#include "app/editor/supply_dialog.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"

#include <QAction>
#include <QFormLayout>
#include <QLineEdit>

namespace flowfront::app {

AttributeForm::AttributeForm(Document& document, Subject subject, bool brief)
    : document_(document), subject_(subject), brief_(brief),
      attributes_(editableAttributes(subject, document.network())), layout_(new QFormLayout(this)),
      error_(named(new PlainLabel(Ink::Red), "Error")) {
    layout_->setContentsMargins({});
    layout_->setVerticalSpacing(4);
    for (std::size_t index = 0; index < attributes_.size(); ++index) {
        const Attribute& attribute = attributes_[index];
        Line line{new QLabel, named(new QLineEdit, attribute.key), nullptr};
        line.label->setTextFormat(Qt::PlainText);
        line.edit->setMaxLength(std::numeric_limits<int>::max());
        if (attribute.field() || attribute.is(Column::Supply)) {
            line.opener =
                line.edit->addAction(iconNamed(attribute.field() ? "profile" : "more"), QLineEdit::TrailingPosition);
            line.opener->setToolTip(attribute.field() ? "Edit over time, as a chart (Alt+Down)"
                                                      : "Edit windows and limits (Alt+Down)");
            line.opener->setShortcut(Qt::ALT | Qt::Key_Down);
            line.opener->setShortcutContext(Qt::WidgetShortcut);
            connect(line.opener, &QAction::triggered, this, [this, index] { openDialog(index); });
        }
        if (attribute.column && !brief && !attribute.is(Column::ThroughLimit) && !attribute.is(Column::OpeningStock)) {
            line.grid = line.edit->addAction(iconNamed("grid"), QLineEdit::TrailingPosition);
            line.grid->setToolTip("Edit by period, in a grid (Alt+Up)");
            line.grid->setShortcut(Qt::ALT | Qt::Key_Up);
            line.grid->setShortcutContext(Qt::WidgetShortcut);
            connect(line.grid, &QAction::triggered, this, [this, index] { openGrid(index); });
        }
        connect(line.edit, &QLineEdit::editingFinished, this, [this, index] { commitLine(index); });
        connect(line.edit, &QLineEdit::returnPressed, this, [this] {
            if (commit())
                emit accepted();
        });
        layout_->addRow(line.label, line.edit);
        lines_.push_back(line);
    }
    layout_->addRow(error_);
    error_->hide();
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent >= Extent::Structure && subject_ != Subject::Network)
            items_.clear();
        refresh();
    });
}

void AttributeForm::setItems(std::vector<std::size_t> items) {
    if (items != items_) {
        for (const Line& line : lines_)
            line.edit->setModified(false);
        error_->hide();
    }
    items_ = std::move(items);
    refresh();
}

void AttributeForm::refresh() {
    const Network& network = document_.network();
    attributes_ = editableAttributes(subject_, network);
    for (std::size_t index = 0; index < lines_.size() && !items_.empty(); ++index) {
        const Attribute& attribute = attributes_[index];
        const Line& line = lines_[index];
        const bool needsTime =
            attribute.field() == ArcField::Transit || attribute.isOfWaiting || attribute.is(Column::SupplyRate);
        const bool isRare = attribute.field() == ArcField::Lower || (attribute.info && attribute.info->isOptional) ||
                            attribute.isOfSite();
        const bool isShown = !(network.timeObjective && attribute.info && attribute.info->isOfSite) &&
                             !attribute.isDrawn() && !attribute.isDerived && (network.horizon || !needsTime) &&
                             !(brief_ && isRare) && (!attribute.is(Column::Id) || items_.size() == 1);
        layout_->setRowVisible(line.edit, isShown);
        if (!isShown)
            continue;
        line.label->setText(fontMetrics().elidedText(attribute.title.simplified(), Qt::ElideRight, 140));
        if (line.opener)
            line.opener->setVisible(network.horizon || !attribute.field());
        if (line.grid)
            line.grid->setVisible(network.horizon.has_value());
        line.label->setToolTip(asLiteralHtml(attribute.title));
        const QString first = attribute.read(network, items_.front());
        const bool same = std::all_of(items_.begin(), items_.end(),
                                      [&](std::size_t item) { return attribute.read(network, item) == first; });
        if (attribute.field() && items_.size() == 1)
            line.edit->setToolTip(
                capitalised(editable(describeTrueValue(network, network.arcs[items_.front()], *attribute.field()))));
        else
            line.edit->setToolTip({});
        line.edit->setPlaceholderText(same ? attribute.hint : "various");
        if (!line.edit->isModified() && line.edit->text() != (same ? first : "")) {
            line.edit->setText(same ? first : "");
            line.edit->setCursorPosition(0);
        }
    }
}

void AttributeForm::focusFirst() {
    const auto first =
        std::find_if(lines_.begin(), lines_.end(), [](const Line& line) { return !line.edit->isHidden(); });
    first->edit->setFocus();
    first->edit->selectAll();
}

bool AttributeForm::commit() {
    for (std::size_t index = 0; index < lines_.size(); ++index)
        if (!commitLine(index))
            return false;
    return true;
}

bool AttributeForm::commitLine(std::size_t index) {
    QLineEdit* edit = lines_[index].edit;
    if (!edit->isModified())
        return true;
    const Attribute attribute = editableAttributes(subject_, document_.network())[index];
    try {
        editValues(document_, "Set " + attribute.title, [&](Network& network) {
            for (const std::size_t item : items_)
                attribute.write(network, item, edit->text().toStdString());
        });
    } catch (const InputError& error) {
        error_->showText(attribute.title + ": " + error.what() + '.');
        return false;
    }
    edit->setModified(false);
    error_->setVisible(
        std::any_of(lines_.begin(), lines_.end(), [](const Line& line) { return line.edit->isModified(); }) &&
        !error_->isHidden());
    refresh();
    return true;
}

void AttributeForm::openGrid(std::size_t index) {
    if (items_.empty() || !commitLine(index))
        return;
    if (!PeriodGrid::suits(document_.network(), attributes_[index], items_))
        return error_->showText(attributes_[index].title +
                                ": a grid needs one value for each period, and not too many of them.");
    auto* grid = new PeriodGrid(document_, subject_, attributes_[index], items_, window());
    grid->setAttribute(Qt::WA_DeleteOnClose);
    grid->open();
}

void AttributeForm::openDialog(std::size_t index) {
    if (items_.empty() || !commitLine(index))
        return;
    const Attribute& attribute = attributes_[index];
    const auto apply = [this, index](const std::string& text) {
        lines_[index].edit->setText(editable(text));
        lines_[index].edit->setModified(true);
        commitLine(index);
    };
    const Network& network = document_.network();
    QDialog* dialog = nullptr;
    if (attribute.field())
        dialog = new ProfileDialog(attribute.title, *attribute.field(),
                                   valuesShown(network, network.arcs[items_.front()], *attribute.field()),
                                   network.horizon.value_or(0), apply, window());
    else
        dialog = new SupplyDialog(network, NodeId(items_.front()), apply, window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

} // namespace flowfront::app
