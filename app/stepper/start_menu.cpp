#include "app/stepper/start_menu.h"

#include "app/stepper/start_dialog.h"
#include "app/style/actions.h"
#include "app/style/text.h"
#include "solver/methods/method.h"
#include "solver/trace/start_json.h"

#include <QActionGroup>

namespace flowfront::app {
namespace {

constexpr const char* kNoStart = "{}";

} // namespace

StartMenu::StartMenu(Stepper& stepper, Document& document, const Algorithm& algorithm, QWidget* parent)
    : QMenu("St&art from", parent), stepper_(stepper), document_(document), algorithm_(algorithm),
      saved_(addCommand(*this, "The start &saved with the network", {}, [this] { runFrom(std::nullopt); })) {
    own_ = addCommand(*this, "The method's &own start", {}, [this] { runFrom(kNoStart); });
    here_ = addCommand(*this, "&This step", keys("Ctrl+F5"), [this] { startHere(); });
    picked_ = addCommand(*this, "&Picked arcs…", {}, [this] { pick(); });
    auto* starts = new QActionGroup(this);
    for (QAction* action : {saved_, own_, here_, picked_})
        starts->addAction(action)->setCheckable(true);
    addSeparator();
    direction_ = addSwitch(*this, "λ weighs the &first cost, as in the primal-dual paper", {}, false, [this](bool on) {
        choice_.lambdaWeighsFirst = on;
        run();
    });
    connect(this, &QMenu::aboutToShow, this, &StartMenu::updateActions);
    connect(&stepper, &Stepper::changed, this, [this] { here_->setEnabled(stepper_.shown() != nullptr); });
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent != Extent::Positions)
            choice_ = {};
    });
    here_->setEnabled(false);
}

void StartMenu::updateActions() {
    const StepPointer& step = stepper_.shown();
    saved_->setEnabled(savedStart(document_.network(), algorithm_).has_value());
    const bool isOwn = choice_.json ? choice_.json == kNoStart : !saved_->isEnabled();
    (isOwn ? own_ : !choice_.json ? saved_ : wasPicked_ ? picked_ : here_)->setChecked(true);
    direction_->setEnabled(step && step->stage->method().start == StartNeed::Duals);
    direction_->setChecked(step && step->stage->start().lambdaWeighsFirst);
}

void StartMenu::runFrom(std::optional<std::string> json) {
    choice_.json = std::move(json);
    run();
}

/// The run goes on if its step is no start for it.
void StartMenu::startHere() {
    const Stage& stage = *stepper_.shown()->stage;
    const Start start = stage.startAt(stepper_.shown()->frame.state);
    try {
        stage.startingFrom(start);
        wasPicked_ = false;
        runFrom(writeStart(stage, start));
    } catch (const InputError& error) {
        emit failed(capitalised(error.what()) + '.');
    }
}

void StartMenu::pick() {
    try {
        const Network& network = document_.network();
        if (const QString refusal = tooLargeToDraw(network); !refusal.isEmpty())
            return emit failed(refusal);
        stepper_.setPlaying(false);
        StartDialog dialog(std::make_shared<const Stage>(network, algorithm_),
                           choice_.json ? choice_.json : savedStart(network, algorithm_), parentWidget());
        if (dialog.exec() != QDialog::Accepted)
            return;
        const std::string json = dialog.json();
        if (dialog.isToBeSaved()) {
            stepper_.stop();
            document_.edit("Save a start", [&](Network& edited) { saveStart(edited, algorithm_, json); });
        }
        wasPicked_ = true;
        runFrom(json);
    } catch (const InputError& error) {
        emit failed(capitalised(error.what()) + '.');
    }
}

} // namespace flowfront::app
