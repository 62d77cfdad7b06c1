#include "app/stepper/slides.h"

#include "app/canvas/painting.h"
#include "app/frontier/chart.h"
#include "app/style/text.h"
#include "solver/trace/narration.h"
#include "solver/trace/trace.h"

namespace flowfront::app {

Page slidePage() {
    return {{320, 180}, {}, 10};
}

void paintSlide(QPainter& painter, const StepPointer& step, const SlideSource& source) {
    const Look look = slidePage().look();
    const QRectF page = slidePage().area().adjusted(18, 12, -18, -12);
    const QRectF side(page.right() - 350, page.top() + 30, 350, page.height() - 30),
        main(page.left(), side.top(), side.left() - page.left() - 16, side.height());
    const Stage& stage = *step->stage;
    const auto write = [&](const QRectF& box, const QString& text, int pixels, Ink ink, int flags) {
        QFont font = look.font;
        font.setPixelSize(pixels);
        painter.setFont(font);
        painter.setPen(look[ink]);
        painter.drawText(box, flags, text);
    };
    write(page, textOf(infoOf(stage.algorithm()).title) + QString(", step %1").arg(step->frame.index + 1), 18,
          Ink::Text, Qt::AlignLeft);
    write(page, textOf(stage.network().name).simplified().left(70), 13, Ink::Muted, Qt::AlignRight);
    paintDiagram(painter, source.diagram(step), main.adjusted(0, 0, 0, -84), look);
    write(main.adjusted(0, main.height() - 76, 0, 0), textOf(sentenceOf(stage, step->frame.event)), 14, Ink::Text,
          Qt::AlignVCenter | Qt::TextWordWrap);

    const auto lines = scriptOf(stage.algorithm()).lines;
    QRectF row(side.left(), side.bottom() - 17.0 * static_cast<double>(lines.size()), side.width(), 17);
    Chart chart;
    chart.arrange(stepPlot(*step, source.finalFrontier), look, QRectF(side.topLeft(), row.topRight() - QPointF(0, 12)));
    chart.paint(painter);
    for (int line = 1; line <= std::ssize(lines); ++line, row.translate(0, 17)) {
        if (line == step->frame.event.type->line)
            painter.fillRect(row, look.tint(Ink::Orange, 0.3));
        const std::string_view code = lines[line - 1];
        write(row.adjusted(6 + 7.0 * static_cast<double>(code.find_first_not_of(' ')), 0, 0, 0), textOf(code).trimmed(),
              12, Ink::Text, Qt::AlignVCenter);
    }
}

QByteArray handoutOf(const StagePointer& stage, std::size_t first, std::size_t last, const SlideSource& source,
                     const std::function<bool(std::size_t)>& keepGoing) {
    Recording recording(stage);
    bool cancelled = false;
    while (recording.position() < first && recording.peek() && !cancelled) {
        recording.seek(std::min(first, recording.position() + 500));
        cancelled = !keepGoing(0);
    }
    const auto paint = [&](QPainter& painter) {
        paintSlide(painter, std::make_shared<const ShownStep>(ShownStep{stage, recording.frame()}), source);
    };
    const QByteArray pdf = pdfOf(slidePage(), paint, [&] {
        cancelled = cancelled || !keepGoing(recording.position() + 1 - first);
        if (cancelled || recording.position() >= last || !recording.peek())
            return false;
        recording.seek(recording.position() + 1);
        return true;
    });
    return cancelled ? QByteArray() : pdf;
}

} // namespace flowfront::app
