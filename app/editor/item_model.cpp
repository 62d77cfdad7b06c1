#include "app/editor/item_model.h"

#include "app/document/arc_values.h"
#include "app/editor/paste_targets.h"
#include "app/style/data_table.h"
#include "app/style/look.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/columns.h"
#include "solver/io/csv.h"
#include "solver/io/text.h"

namespace flowfront::app {
namespace {

/// A cell on its own reads 1.200 as the locale would. In a block that shows another decimal mark, that would be wrong
/// by a thousand times, so those numbers are rewritten or refused.
void settleDecimalMarks(Table& block, const std::set<std::size_t>& numberColumns) {
    std::set<DecimalMark> shown;
    for (const Row& row : block.rows)
        for (const std::size_t column : numberColumns)
            if (const auto mark = markShownBy(row[column].text))
                shown.insert(*mark);
    if (shown.empty())
        return;
    for (Row& row : block.rows) {
        for (const std::size_t column : numberColumns) {
            try {
                parseNumber(row[column].text, std::nullopt);
            } catch (const AmbiguousNumber& error) {
                if (shown.size() != 1)
                    throw InputError("pasted " + block.placeOf(row) + ", " + error.what());
                row.cells[column].text = editable(parseNumber(row[column].text, *shown.begin())).toStdString();
            } catch (const InputError&) { // No plain number: the cell's own parser has the say.
            }
        }
    }
}

/// How far down its block each row lies. The table has no blank rows, but they hold the others in their places.
std::vector<std::size_t> offsetsOfRows(const Table& block) {
    std::vector<std::size_t> offsets;
    std::size_t linesInCells = 0;
    for (const Row& row : block.rows) {
        offsets.push_back(row.line - 1 - linesInCells);
        for (const Cell& cell : row.cells)
            linesInCells += std::count(cell.text.begin(), cell.text.end(), '\n');
    }
    return offsets;
}

/// In rows, with every other node lower, so that an arc seldom runs through a third node.
Position placeOfNextNode(const Network& network) {
    constexpr std::size_t kNodesInRow = 6;
    constexpr double kAcross = 180, kDown = 160, kStagger = 60;
    const std::size_t count = network.nodes.size(), row = count / kNodesInRow;
    return {kAcross * static_cast<double>(count % kNodesInRow),
            kDown * static_cast<double>(row) + (count % 2 == 0 ? 0 : kStagger)};
}

} // namespace

ItemModel::ItemModel(Document& document, Subject subject, QObject* parent)
    : QAbstractTableModel(parent), document_(document), subject_(subject) {
    connect(&document, &Document::changed, this, &ItemModel::reload);
    reload(Extent::Everything);
}

void ItemModel::reload(Extent extent) {
    network_ = document_.snapshot();
    attributes_ = editableAttributes(subject_, *network_);
    std::erase_if(attributes_, std::mem_fn(&Attribute::isOfSite));
    if (subject_ == Subject::Arcs)
        addPlanColumns();
    if (extent >= Extent::Structure || listedItems(subject_, *network_).size() != order_.size()) {
        sort(sortColumn_, sortOrder_);
        return;
    }
    // A row stays where it is while it is edited, as in a spreadsheet.
    emit headerDataChanged(Qt::Horizontal, 0, columnCount({}) - 1);
    if (!order_.empty())
        emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
}

void ItemModel::addPlanColumns() {
    const auto add = [this](const char* title, QString (*text)(const ArcUse&)) {
        const auto read = [this, text](const Network& network, std::size_t item) -> QString {
            if (plan_ && !uses_)
                uses_ = usesOf(network, *plan_);
            return plan_ && uses_->at(item).flow != 0 ? text(uses_->at(item)) : "";
        };
        attributes_.push_back({.key = title, .title = title, .hint = {}, .read = read, .write = {}, .isDerived = true});
    };
    add("Flow", [](const ArcUse& use) { return textOf(use.flow); });
    add("Load", [](const ArcUse& use) { return use.load ? shownShare(*use.load) : ""; });
    add("Steps full", [](const ArcUse& use) { return QString::number(use.saturatedSteps); });
}

int ItemModel::ownColumnCount() const {
    return static_cast<int>(std::count_if(attributes_.begin(), attributes_.end(),
                                          [](const Attribute& attribute) { return attribute.write != nullptr; }));
}

void ItemModel::setPlan(std::shared_ptr<const Plan> plan) {
    if (plan == plan_)
        return;
    plan_ = std::move(plan);
    uses_.reset();
    if (!order_.empty() && ownColumnCount() < columnCount({}))
        emit dataChanged(index(0, ownColumnCount()), index(rowCount({}) - 1, columnCount({}) - 1));
}

void ItemModel::sort(int column, Qt::SortOrder order) {
    beginResetModel();
    sortColumn_ = column;
    sortOrder_ = order;
    order_ = listedItems(subject_, *network_);
    if (column >= 0) {
        // Numbers first, by value, and a value that changes by its first; then texts.
        std::vector<std::tuple<bool, Fraction, QString>> ranks(order_.empty() ? 0 : order_.back() + 1);
        for (const std::size_t item : order_) {
            const QString text = attributes_[column].read(*network_, item),
                          first = text.startsWith("0: ") ? text.mid(3).section(';', 0, 0) : text.section(' ', 0, 0);
            const auto number =
                Fraction::parse(text.isEmpty() ? "0" : first.section('%', 0, 0).replace(',', '.').toStdString());
            ranks[item] = {!number, number.value_or(0), text.toCaseFolded()};
        }
        std::stable_sort(order_.begin(), order_.end(), [&](std::size_t a, std::size_t b) {
            return order == Qt::AscendingOrder ? ranks[a] < ranks[b] : ranks[b] < ranks[a];
        });
    }
    endResetModel();
}

QVariant ItemModel::data(const QModelIndex& index, int role) const {
    const Attribute& attribute = attributes_[index.column()];
    if (role == Qt::ForegroundRole && attribute.isDerived)
        return Look::current()[attribute.write ? Ink::Muted : Ink::Blue];
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole)
        return {};
    if (role == Qt::ToolTipRole && attribute.field())
        return capitalised(
            editable(describeTrueValue(*network_, network_->arcs[itemAt(index.row())], *attribute.field())));
    const QString text = attribute.read(*network_, itemAt(index.row()));
    return attribute.write && role != Qt::ToolTipRole ? text : numberCellData(attribute.write ? QString() : text, role);
}

