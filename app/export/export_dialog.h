#pragma once

#include "app/export/figure.h"
#include "app/style/widgets.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFontComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace flowfront::app {

/// Sets a figure's size and style, beside a preview that shows exactly what will be saved or copied.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Figure figure, QString suggestedName, QWidget* parent);

    FigureStyle figureStyle() const;

signals:
    void saved(const QString& path);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QFormLayout* buildForm();
    void connectSize();
    void restoreChoices();
    void rememberChoices() const;
    void showSize(QSizeF millimetres);
    double millimetresPerUnit() const;
    void refresh();
    void showStatus(const QString& text, Ink ink = Ink::Muted);
    FigureFormat format() const;
    void save();
    void copy();

    Figure figure_;
    QString suggestedName_;
    QSizeF millimetres_;
    QLabel* preview_;
    PlainLabel* status_;
    QComboBox* format_;
    QComboBox* preset_;
    QDoubleSpinBox* width_;
    QDoubleSpinBox* height_;
    QComboBox* unit_;
    QSpinBox* dpi_;
    QFontComboBox* font_;
    QDoubleSpinBox* fontSize_;
    QLineEdit* title_;
    QLineEdit* xTitle_;
    QLineEdit* yTitle_;
    QCheckBox* legend_;
    QCheckBox* pointLabels_;
    QCheckBox* chosen_;
    QCheckBox* budget_;
    QCheckBox* scenarios_;
    QCheckBox* grey_;
};

} // namespace flowfront::app
