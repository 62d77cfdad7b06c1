#include "app/import/generator_dialog.h"

#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/generate/generate.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QListWidget>
#include <QSpinBox>

namespace flowfront::app {

GeneratorDialog::GeneratorDialog(QWidget* parent) : QDialog(parent) {
    setWindowTitle("New from a generator");
    auto* list = named(new QListWidget, "Preset");
    for (const Preset& preset : presets())
        list->addItem(textOf(preset.name) + ": " + textOf(preset.description));
    auto *size = named(new QSpinBox, "Streets along a side"), *seed = named(new QSpinBox, "Seed");
    size->setRange(2, 30);
    size->setValue(4);
    seed->setRange(0, std::numeric_limits<int>::max());
    seed->setValue(1);
    auto* error = new PlainLabel(Ink::Red);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(new PlainLabel(Ink::Muted, "N, F and G are the classes of the two-phase paper, and P those of the "
                                            "primal-dual paper. The streets, freight and evacuations are over time."));
    form->addRow(list);
    form->addRow("Streets along a &side", size);
    form->addRow("S&eed", seed);
    form->addRow(error);
    form->addRow(buttons);
    error->hide();
    resize(440, 480);

    connect(list, &QListWidget::currentRowChanged, this, [size](int row) {
        size->setEnabled(row >= 0 && std::holds_alternative<StreetParameters>(presets()[row].parameters));
    });
    list->setCurrentRow(0);
    const auto make = [=, this] {
        GeneratorParameters parameters = presets()[list->currentRow()].parameters;
        if (auto* streets = std::get_if<StreetParameters>(&parameters))
            streets->size = size->value();
        try {
            network_ = generate(parameters, seed->value());
            accept();
        } catch (const InputError& fault) {
            error->showText(capitalised(fault.what()) + '.');
        }
    };
    connect(buttons, &QDialogButtonBox::accepted, this, make);
    connect(list, &QListWidget::itemDoubleClicked, this, make);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

} // namespace flowfront::app
