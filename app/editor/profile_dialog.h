#pragma once

#include "solver/io/values.h"

#include <QDialog>

#include <functional>
#include <map>

namespace flowfront::app {

/// An arc's value over time as steps that can be dragged, split and joined.
class StepChart : public QWidget {
    Q_OBJECT

public:
    StepChart(ArcField field, Time horizon);

    const FieldProfile& profile() const { return profile_; }
    void setProfile(const FieldProfile& profile);
    QPointF pixelOf(double time, const std::optional<Decimal>& value) const;

signals:
    void edited();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QRectF plotArea() const;
    Time timeAt(QPointF pixel) const;
    std::optional<Decimal> valueAt(QPointF pixel) const;
    void rescale();

    ArcField field_;
    Time horizon_;
    FieldProfile profile_;
    double least_ = 0;
    double most_ = 1;
    /// While dragging: the breakpoints other than the one in hand, and the times within which that one stays.
    struct Drag {
        std::map<Time, std::optional<Decimal>> others;
        Time earliest;
        Time latest;
    };
    std::optional<Drag> drag_;
};

/// Edits an arc's value over time, both in a StepChart and as one line of text.
class ProfileDialog : public QDialog {
    Q_OBJECT

public:
    ProfileDialog(const QString& title, ArcField field, const FieldProfile& profile, Time horizon,
                  const std::function<void(const std::string&)>& apply, QWidget* parent);
};

} // namespace flowfront::app
