#include "app/layers/feature_dialog.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace flowfront::app {
namespace {

constexpr int kFeatureDialogWidth = 380;

struct FeatureWording {
    const char* title;
    const char* amount;
    const char* placeholder;
    const char* explanation;
};
/// By LayerKind.
constexpr std::array<FeatureWording, kLayerKinds.size()> kFeatureWordings{
    {{"People", "How many", "for example 500",
      "Count cars if they drive, and persons if they walk. They start at the junctions in the area, or at the one "
      "nearest to the point."},
     {"Exit or shelter", "Takes at most", "any number",
      "People are safe at the junctions in the area, or at the one nearest to the point. With a limit it is a "
      "shelter."},
     {"Hazard", "From minute", "0 is the start",
      "The area is dangerous from then on. For a hazard that spreads, draw a further area for each later time."}}};

} // namespace

QCheckBox* closesRoadsBox() {
    auto* box = named(new QCheckBox("&Closes the roads inside it"), "Closes roads");
    box->setToolTip("Otherwise its roads stay open, and the time on them counts as exposure");
    return box;
}

FeatureDialog::FeatureDialog(LayerKind kind, const FeatureValues& values, Apply apply, QWidget* parent)
    : QDialog(parent), kind_(kind), apply_(std::move(apply)), name_(named(new QLineEdit(textOf(values.name)), "Name")),
      amount_(new QLineEdit(values.amount ? editable(*values.amount) : "")), closesRoads_(closesRoadsBox()),
      error_(named(new PlainLabel(Ink::Red), "Error")) {
    const FeatureWording& wording = kFeatureWordings[static_cast<std::size_t>(kind)];
    setWindowTitle(wording.title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(kFeatureDialogWidth);
    named(amount_, wording.amount)->setPlaceholderText(wording.placeholder);
    closesRoads_->setChecked(values.closesRoads);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow("&Name", name_);
    form->addRow(QString("&") + wording.amount, amount_);
    form->addRow("", closesRoads_);
    form->setRowVisible(closesRoads_, kind == LayerKind::Hazard);
    form->addRow(new PlainLabel(Ink::Muted, wording.explanation));
    form->addRow(error_);
    form->addRow(buttons);
    error_->hide();
    connect(buttons, &QDialogButtonBox::accepted, this, &FeatureDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(kFeatureDialogWidth, form->totalHeightForWidth(kFeatureDialogWidth));
    QLineEdit* first = kind == LayerKind::People ? amount_ : name_;
    first->setFocus();
    first->selectAll();
}

std::optional<Decimal> FeatureDialog::typedAmount() const {
    if (amount_->text().trimmed().isEmpty()) {
        if (kind_ == LayerKind::People)
            throw InputError("say how many must get out");
        return kind_ == LayerKind::Hazard ? std::optional(Decimal()) : std::nullopt;
    }
    const Decimal amount = typedNumber(amount_->text());
    if (amount < 0)
        throw InputError("the number cannot be negative");
    if (kind_ == LayerKind::Exits && !amount.isWhole())
        throw InputError("a shelter takes a whole number");
    return amount;
}

void FeatureDialog::accept() {
    try {
        apply_({name_->text().trimmed().toStdString(), typedAmount(), closesRoads_->isChecked()});
        QDialog::accept();
    } catch (const InputError& error) {
        error_->showText(capitalised(error.what()) + '.');
        amount_->setFocus();
    }
}

} // namespace flowfront::app
