#include "app/import/streets/street_dialog.h"

#include "app/import/file_import.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/check/cautions.h"
#include "solver/model/rounding/true_profile.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>

namespace flowfront::app {
namespace {

constexpr QSize kStreetDialogSize(1180, 700);
constexpr int kStreetNoteLines = 6;
constexpr int kUsualMinutes = 240, kMostMinutes = 100'000, kMostMarginMetres = 50'000;
constexpr std::chrono::milliseconds kPauseBeforeReading(250);
/// A file of more bytes than this holds a region, and not a town. Packed files hold far more in the same size.
constexpr std::uintmax_t kLargestPackedTown = 15 << 20, kLargestPlainTown = 200 << 20;

/// What may make the answer wrong comes first, since only a few lines are in sight.
QStringList notesOn(const LoadedNetwork& loaded) {
    const Network& network = loaded.network;
    const auto junctions = std::ranges::count_if(network.nodes, [](const Node&node) { return !node.layerPart; }),
               streets =
                   std::ranges::count_if(network.arcs, [](const Arc&arc) { return static_cast<bool>(arc.street); });
    QStringList lines{QString("%L1 junctions, and %L2 arcs for the streets between them.").arg(junctions).arg(streets)};
    for (const Caution& caution : findCautions(network))
        lines << "• " + textOf(caution.text);
    for (const std::string& note : loaded.notes)
        if (!note.starts_with("No node has a supply")) // The dialog has its own advice on that.
            lines << "• " + textOf(note);
    lines.removeDuplicates();
    return lines;
}

std::optional<LayerFile>& layerFileIn(ImportOptions& options, LayerKind kind) {
    return kind == LayerKind::People ? options.people : kind == LayerKind::Exits ? options.exitLayer : options.hazard;
}

} // namespace

StreetDialog::StreetDialog(const QString& path, QWidget* parent)
    : QDialog(parent), path_(nativePath(path)), pages_(named(new QTabWidget, "Pages")),
      mode_(named(new QComboBox, "Travel")), area_(named(new QLineEdit, "Area")),
      minutes_(named(new QSpinBox, "Horizon")), step_(named(new QLineEdit("1"), "Time step")),
      clipsPeople_(named(new QCheckBox("Count only the part of each area among the streets"), "Clip people")),
      fillsHazard_(named(new QCheckBox("Fill in the ground between its areas"), "Fill hazard")),
      margin_(named(new QSpinBox, "Margin")),
      closesRoads_(named(new QCheckBox("It closes the roads inside it"), "Closes roads")),
      classes_(named(new RoadClassTable, "Road classes")), tables_(new TableChooser(false)),
      preview_(named(new NetworkPreview, "Result")), status_(named(new PlainLabel, "Import status")),
      warning_(named(new PlainLabel, "Import warning")) {
    setWindowTitle("Import the streets of " + textOf(path_.filename().string()));
    pages_->addTab(buildSetup(), "Evacuation");
    pages_->addTab(buildClasses(), "Speeds and capacities");
    pages_->addTab(tables_, "Columns");
    pages_->setTabVisible(pages_->indexOf(tables_), formatOfEnding(path_) != Format::OpenStreetMap);
    tables_->setEnabled(false); // Until it has tables to show.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = named(buttons->addButton("&Import", QDialogButtonBox::AcceptRole), "Import");
    QPushButton* asTable = named(buttons->addButton("Import as a &table…", QDialogButtonBox::ResetRole), "As a table");
    asTable->setToolTip("For a static network, a table of supplies, or one source and one sink.");
    auto* notes = new QScrollArea;
    notes->setWidget(status_);
    notes->setWidgetResizable(true);
    notes->setFrameShape(QFrame::NoFrame);
    notes->setFixedHeight(kStreetNoteLines * fontMetrics().lineSpacing() + 2);
    status_->setAlignment(Qt::AlignTop);
    auto* layout = new QGridLayout(this);
    layout->addWidget(pages_, 0, 0);
    layout->addWidget(preview_, 0, 1);
    layout->addWidget(warning_, 1, 0, 1, 2);
    layout->addWidget(notes, 2, 0, 1, 2);
    layout->addWidget(buttons, 3, 0, 1, 2);
    layout->setRowStretch(0, 1);
    layout->setColumnStretch(0, 4);
    layout->setColumnStretch(1, 5);
    import_->setDefault(true);
    resize(kStreetDialogSize);

    connect(buttons, &QDialogButtonBox::accepted, this, &StreetDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(asTable, &QPushButton::clicked, this, [this] { done(kOtherImportDialog); });
    connectFields();
    reload();
}

QWidget* StreetDialog::buildSetup() {
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    const auto addHeading = [form](const QString& text) {
        auto* heading = new QLabel(text);
        QFont bold = heading->font();
        bold.setBold(true);
        heading->setFont(bold);
        heading->setContentsMargins(0, form->rowCount() == 0 ? 0 : heading->fontMetrics().height() / 2, 0, 0);
        form->addRow(heading);
    };
    mode_->addItems({"By car", "On foot"});
    area_->setPlaceholderText("all, or west, south, east, north in degrees");
    area_->setToolTip("Reads only this part of the map, as 15.55, 48.38, 15.65, 48.43.");
    minutes_->setRange(1, kMostMinutes);
    minutes_->setValue(kUsualMinutes);
    minutes_->setSuffix(" minutes");
    minutes_->setToolTip("The time that the plan covers. Those who cannot get out in it are shown as left behind.");
    step_->setToolTip("In minutes. Shorter steps are more exact, and take longer to solve.");
    addHeading("Streets");
    form->addRow(mode_->accessibleName(), mode_);
    form->addRow(area_->accessibleName(), area_);
    form->addRow(minutes_->accessibleName(),
                 rowOf({minutes_, new QLabel(" in steps of"), step_, new QLabel("min")}, 0));
    addHeading("Who leaves, where to, and from what");
    people_ = new LayerField(LayerKind::People, path_.parent_path(), *form);
    form->addRow(QString(), clipsPeople_);
    exits_ = new LayerField(LayerKind::Exits, path_.parent_path(), *form);
    hazard_ = new LayerField(LayerKind::Hazard, path_.parent_path(), *form);
    margin_->setRange(0, kMostMarginMetres);
    margin_->setSuffix(" m around it");
    form->addRow(margin_->accessibleName(), margin_);
    form->addRow(QString(), fillsHazard_);
    enableLayerOptions({});
    form->addRow(QString(), closesRoads_);
    return page;
}

QWidget* StreetDialog::buildClasses() {
    constexpr int kMargin = 6;
    auto* page = new QWidget;
    auto* about =
        new PlainLabel(Ink::Text, "These hold where a street has no speed limit or lanes of its own. The speed 0 "
                                  "leaves a class out. To add one, such as “track”, type it in the last row.");
    stackIn(page, {about, classes_}, kMargin)->setSpacing(kMargin);
    return page;
}

void StreetDialog::connectFields() {
    soon_.setSingleShot(true);
    soon_.setInterval(kPauseBeforeReading);
    connect(&soon_, &QTimer::timeout, this, &StreetDialog::reload);
    connect(mode_, &QComboBox::currentIndexChanged, this, [this](int index) {
        classes_->showMode(static_cast<TravelMode>(index));
        reloadSoon();
    });
    connect(pages_, &QTabWidget::currentChanged, this, [this] {
        if (pages_->currentWidget() == tables_)
            reloadSoon();
    });
    for (const QLineEdit* edit : {area_, step_})
        connect(edit, &QLineEdit::textChanged, this, &StreetDialog::reloadSoon);
    for (const LayerField* field : {people_, exits_, hazard_})
        connect(field, &LayerField::changed, this, &StreetDialog::reloadSoon);
    for (const QSpinBox* box : {minutes_, margin_})
        connect(box, &QSpinBox::valueChanged, this, &StreetDialog::reloadSoon);
    for (const QCheckBox* box : {clipsPeople_, fillsHazard_, closesRoads_})
        connect(box, &QCheckBox::toggled, this, &StreetDialog::reloadSoon);
    connect(classes_, &RoadClassTable::changed, this, &StreetDialog::reloadSoon);
    connect(tables_, &TableChooser::changed, this, &StreetDialog::reloadSoon);
}

ImportOptions StreetDialog::fileOptions() const {
    ImportOptions options;
    tables_->addChoices(options);
    options.travelMode = static_cast<TravelMode>(mode_->currentIndex());
    options.roadClasses = classes_->changes();
    if (!area_->text().trimmed().isEmpty())
        options.area = parseArea(area_->text().toStdString());
    options.timeUnit = TimeUnit::Minute;
    options.timeStep = typedNumber(step_->text());
    options.roundsTransits = true;
    if (options.timeStep <= 0)
        throw InputError("the time step must be more than 0");
    options.horizon = toTime(Decimal::scaled(ceilingOf(Fraction(minutes_->value()) / Fraction(options.timeStep)), 0));
    for (const LayerField* field : {people_, exits_, hazard_})
        layerFileIn(options, field->kind()) = field->chosen();
    options.clipsPeople = clipsPeople_->isChecked();
    options.fillsHazard = fillsHazard_->isChecked();
    options.hazardMargin = margin_->value();
    options.closesRoads = options.hazard && closesRoads_->isChecked();
    return options;
}

void StreetDialog::enableLayerOptions(const ImportOptions& options) {
    clipsPeople_->setEnabled(options.people.has_value());
    for (QWidget* field : std::initializer_list<QWidget*>{margin_, fillsHazard_, closesRoads_})
        field->setEnabled(options.hazard.has_value());
}

bool StreetDialog::waitsForArea() const {
    std::error_code unknown;
    const std::uintmax_t bytes = file_size(path_, unknown);
    const bool isPacked = isOneOf(lowerCased(path_.extension().string()), ".pbf .gz .bz2 .zip .kmz");
    return !unknown && bytes > (isPacked ? kLargestPackedTown : kLargestPlainTown) && !acceptsOnceRead_ &&
           area_->text().trimmed().isEmpty();
}

void StreetDialog::reloadSoon() {
    job_.cancel();
    loaded_.reset();
    isReading_ = acceptsOnceRead_ = false;
    import_->setEnabled(true);
    warning_->setInk(Ink::Text);
    warning_->setText("Reading…");
    soon_.start();
}

void StreetDialog::reload() {
    soon_.stop();
    warning_->setInk(Ink::Text);
    if (waitsForArea())
        return warning_->setText("This file is large. Give the area of your town, or press Import to read all of it.");
    warning_->setText("Reading…");
    try {
        ImportOptions options = fileOptions();
        enableLayerOptions(options);
        read(std::move(options));
    } catch (const std::exception& error) {
        showFailure(textOf(error.what()), std::nullopt);
    }
}

void StreetDialog::read(ImportOptions options) {
    std::vector<std::pair<LayerField*, LayerKind>> newLayers;
    for (LayerField* field : {people_, exits_, hazard_})
        if (field->lacksColumns())
            newLayers.emplace_back(field, field->kind());
    isReading_ = true;
    // The work touches the dialog only in what it posts.
    job_.start([this, path = path_, options = std::move(options), newLayers,
                showsTables = pages_->currentWidget() == tables_](const LatestJob::Post& post,
                                                                  const std::stop_token& stop) mutable {
        try {
            for (const auto& layer : newLayers) {
                LayerFile& file = *layerFileIn(options, layer.second);
                const LayerColumns columns = layerColumnsOf(file.path, layer.second);
                file.column = columns.usual.value_or("");
                post([field = layer.first, columns] { field->showColumns(columns); });
            }
            if (showsTables && !stop.stop_requested())
                post([this, tables = previewTables(path, options)] {
                    tables_->showTables(tables);
                    tables_->setEnabled(true);
                });
            if (stop.stop_requested())
                return;
            auto loaded = std::make_shared<LoadedNetwork>(loadNetwork(path, options));
            post([this, loaded, notes = notesOn(*loaded)] { showLoaded(loaded, notes); });
        } catch (const std::exception& error) {
            const auto* input = dynamic_cast<const InputError*>(&error);
            post([this, message = textOf(error.what()), setting = input ? input->setting() : std::nullopt] {
                showFailure(message, setting);
            });
        }
    });
}

void StreetDialog::showLoaded(std::shared_ptr<LoadedNetwork> loaded, const QStringList& notes) {
    loaded_ = std::move(loaded);
    isReading_ = false;
    if (acceptsOnceRead_)
        return QDialog::accept();
    const Network& network = loaded_->network;
    preview_->showNetwork(network);
    classes_->showUse(network);
    status_->setText(notes.join('\n'));
    const bool lacksPeople = network.layers.people.empty() && !network.hasSupplies(),
               lacksExits = network.layers.exits.empty() && (lacksPeople || !network.layers.people.empty());
    const QString lack = lacksPeople && lacksExits ? "people and exits" : lacksPeople ? "people" : "exits";
    warning_->setText(lacksPeople || lacksExits
                          ? "There are no " + lack +
                                " yet. Choose their files here, or draw them on the map after importing."
                          : "Ready to import.");
}

void StreetDialog::showFailure(const QString& message, std::optional<Setting> setting) {
    isReading_ = acceptsOnceRead_ = false;
    import_->setEnabled(false);
    const QString folder = textOf((path_.parent_path() / "").string());
    QString text = QString(message).remove(textOf(path_.string()) + ": ");
    warning_->setText(capitalised(folder.size() > 1 ? text.remove(folder) : text) + '.');
    warning_->setInk(Ink::Red);
    status_->clear();
    if (setting == Setting::PeopleColumn)
        people_->focusColumn();
    if (setting == Setting::HazardTimeColumn)
        hazard_->focusColumn();
}

void StreetDialog::accept() {
    if (loaded_)
        return QDialog::accept();
    if (!import_->isEnabled())
        return;
    acceptsOnceRead_ = true;
    if (!isReading_)
        reload();
}

} // namespace flowfront::app
