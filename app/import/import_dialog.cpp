#include "app/import/import_dialog.h"

#include "app/import/file_import.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/check/cautions.h"
#include "solver/check/diagnosis.h"
#include "solver/io/fit_numbers.h"
#include "solver/io/formats/codec.h"
#include "solver/model/retiming.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QFileInfo>
#include <QFormLayout>
#include <QGroupBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollArea>
#include <QSpinBox>
#include <QToolButton>

namespace flowfront::app {
namespace {

constexpr QSize kImportSize(1180, 680);
constexpr int kStatusLines = 4;
/// Milliseconds after the last change before the file is read again.
constexpr int kReloadDelay = 120;

/// What can be told without solving; empty if nothing is plainly wrong.
QString obstacleOf(const Network& network) {
    if (!network.hasSupplies())
        return "Nothing flows yet: choose the supplies, or a source and a sink.";
    try {
        const std::optional<Diagnosis> diagnosis = screen(network, scaleNetwork(network));
        return diagnosis ? textOf(diagnosis->reason) : QString();
    } catch (const InputError& error) {
        return capitalised(error.what()) + '.';
    }
}

} // namespace

QString filterOf(const QString& title, const std::vector<FormatInfo>& formats) {
    QStringList patterns;
    for (const FormatInfo& info : formats)
        for (const std::string_view ending : wordsOf(info.endings))
            patterns << "*" + textOf(ending);
    return QString("%1 (%2)").arg(title, patterns.join(' '));
}

ImportDialog::ImportDialog(const QString& path, std::vector<TablePreview> tables, QWidget* parent)
    : QDialog(parent), path_(nativePath(path)), isRoads_(tables.front().isOfRoads), tables_(new TableChooser(isRoads_)),
      preview_(named(new NetworkPreview, "Result")),
      nodesFile_(named(new QLineEdit, isRoads_ ? "Trips or nodes" : "Node table")),
      origin_(named(new QLineEdit, "Origin zone")), source_(named(new QComboBox, "Source")),
      sink_(named(new QComboBox, "Sink")), amount_(named(new QLineEdit(isRoads_ ? "10000" : "10"), "Amount")),
      exits_(named(new QLineEdit, "Exits")), share_(named(new QLineEdit("100"), "Leaving (%)")),
      twoWay_(named(new QCheckBox("Each arc also leads back"), "Two-way")), horizon_(named(new QSpinBox, "Horizon")),
      fileUnit_(timeUnitList("Travel times are in", "choose…")),
      timeStep_(named(new QLineEdit(isRoads_ ? "1" : ""), "Time step")),
      stepUnit_(timeUnitList("Unit of the step", "in that unit")), period_(named(new QLineEdit, "Capacities are per")),
      mark_(named(new QComboBox, "Decimal mark")), decimals_(named(new QSpinBox, "Decimals")),
      status_(named(new PlainLabel, "Import status")), warning_(named(new PlainLabel(Ink::Red), "Import warning")) {
    setWindowTitle("Import " + textOf(path_.filename().string()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = named(buttons->addButton("&Import", QDialogButtonBox::AcceptRole), "Import");
    if (std::ranges::any_of(tables, &TablePreview::isOfLines)) {
        QPushButton* asStreets = named(buttons->addButton("As &streets…", QDialogButtonBox::ResetRole), "As streets");
        asStreets->setToolTip(
            "Gives the lines travel times and capacities, and takes layers of people, exits and hazards.");
        connect(asStreets, &QPushButton::clicked, this, [this] { done(kOtherImportDialog); });
    }
    auto* notes = new QScrollArea;
    notes->setWidget(status_);
    notes->setWidgetResizable(true);
    notes->setFrameShape(QFrame::NoFrame);
    notes->setFixedHeight(kStatusLines * fontMetrics().lineSpacing() + 2);
    status_->setAlignment(Qt::AlignTop);
    auto* layout = new QGridLayout(this);
    layout->addWidget(doubts_, 0, 0, 1, 3);
    layout->addWidget(tables_, 1, 0, 1, 2);
    layout->addWidget(buildProblem(), 2, 0);
    layout->addWidget(buildNumbers(), 2, 1);
    layout->addWidget(preview_, 1, 2, 2, 1);
    layout->addWidget(notes, 3, 0, 1, 3);
    layout->addWidget(warning_, 4, 0, 1, 2);
    layout->addWidget(buttons, 4, 2);
    import_->setDefault(true);
    layout->setRowStretch(1, 1);
    layout->setColumnStretch(0, 3);
    layout->setColumnStretch(1, 3);
    layout->setColumnStretch(2, 4);
    tables_->showTables(std::move(tables));
    resize(kImportSize);

    soon_.setSingleShot(true);
    soon_.setInterval(kReloadDelay);
    const auto start = [this] { soon_.start(); };
    const auto startWithTables = [this] { tablesAreStale_ = true, soon_.start(); };
    connect(&soon_, &QTimer::timeout, this, &ImportDialog::reload);
    connect(tables_, &TableChooser::changed, this, startWithTables);
    connect(doubts_, &DoubtList::changed, this, startWithTables);
    connect(nodesFile_, &QLineEdit::textChanged, tables_, &TableChooser::forgetFurtherFiles);
    connect(nodesFile_, &QLineEdit::textChanged, this, startWithTables);
    connect(exits_, &QLineEdit::textEdited, this, &ImportDialog::prepareEvacuation);
    connect(twoWay_, &QCheckBox::toggled, this, start);
    for (const QComboBox* box : {source_, sink_, fileUnit_, stepUnit_, rounding_.times, rounding_.capacities, mark_})
        connect(box, &QComboBox::currentIndexChanged, this, start);
    for (const QLineEdit* edit : {origin_, amount_, exits_, share_, timeStep_, period_})
        connect(edit, &QLineEdit::textChanged, this, start);
    for (const QSpinBox* box : {horizon_, decimals_})
        connect(box, &QSpinBox::valueChanged, this, start);
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    reload();
}

QWidget* ImportDialog::buildProblem() {
    auto* box = new QGroupBox("What is to flow");
    auto* form = new QFormLayout(box);
    QToolButton* browse = toolButton("open", "Add a node table");
    connect(browse, &QToolButton::clicked, this, [this] {
        std::vector<FormatInfo> offered = formatsFor(FormatUse::Read);
        std::erase_if(offered, [](const FormatInfo& info) { return !codecOf(info.format).readFurther; });
        if (const QString chosen = askOpenPath(this, "Add a node table", filterOf("Tables", offered));
            !chosen.isEmpty())
            nodesFile_->setText(nodesFile_->text().isEmpty() ? chosen : nodesFile_->text() + "; " + chosen);
    });
    nodesFile_->setPlaceholderText(isRoads_ ? "optional: a _trips.tntp file" : "optional: id, supply, x, y");
    nodesFile_->setToolTip("Separate several files with semicolons.");
    exits_->setPlaceholderText("to evacuate through, as 2, 9, 11");
    exits_->setToolTip("These nodes take any amount. With a file of trips, each zone sends its trips out to them.");
    share_->setToolTip("The share of each zone's trips that has to reach an exit.");
    origin_->setPlaceholderText("all, as each zone's balance");
    origin_->setToolTip("With a file of trips: the zone whose trips are to flow.");
    for (QComboBox* end : {source_, sink_}) {
        end->addItem("(none)");
        end->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        end->setStyleSheet("combobox-popup: 0"); // A list that scrolls, not one as tall as the screen.
    }
    form->addRow(nodesFile_->accessibleName(), rowOf({nodesFile_, browse}, 0));
    for (QWidget* field : std::initializer_list<QWidget*>{exits_, share_, origin_, source_, sink_, amount_})
        form->addRow(field->accessibleName(), field);
    for (QWidget* field : {exits_, share_, origin_})
        form->setRowVisible(field, isRoads_);
    return box;
}

QWidget* ImportDialog::buildNumbers() {
    auto* box = new QGroupBox("How to read it");
    auto* form = new QFormLayout(box);
    horizon_->setRange(0, kMaxTime);
    horizon_->setSpecialValueText(isRoads_ ? "none: static" : "as in the file, or static");
    fileUnit_->setToolTip("The unit of the file's travel times. Every time and rate of the plan depends on it.");
    timeStep_->setPlaceholderText("as in the file");
    timeStep_->setToolTip("Travel times are rounded to whole steps of this length. It matters only with a horizon.");
    if (isRoads_)
        chooseUnit(*stepUnit_, TimeUnit::Minute);
    period_->setPlaceholderText(isRoads_ ? "hour" : "as the file says");
    period_->setToolTip("The time that the capacities are for, as \"day\" or \"15 minutes\".");
    mark_->addItems({"As the numbers show", "Point: 1.5", "Comma: 1,5"});
    decimals_->setRange(-1, kMostDecimals);
    decimals_->setValue(-1);
    decimals_->setSpecialValueText("as many as fit");
    decimals_->setToolTip("Rounds costs and amounts to so many decimal places.");
    const auto addRows = [form](std::initializer_list<QWidget*> fields) {
        for (QWidget* field : fields)
            form->addRow(field->accessibleName(), field);
    };
    addRows({horizon_, fileUnit_});
    form->addRow(timeStep_->accessibleName(), rowOf({timeStep_, stepUnit_}, 0));
    addRows({period_, rounding_.times, rounding_.capacities, mark_, decimals_});
    form->addRow(twoWay_);
    for (QWidget* field : std::initializer_list<QWidget*>{mark_, twoWay_})
        form->setRowVisible(field, !isRoads_);
    return box;
}

/// Once, fills in what an evacuation needs and is still missing: a horizon, and the trips and the map that lie beside
/// the links.
void ImportDialog::prepareEvacuation() {
    constexpr int kUsualHorizon = 120;
    disconnect(exits_, &QLineEdit::textEdited, this, &ImportDialog::prepareEvacuation);
    const QFileInfo links(textOf(path_.string()));
    const QString town = links.fileName().section("_net.", 0, 0, QString::SectionCaseInsensitiveSeps);
    QString files = nodesFile_->text();
    for (const QString& name : links.dir().entryList(QDir::Files)) {
        const auto isNamed = [&](const char* rest) { return name.compare(town + rest, Qt::CaseInsensitive) == 0; };
        if ((isNamed("_trips.tntp") && !files.contains("trips", Qt::CaseInsensitive)) ||
            (isNamed("_nodes.geojson") && !files.contains("geojson", Qt::CaseInsensitive)))
            files += (files.isEmpty() ? "" : "; ") + name;
    }
    nodesFile_->setText(files);
    if (horizon_->value() == 0)
        horizon_->setValue(kUsualHorizon);
}

void ImportDialog::addTimeOptions(ImportOptions& options) const {
    if (horizon_->value() > 0)
        options.horizon = horizon_->value();
    options.travelTimeUnit = chosenUnit(*fileUnit_);
    options.roundsTransits = !timeStep_->text().isEmpty();
    if (options.roundsTransits)
        options.timeStep = typedNumber(timeStep_->text());
    // A step's unit alone would be taken for that of the travel times too, which is a guess.
    const std::optional<TimeUnit> fileUnit = options.travelTimeUnit ? options.travelTimeUnit : statedUnit_;
    if (fileUnit && (options.roundsTransits || chosenUnit(*stepUnit_)))
        options.timeUnit = chosenUnit(*stepUnit_).value_or(*fileUnit);
    options.timeRounding = rounding_.chosen().times;
    options.capacityRounding = rounding_.chosen().capacities;
    options.isCapacityRoundingChosen = true;
    const std::string period = withPlainNumbers(period_->text().trimmed());
    if (period.empty())
        return;
    options.isCapacityPeriodChosen = true;
    if (isNumeric(period)) {
        options.capacityPeriod = parseNumber(period);
        return;
    }
    const std::optional<Fraction> units =
        stepsIn(parseTimeStep(period), {1, options.timeUnit.value_or(fileUnit.value_or(TimeUnit::Minute))});
    if (!units)
        throw InputError("months and years have no fixed number of days; give the capacities' time in the step's unit");
    constexpr int kPeriodPlaces = 12;
    options.capacityPeriod = parseNumber(roundedAmount(*units, kPeriodPlaces));
}

ImportOptions ImportDialog::fileOptions() const {
    ImportOptions options;
    tables_->addChoices(options);
    if (mark_->currentIndex() > 0)
        options.decimalMark = mark_->currentIndex() == 1 ? DecimalMark::Point : DecimalMark::Comma;
    const QString files = nodesFile_->text();
    for (const QString& file : QFileInfo::exists(files) ? QStringList{files} : files.split(';'))
        if (!file.trimmed().isEmpty())
            options.moreFiles.push_back(path_.parent_path() / file.trimmed().toStdString());
    if (!origin_->text().isEmpty())
        options.origin = origin_->text().toStdString();
    for (const QString& name : exits_->text().split(QRegularExpression("[,; ]"), Qt::SkipEmptyParts))
        options.exits.push_back(name.toStdString());
    if (!options.exits.empty())
        options.share = typedNumber(share_->text().remove('%')) * Decimal::scaled(1, 2);
    addTimeOptions(options);
    if (decimals_->value() >= 0)
        options.decimals = decimals_->value();
    options.twoWay = twoWay_->isChecked();
    if (source_->currentIndex() > 0 && sink_->currentIndex() > 0) {
        options.source = source_->currentText().toStdString();
        options.sink = sink_->currentText().toStdString();
        options.amount = typedNumber(amount_->text());
    }
    doubts_->applyFixes(options);
    return options;
}

void ImportDialog::offerNodes(const Network& network) {
    QStringList names{"(none)"};
    for (const Node& node : network.nodes)
        names << textOf(node.id);
    if (std::exchange(offered_, names) == names)
        return;
    for (QComboBox* end : {source_, sink_}) {
        const QSignalBlocker quiet(end);
        const QString chosen = end->currentText();
        end->clear();
        end->addItems(names);
        end->setCurrentText(chosen);
    }
}

void ImportDialog::reload() {
    soon_.stop();
    loaded_.reset();
    try {
        const ImportOptions options = fileOptions();
        if (tablesAreStale_) {
            tables_->showTables(previewTables(path_, options));
            tablesAreStale_ = false;
        }
        loaded_ = loadNetwork(path_, options);
        if (loaded_->travelTimeUnit && loaded_->travelTimeUnit != statedUnit_) {
            statedUnit_ = loaded_->travelTimeUnit;
            loaded_ = loadNetwork(path_, fileOptions());
        }
        showLoaded();
    } catch (const std::exception& error) {
        loaded_.reset();
        status_->setText(capitalised(textOf(error.what()).remove(textOf(path_.string()) + ": ")) + '.');
        status_->setInk(Ink::Red);
        warning_->clear();
        doubts_->present({}, {});
        preview_->showNetwork({});
        if (tablesAreStale_)
            tables_->undoRange();
        if (const auto* input = dynamic_cast<const InputError*>(&error); input && input->setting())
            focusFieldOf(*input->setting());
    }
    enableFields();
}

void ImportDialog::focusFieldOf(Setting setting) {
    // Only lists take the focus: taking it from a field in which the user is still typing would lose their keys.
    const std::map<Setting, QWidget*> fields{{Setting::DecimalMark, mark_}, {Setting::TimeUnit, stepUnit_}};
    if (fields.contains(setting))
        fields.at(setting)->setFocus();
}

void ImportDialog::enableFields() {
    import_->setEnabled(loaded_ && !loaded_->assumesTimeUnit);
    amount_->setEnabled(source_->currentIndex() > 0 || sink_->currentIndex() > 0);
    origin_->setEnabled(!nodesFile_->text().isEmpty() || path_.stem().string().ends_with("_trips") ||
                        !origin_->text().isEmpty());
    share_->setEnabled(!exits_->text().isEmpty());
    if (!loaded_)
        return;
    const auto hasEffect = [this](Setting option) { return !loaded_->idleOptions.contains(option); };
    const bool isOverTime = loaded_->network.horizon.has_value();
    fileUnit_->setItemText(0, statedUnit_                ? textOf(toString(*statedUnit_)) + "s, as the file says"
                              : loaded_->assumesTimeUnit ? "choose…"
                                                         : "steps");
    timeStep_->setEnabled(isOverTime);
    stepUnit_->setEnabled(isOverTime && (statedUnit_ || chosenUnit(*fileUnit_)));
    period_->setEnabled(hasEffect(Setting::CapacityPeriod));
    rounding_.times->setEnabled(hasEffect(Setting::TimeRounding));
    rounding_.capacities->setEnabled(hasEffect(Setting::CapacityRounding));
}

void ImportDialog::showLoaded() {
    const Network& network = loaded_->network;
    offerNodes(network);
    doubts_->present(loaded_->doubts, loaded_->summary);
    preview_->showNetwork(network);
    QStringList lines{QString("%L1 nodes and %L2 arcs%3.")
                          .arg(network.nodes.size())
                          .arg(network.arcs.size())
                          .arg(network.horizon ? QString(", over the times 0 to %1").arg(*network.horizon) : "")};
    // What may make the answer wrong comes first, since only a few lines are in sight.
    for (const Caution& caution : findCautions(network))
        lines << "• " + textOf(caution.text);
    if (const std::optional<std::string> effect = network.horizon ? describeRouteRounding(network) : std::nullopt)
        lines << "• " + textOf(*effect);
    for (const std::string& note :
         std::span(loaded_->notes).subspan(std::min(loaded_->doubts.size(), DoubtList::kMostShown)))
        lines << "• " + textOf(note);
    lines.removeDuplicates();
    status_->setText(lines.join('\n'));
    status_->setInk(Ink::Text);
    warning_->setText(loaded_->assumesTimeUnit
                          ? "The file does not say what unit its travel times are in. Choose it under “How to read it”."
                          : obstacleOf(network));
}

void ImportDialog::keyPressEvent(QKeyEvent* event) {
    // Enter in the field for a range takes that range, and does not yet import.
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!isEnter || !qobject_cast<QLineEdit*>(focusWidget()) || !tables_->isAncestorOf(focusWidget()))
        QDialog::keyPressEvent(event);
}

void ImportDialog::accept() {
    if (soon_.isActive())
        reload();
    if (import_->isEnabled())
        QDialog::accept();
}

} // namespace flowfront::app
