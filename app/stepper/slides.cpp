#include "app/stepper/slides.h"

#include "app/canvas/painting.h"
#include "app/export/table_painting.h"
#include "app/frontier/chart.h"
#include "app/stepper/step_text.h"
#include "app/stepper/structure_diagram.h"
#include "app/style/text.h"
#include "solver/methods/method.h"
#include "solver/trace/narration.h"

namespace flowfront::app {
namespace {

/// Longer tables of the state would not fit a page.
constexpr std::size_t kMostStateRows = 13;
constexpr double kSlideGap = 16;

QRectF insideMargins() {
    return slidePage().area().adjusted(20, 14, -20, -12);
}

/// Takes a strip off one side of the area.
QRectF takeTop(QRectF& area, double height) {
    const QRectF strip(area.topLeft(), QSizeF(area.width(), height));
    area.setTop(strip.bottom() + kSlideGap / 4);
    return strip;
}
QRectF takeLeft(QRectF& area, double width) {
    const QRectF strip(area.topLeft(), QSizeF(width, area.height()));
    area.setLeft(strip.right() + kSlideGap);
    return strip;
}

class SlidePainter {
public:
    SlidePainter(QPainter& painter, const StepPointer& step)
        : painter_(painter), step_(step), stage_(*step->stage), look_(slidePage().look()) {}

    void paint(const SlideSource& source) {
        QRectF page = insideMargins();
        const QRectF heading = takeTop(page, 26);
        write(heading, textOf(stage_.method().title) + QString(", step %1").arg(step_->frame.index + 1), 20, Ink::Text);
        write(heading, textOf(stage_.network().name).simplified().left(70), 14, Ink::Muted, Qt::AlignRight);

        QRectF pictures = takeTop(page, (stateRows() <= kMostStateRows ? 0.46 : 0.54) * page.height());
        paintDiagram(painter_, source.diagram(step_), takeLeft(pictures, 0.42 * page.width()), look_);
        QRectF beside = takeLeft(pictures, 0.34 * page.width());
        const Structure structure = structureOf(*step_);
        write(takeTop(beside, 16), textOf(structure.title), 12, Ink::Muted, Qt::AlignHCenter);
        paintDiagram(painter_, structureDiagram(structure), beside, look_);
        Chart chart;
        chart.arrange(stepPlot(*step_, source.finalFrontier), look_, pictures);
        chart.paint(painter_);

        write(takeTop(page, 42), stepText(sentenceOf(stage_, step_->frame.event)), 16, Ink::Text,
              Qt::AlignVCenter | Qt::TextWordWrap);
        write(takeTop(page, 20), variablesInLine(step_->frame.state, look_.font, page.width()), 12, Ink::Muted);
        paintCode(takeLeft(page, 345));
        paintTables(page);
    }

private:
    void write(const QRectF& box, const QString& text, int pixels, Ink ink, int flags = Qt::AlignLeft) {
        QFont font = look_.font;
        font.setPixelSize(pixels);
        painter_.setFont(font);
        painter_.setPen(look_[ink]);
        painter_.drawText(box, flags, leftToRight(text));
    }

    void paintCode(const QRectF& area) {
        const Script& script = stage_.method().script;
        const double height = std::min(17.0, area.height() / static_cast<double>(script.lines.size()));
        QRectF row(area.topLeft(), QSizeF(area.width(), height));
        for (std::size_t line = 0; line < script.lines.size(); ++line, row.translate(0, height)) {
            if (static_cast<int>(line) + 1 == step_->frame.event.type->line)
                painter_.fillRect(row, look_.tint(Ink::Orange, 0.3));
            const std::string_view code = script.lines[line];
            write(row, textOf(script.places[line]), 9, Ink::Muted, Qt::AlignVCenter);
            write(row.adjusted(50 + 4.0 * static_cast<double>(code.find_first_not_of(' ')), 0, 0, 0),
                  stepText(code).trimmed(), 11, Ink::Text, Qt::AlignVCenter);
        }
    }

    std::size_t stateRows() const {
        return std::max(StateTable(stage_, StateTable::Subject::Arcs).rowCount(step_->frame.state),
                        StateTable(stage_, StateTable::Subject::Nodes).rowCount(step_->frame.state));
    }

    void paintTables(QRectF area) {
        const TraceState& state = step_->frame.state;
        if (const std::size_t rows = stateRows(); rows <= kMostStateRows) {
            QRectF strip = takeTop(area, PrintedTable::heightFor(rows, look_) + kSlideGap / 2);
            for (const auto subject : {StateTable::Subject::Nodes, StateTable::Subject::Arcs}) {
                const PrintedTable table(stateTable(stage_, state, subject), look_, strip);
                table.paint(painter_, 0);
                takeLeft(strip, table.width() + kSlideGap);
            }
        }
        const PrintedTable table(iterationTable(stage_, state, state.iterations.latest), look_, area);
        table.paint(painter_, table.firstOfLastRows());
    }

    QPainter& painter_;
    const StepPointer& step_;
    const Stage& stage_;
    Look look_;
};

} // namespace

Page slidePage() {
    return {{320, 180}, {}, 8};
}

void paintSlide(QPainter& painter, const StepPointer& step, const SlideSource& source) {
    SlidePainter(painter, step).paint(source);
}

QByteArray handoutOf(const StagePointer& stage, std::size_t first, std::size_t last, const SlideSource& source,
                     const std::function<bool(std::size_t)>& keepGoing) {
    constexpr std::size_t kStepsBetweenQuestions = 500;
    Recording recording(stage);
    while (recording.position() < first && recording.peek()) {
        recording.seek(std::min(first, recording.position() + kStepsBetweenQuestions));
        if (!keepGoing(0))
            return {};
    }
    bool cancelled = false;
    std::optional<std::deque<StepTable>> tables; // Once the steps are done.
    std::size_t row = 0;
    const auto paint = [&](QPainter& painter) {
        if (!tables)
            return paintSlide(painter, std::make_shared<const ShownStep>(ShownStep{stage, recording.frame()}), source);
        // A table follows the one before it on the page, if it fits there whole.
        for (QRectF area = insideMargins(); !tables->empty(); tables->pop_front(), row = 0) {
            const PrintedTable table(tables->front(), slidePage().look(), area);
            if (area != insideMargins() && table.height() > area.height())
                break;
            const bool isContinued = row > 0;
            if (row = table.paint(painter, row); row < table.rowCount())
                break;
            takeTop(area, isContinued ? area.height() : table.height() + kSlideGap);
        }
    };
    const QByteArray pdf = pdfOf(slidePage(), paint, [&] {
        cancelled = !keepGoing(recording.position() + 1 - std::min(first, recording.position()));
        if (!cancelled && recording.position() < last && recording.peek()) {
            recording.seek(recording.position() + 1);
            return true;
        }
        if (!tables) {
            tables.emplace();
            for (std::size_t number = 0; number < stage->method().tables.size(); ++number)
                if (StepTable table = iterationTable(*stage, recording.state(), number); !table.rows.empty())
                    tables->push_back(std::move(table));
        }
        return !cancelled && !tables->empty();
    });
    return cancelled ? QByteArray() : pdf;
}

} // namespace flowfront::app
