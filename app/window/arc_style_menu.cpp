#include "app/window/arc_style_menu.h"

#include "app/style/actions.h"

#include <QActionGroup>

namespace flowfront::app {
namespace {

/// The texts are in the order of the values, of which the first is the usual one.
template <class Value>
QActionGroup* addStyleChoices(QMenu& menu, const QString& title, std::initializer_list<const char*> texts,
                              Value ArcStyle::*member, NetworkCanvas& canvas) {
    QMenu* choices = menu.addMenu(title);
    auto* group = new QActionGroup(choices);
    for (const char* text : texts) {
        const auto value = static_cast<Value>(group->actions().size());
        QAction* action =
            group->addAction(addSwitch(*choices, text, {}, group->actions().isEmpty(), [&canvas, member, value] {
                ArcStyle style = canvas.arcStyle();
                style.*member = value;
                canvas.setArcStyle(style);
            }));
        action->setObjectName(choices->menuAction()->iconText() + ": " + action->objectName());
    }
    return group;
}

} // namespace

void addArcStyleMenus(QMenu& menu, NetworkCanvas& canvas) {
    addStyleChoices(menu, "Arc &width", {"&Flow", "&Peak flow", "&Capacity", "&Nothing"}, &ArcStyle::width, canvas);
    addStyleChoices(menu, "Arc &colour", {"&Load", "&Peak load", "&First cost", "&Second cost", "&Nothing"},
                    &ArcStyle::colour, canvas);
    QActionGroup* labels = addStyleChoices(menu, "Arc la&bels", {"&Values", "&Flow", "&Load", "N&ame", "&Nothing"},
                                           &ArcStyle::label, canvas);
    addCommand(menu, "&Values on arcs", keys("L"), [labels, &canvas] {
        const bool isOn = canvas.arcStyle().label == ArcStyle::Label::Values;
        labels->actions()[static_cast<int>(isOn ? ArcStyle::Label::Flow : ArcStyle::Label::Values)]->trigger();
    });
    addSwitch(menu, "&Hide unused arcs", keys("U"), false, [&canvas](bool hides) {
        ArcStyle style = canvas.arcStyle();
        style.hidesUnused = hides;
        canvas.setArcStyle(style);
    });
}

} // namespace flowfront::app
