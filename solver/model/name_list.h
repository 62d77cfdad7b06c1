#pragma once

#include <string>
#include <vector>

namespace flowfront {

/// Joins names for a message: "a", "a and b", "a, b and c"; a long list ends in "and 12 more".
inline std::string nameList(std::vector<std::string> names, std::size_t most = 5) {
    if (const std::size_t count = names.size(); count > most + 1) {
        names.resize(most);
        names.push_back(std::to_string(count - most) + " more");
    }
    std::string text;
    for (std::size_t index = 0; index < names.size(); ++index)
        text += (index == 0 ? "" : index + 1 == names.size() ? " and " : ", ") + names[index];
    return text;
}

/// Joins sentences; a long list ends in "And 12 more."
inline std::string joinedSentences(const std::vector<std::string>& sentences, std::size_t most) {
    std::string text;
    for (std::size_t index = 0; index < sentences.size() && index <= most; ++index)
        text += (index == 0 ? "" : " ") + (index == most && sentences.size() > most + 1
                                               ? "And " + std::to_string(sentences.size() - most) + " more."
                                               : sentences[index]);
    return text;
}

} // namespace flowfront
