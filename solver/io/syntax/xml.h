#pragma once

// What the readers and writers of XML formats share. Names are compared without their namespace prefix.

#include "solver/io/text.h"

#include <pugixml.hpp>

namespace flowfront::xml {

/// Parses UTF-8 text into `document`. Entities are never fetched or expanded. Throws InputError naming the line.
void parse(pugi::xml_document& document, std::string_view text);
/// The encoding that an XML declaration at the start of the bytes names, unless that is a Unicode one.
std::string declaredEncoding(std::string_view bytes);

std::string_view localName(const char* name);
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name);
/// The first child, or the first descendant, with this name; a null node if there is none.
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
pugi::xml_node descendant(pugi::xml_node parent, std::string_view name);
std::string attribute(pugi::xml_node node, std::string_view name);
/// All of an element's own text, also where a comment interrupts it.
std::string textOf(pugi::xml_node node);

/// The text escaped for an attribute or an element's content. Control characters that XML cannot hold become spaces,
/// and anything else that it cannot hold becomes U+FFFD.
std::string escaped(std::string_view text);

} // namespace flowfront::xml
