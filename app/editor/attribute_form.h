#pragma once

#include "app/document/document.h"
#include "app/editor/attributes.h"
#include "app/style/widgets.h"

class QFormLayout;
class QLineEdit;

namespace flowfront::app {

/// One line for each attribute of one or more items. A line takes effect when it is left; one that is wrong stays
/// as typed, with the cause below.
class AttributeForm : public QWidget {
    Q_OBJECT

public:
    /// With `brief`, the form has only the attributes that are usually typed for a newly drawn item.
    AttributeForm(Document& document, Subject subject, bool brief);

    void setItems(std::vector<std::size_t> items);
    void focusFirst();
    /// Applies whatever has been typed. False if something is wrong.
    bool commit();

signals:
    /// Enter was pressed, and everything took effect.
    void accepted();

private:
    struct Line {
        QLabel* label;
        QLineEdit* edit;
        QAction* opener;
        QAction* grid = nullptr;
    };
    void refresh();
    bool commitLine(std::size_t index);
    void openDialog(std::size_t index);
    void openGrid(std::size_t index);

    Document& document_;
    Subject subject_;
    bool brief_;
    std::vector<std::size_t> items_;
    std::vector<Attribute> attributes_;
    std::vector<Line> lines_;
    QFormLayout* layout_;
    PlainLabel* error_;
};

} // namespace flowfront::app