QVariant ItemModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole)
        return asLiteralHtml(attributes_[section].title);
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? attributes_[section].title : QVariant();
}

void ItemModel::write(const QModelIndex& cell, const QString& text) {
    const Attribute attribute = attributes_[cell.column()];
    editValues(document_, "Set " + attribute.title,
               [&](Network& network) { attribute.write(network, itemAt(cell.row()), text.toStdString()); });
}

void ItemModel::pasteRow(Network& network, std::optional<std::size_t> item,
                         const std::map<int, std::string>& values) const {
    if (!item && subject_ == Subject::Arcs && (!values.contains(0) || !values.contains(1)))
        throw InputError("a new arc needs its From and To");
    if (!item && subject_ == Subject::Arcs)
        item = network.addArc({}).index();
    else if (!item) // Finding a free name takes all the others, so it is spared where the row has one.
        item = (values.contains(0) ? network.addNode({{}, placeOfNextNode(network)})
                                   : addNodeAt(network, placeOfNextNode(network)))
                   .index();
    for (const auto& [column, text] : values) {
        if (subject_ == Subject::Arcs && column < 2 && !text.empty() && !network.findNode(text))
            network.addNode({text, placeOfNextNode(network)});
        try {
            if (!attributes_[column].isDerived)
                attributes_[column].write(network, *item, text);
        } catch (const InputError& error) {
            throw InputError(attributes_[column].title.toStdString() + ": " + error.what());
        }
    }
}

