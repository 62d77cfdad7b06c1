#pragma once

#include "app/stepper/stepper.h"

#include <QWidget>

namespace flowfront::app {

/// What a method knows along λ: the cost lines that it is comparing and where they cross, and the primal-dual
/// method's tree of intervals.
class LambdaView : public QWidget {
    Q_OBJECT

public:
    static bool suits(Algorithm algorithm);
    void setStep(StepPointer step);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintLines(QPainter& painter, const QRectF& area, const Look& look) const;
    void paintTree(QPainter& painter, const QRectF& area, const Look& look) const;

    StepPointer step_;
};

} // namespace flowfront::app
