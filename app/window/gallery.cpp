#include "app/window/gallery.h"

#include "app/canvas/network_diagram.h"
#include "app/canvas/painting.h"
#include "app/frontier/plot_painter.h"
#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/io/formats.h"

#include <QDialogButtonBox>
#include <QFile>
#include <QListWidget>

namespace flowfront::app {
namespace {

constexpr QSize kThumbnail(230, 130);

QPixmap thumbnailOf(const Snapshot& network, double pixelRatio) {
    const Look look = Look::current();
    const Frontier frontier = solve(*network, {network->streets ? PointSet::Extreme : PointSet::All});
    QPixmap picture(kThumbnail * pixelRatio);
    picture.setDevicePixelRatio(pixelRatio);
    picture.fill(look[Ink::Paper]);
    QPainter painter(&picture);
    painter.setPen(look[Ink::Faint]);
    painter.drawRect(QRect({}, kThumbnail - QSize(1, 1)));
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.scale(0.45, 0.45);
    const QSizeF size = QSizeF(kThumbnail) / 0.45;

    Diagram diagram = networkDiagram(network, {.plan = std::make_shared<const Plan>(planOf(frontier, 0))});
    diagram.legend.clear();
    diagram.dotName = diagram.dotNote = diagram.arrowLabel = diagram.briefArrowLabel = nullptr;
    paintDiagram(painter, diagram, {-10, -10, 0.72 * size.width() + 20, size.height() + 20}, look);
    Plot plot;
    plot.points = plotPointsOf(frontier);
    PlotPainter(plot, look, plot.bounds(),
                {0.7 * size.width(), 0.2 * size.height(), 0.28 * size.width(), 0.6 * size.height()}, 1,
                plot.kindsMarked(plot.bounds(), 0.28 * size.width()))
        .paint(painter);
    return picture;
}

} // namespace

Network Example::load() const {
    QFile resource(QString(":/examples/%1.json").arg(file));
    if (!resource.open(QIODevice::ReadOnly))
        throw std::logic_error("an example is missing from the program");
    return readNetwork(resource.readAll().toStdString(), Format::Json).network;
}

std::span<const Example> examples() {
    static constexpr std::array<Example, 8> all{{{"simplex-over-time", Algorithm::Simplex},
                                                 {"parametric-paths", Algorithm::Paths},
                                                 {"primal-dual", Algorithm::PrimalDual},
                                                 {"zero-cost-cycles", Algorithm::Cycles},
                                                 {"evacuation", Algorithm::Paths},
                                                 {"wildfire", Algorithm::Simplex},
                                                 {"freight", Algorithm::TwoPhase},
                                                 {"production", Algorithm::Simplex}}};
    return all;
}

Gallery::Gallery(QWidget* parent) : QDialog(parent), list_(named(new QListWidget, "Examples")) {
    setWindowTitle("Examples");
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize(kThumbnail);
    list_->setGridSize(kThumbnail + QSize(16, 46));
    list_->setWordWrap(true);
    QStringList descriptions;
    for (const Example& example : examples()) {
        const auto network = std::make_shared<const Network>(example.load());
        QIcon icon(thumbnailOf(network, devicePixelRatio()));
        icon.addPixmap(icon.pixmap(kThumbnail, devicePixelRatio()), QIcon::Selected);
        list_->addItem(new QListWidgetItem(icon, textOf(network->name)));
        descriptions << textOf(network->description);
    }
    auto* description = new PlainLabel;
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    description->setFixedHeight(3 * fontMetrics().lineSpacing());
    stackIn(this, {list_, description, buttons}, 14);
    resize(4 * (kThumbnail.width() + 16) + 54, 2 * (kThumbnail.height() + 46) + 130);
    connect(list_, &QListWidget::currentRowChanged, this,
            [description, descriptions](int row) { description->setText(descriptions.value(row)); });
    connect(list_, &QListWidget::itemActivated, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    list_->setCurrentRow(0);
}

const Example& Gallery::chosen() const {
    return examples()[std::max(list_->currentRow(), 0)];
}

} // namespace flowfront::app