std::map<int, std::size_t> ItemModel::takeColumns(Table& block, int firstColumn) const {
    std::map<int, std::size_t> sources;
    const TableKind kind = subject_ == Subject::Arcs ? TableKind::Arcs : TableKind::Nodes;
    std::optional<Layout> header = findHeader(block, kind);
    for (const auto& [degrees, axis] : {std::pair{Column::Longitude, Column::X}, {Column::Latitude, Column::Y}})
        if (header && header->columns.contains(degrees))
            header->columns.emplace(axis, header->columns.at(degrees));
    const auto isHeadedAs = [&](Column meaning, std::size_t source) {
        return header->columns.contains(meaning) && header->columns.at(meaning) == source;
    };
    std::size_t width = 0;
    for (const Row& row : block.rows)
        width = std::max(width, row.cells.size());
    for (int column = 0; column < columnCount({}); ++column) {
        if (header && column >= ownColumnCount())
            break;
        for (std::size_t source = 0; source < width; ++source)
            if (header ? textOf(block.rows[header->headerRow][source].text) == attributes_[column].title ||
                             isHeadedAs(attributes_[column].info->column, source)
                       : column == firstColumn + static_cast<int>(source))
                sources[column] = source;
    }
    if (!header && sources.size() < width)
        throw InputError("the block is wider than the columns from here on");
    std::set<std::size_t> numberColumns;
    for (const auto& [column, source] : sources)
        if (attributes_[column].field() || (subject_ == Subject::Nodes && column > 0))
            numberColumns.insert(source);
    settleDecimalMarks(block, numberColumns);
    if (header)
        block.rows.erase(block.rows.begin(), block.rows.begin() + static_cast<std::ptrdiff_t>(header->headerRow) + 1);
    return sources;
}

void ItemModel::fill(const std::string& text, const QModelIndexList& cells) {
    std::map<int, std::vector<std::size_t>> itemsByColumn;
    for (const QModelIndex& cell : cells)
        itemsByColumn[cell.column()].push_back(itemAt(cell.row()));
    // Selecting on the canvas selects whole rows here.
    if (itemsByColumn.size() > 1 && itemsByColumn.begin()->first < keyColumnCount())
        throw InputError("one value cannot fill whole rows; select the cells that it is for");
    editValues(document_, "Paste", [&](Network& network) {
        for (const auto& [column, items] : itemsByColumn)
            for (const std::size_t item : items)
                pasteRow(network, item, {{column, text}});
    });
}

QString ItemModel::paste(const QString& text, const QModelIndexList& cells) {
    Notes unused;
    Table block = readCsv(decodeText(text.toStdString(), unused), '\t');
    if (block.rows.empty())
        return {};
    std::vector<std::size_t> offsets = offsetsOfRows(block);
    if (offsets.back() == 0 && block.rows[0].cells.size() == 1 && !cells.isEmpty()) {
        fill(block.rows[0][0].text, cells);
        return {};
    }
    const std::map<int, std::size_t> sources =
        takeColumns(block, cells.isEmpty() ? 0 : std::min_element(cells.begin(), cells.end())->column());
    const std::size_t headerRows = offsets.size() - block.rows.size(),
                      top = headerRows > 0 ? offsets[headerRows - 1] + 1 : 0;
    offsets.erase(offsets.begin(), offsets.end() - std::ssize(block.rows));
    for (std::size_t& offset : offsets)
        offset -= top;

    std::set<std::size_t> rows;
    for (const QModelIndex& cell : cells)
        rows.insert(cell.row());
    const PasteArea area{*network_, subject_, order_, {rows.begin(), rows.end()}};
    const bool hasKeys = sources.contains(0) && (subject_ == Subject::Arcs ? sources.contains(1) : sources.size() > 1);
    const auto arcName = subject_ == Subject::Arcs ? sources.find(ownColumnCount() - 1) : sources.end();
    std::vector<ItemKey> keys;
    for (const Row& line : std::span(block.rows).first(hasKeys ? block.rows.size() : 0))
        keys.push_back({line[sources.at(0)].text, subject_ == Subject::Arcs ? line[sources.at(1)].text : "",
                        arcName == sources.end() ? std::nullopt : std::optional(line[arcName->second].text)});
    const PasteTargets targets = hasKeys ? area.targetsOf(keys) : area.targetsAt(offsets);

    editValues(document_, "Paste", [&](Network& network) {
        for (std::size_t row = 0; row < targets.size(); ++row) {
            std::map<int, std::string> values;
            for (const auto& [column, source] : sources)
                values[column] = block.rows[row][source].text;
            try {
                pasteRow(network, targets[row], values);
            } catch (const InputError& error) {
                throw InputError("pasted " + block.placeOf(block.rows[row]) + ", " + error.what());
            }
        }
    });
    const auto added = std::count(targets.begin(), targets.end(), std::nullopt);
    return !hasKeys || cells.isEmpty() ? QString()
                                       : QString("Rows were matched by %1: %L2 updated, %L3 added.")
                                             .arg(subject_ == Subject::Arcs ? "From and To" : "name")
                                             .arg(std::ssize(targets) - added)
                                             .arg(added);
}

} // namespace flowfront::app
