#pragma once

#include "app/style/look.h"
#include "solver/model/network.h"

#include <QWidget>

#include <map>

namespace flowfront::app {

/// Bars for what arrives at each time.
struct Arrivals {
    std::map<Time, Fraction> amounts{};
    Time horizon = 0;
    std::optional<TimeStep> step{};

    /// Paints the bars. Those for times after `moment` are paler.
    void paint(QPainter& painter, const QRectF& page, const Look& look, std::optional<double> moment = {}) const;
};

class ArrivalsChart : public QWidget {
    Q_OBJECT

public:
    void show(Arrivals arrivals);
    void setMoment(std::optional<double> moment);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Arrivals arrivals_;
    std::optional<double> moment_;
};

} // namespace flowfront::app
