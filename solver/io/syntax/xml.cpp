#include "solver/io/syntax/xml.h"

#include "solver/io/syntax/json_value.h"
#include "solver/model/error.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

#include <algorithm>

namespace flowfront::xml {

void parse(pugi::xml_document& document, std::string_view text) {
    constexpr std::size_t kBytesPerTag = 150; // With its text and attributes, and the cell that is made of it.
    const auto tags = static_cast<std::size_t>(std::count(text.begin(), text.end(), '<'));
    requireMemory(tags * kBytesPerTag + 3 * text.size(), fmt::format("XML with {} tags", tags));
    const auto result = document.load_buffer(text.data(), text.size(),
                                             pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!result) {
        const std::string_view before = text.substr(0, result.offset);
        throw InputError(fmt::format("line {}: not valid XML: {}", 1 + std::count(before.begin(), before.end(), '\n'),
                                     result.description()));
    }
    struct NestingCheck : pugi::xml_tree_walker {
        bool for_each(pugi::xml_node& /*node*/) override { return depth() <= static_cast<int>(kMaxNesting); }
    } check;
    if (!document.traverse(check))
        throw InputError(fmt::format("elements are nested deeper than the limit of {}", kMaxNesting));
}

std::string declaredEncoding(std::string_view bytes) {
    constexpr std::size_t kLongestDeclaration = 200;
    const std::string start = lowerCased(trimmed(bytes.substr(0, std::min(bytes.find("?>"), kLongestDeclaration))));
    const std::size_t key = start.find("encoding"), open = start.find_first_of("\"'", key);
    if (!start.starts_with("<?xml") || open == std::string::npos)
        return {};
    const std::string name = start.substr(open + 1, start.find(start[open], open + 1) - open - 1);
    return name.starts_with("utf") ? "" : name;
}

std::string_view localName(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node node : parent.children())
        if (localName(node.name()) == name)
            found.push_back(node);
    return found;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([name](pugi::xml_node node) { return localName(node.name()) == name; });
}

pugi::xml_node descendant(pugi::xml_node parent, std::string_view name) {
    return parent.find_node([name](pugi::xml_node node) { return localName(node.name()) == name; });
}

std::string attribute(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([name](pugi::xml_attribute one) { return localName(one.name()) == name; }).value();
}

std::string textOf(pugi::xml_node node) {
    std::string text;
    for (const pugi::xml_node part : node.children())
        if (part.type() == pugi::node_pcdata || part.type() == pugi::node_cdata)
            text += part.value();
    return text;
}

std::string escaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::string_view letter = text.substr(0, utf8Length(text));
        if (letter.empty() || letter == "\xEF\xBF\xBE" || letter == "\xEF\xBF\xBF")
            result += "\uFFFD";
        else if (std::string_view("<>&\"\n\r\t").find(letter) != std::string_view::npos)
            result += fmt::format("&#{};", static_cast<int>(letter.front()));
        else
            result += static_cast<unsigned char>(letter.front()) < ' ' ? " " : letter;
        text.remove_prefix(std::max<std::size_t>(letter.size(), 1));
    }
    return result;
}

} // namespace flowfront::xml
