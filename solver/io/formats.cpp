#include "solver/io/formats.h"

#include "solver/io/formats/codec.h"

namespace flowfront {

// Each is defined in the file of its format, under solver/io/formats/.
extern const Codec kNetworkFileCodec, kWorkbookCodec, kCsvCodec, kTsvCodec, kGraphMlCodec, kGeoJsonCodec, kDimacsCodec,
    kTntpCodec, kDotCodec, kOpenStreetMapCodec, kShapefileCodec, kGeoPackageCodec, kKmlCodec;

std::span<const Codec> codecs() {
    static const std::array kAll{
        kNetworkFileCodec, kWorkbookCodec,   kCsvCodec, kTsvCodec,    kGraphMlCodec, kGeoJsonCodec, kOpenStreetMapCodec,
        kShapefileCodec,   kGeoPackageCodec, kKmlCodec, kDimacsCodec, kTntpCodec,    kDotCodec};
    return kAll;
}

const Codec& codecOf(Format format) {
    const auto found = std::ranges::find(codecs(), format, &Codec::format);
    if (found == codecs().end())
        throw std::invalid_argument("there is no such format");
    return *found;
}

std::span<const FormatInfo> formats() {
    static const std::vector<FormatInfo> kAll = [] {
        std::vector<FormatInfo> all;
        for (const Codec& codec : codecs())
            all.push_back({codec.format, codec.name, codec.endings, codec.read != nullptr, codec.write != nullptr,
                           codec.writeTable != nullptr});
        return all;
    }();
    return kAll;
}

std::vector<FormatInfo> formatsFor(FormatUse use) {
    std::vector<FormatInfo> some;
    for (const FormatInfo& info : formats())
        if (use == FormatUse::Read ? info.isRead : use == FormatUse::Write ? info.isWritten : info.isTable)
            some.push_back(info);
    return some;
}

std::string endingList(FormatUse use) {
    const std::vector<FormatInfo> some = formatsFor(use);
    std::string text;
    for (const FormatInfo& info : some)
        text.append(text.empty() ? "" : &info == &some.back() ? " or " : ", ").append(info.ending());
    return text;
}

std::optional<Format> formatOfEnding(const std::filesystem::path& path) {
    const std::string ending = lowerCased(path.extension().string()),
                      longEnding = lowerCased(path.stem().extension().string()) + ending;
    for (const FormatInfo& info : formats())
        if (isOneOf(ending, info.endings) || isOneOf(longEnding, info.endings))
            return info.format;
    return std::nullopt;
}

} // namespace flowfront
