#include "solver/report/tex_text.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <map>
#include <vector>

namespace flowfront {
namespace {

using Commands = std::map<char32_t, std::string_view>;

const Commands kTextCommands{{'\\', "\\textbackslash{}"},
                             {'~', "\\textasciitilde{}"},
                             {'^', "\\textasciicircum{}"},
                             {'<', "\\textless{}"},
                             {'>', "\\textgreater{}"},
                             {'|', "\\textbar{}"},
                             {'"', "{\\char34}"},
                             {'`', "{`}"},
                             {'-', "{-}"},
                             {'[', "{[}"},
                             {']', "{]}"},
                             {U'…', "\\dots{}"}};
const Commands kMathCommands{
    {U'λ', "\\lambda"}, {U'Λ', "\\Lambda"}, {U'π', "\\pi"},    {U'τ', "\\tau"},        {U'α', "\\alpha"},
    {U'β', "\\beta"},   {U'δ', "\\delta"},  {U'η', "\\eta"},   {U'θ', "\\theta"},      {U'ω', "\\omega"},
    {U'≤', "\\le"},     {U'≥', "\\ge"},     {U'∞', "\\infty"}, {U'→', "\\rightarrow"}, {U'∅', "\\emptyset"},
    {U'⊣', "\\dashv"},  {U'−', "-"},        {U'′', "'"},       {U'ẑ', "\\hat{z}"},     {U'⁰', "^0"},
    {U'ᵖ', "^p"},       {U'ᵢ', "_i"},       {U'ⱼ', "_j"},      {U'ₖ', "_k"},           {U'₊', "_+"}};
const Commands kAccents{{U'\u0302', "\\hat"}, {U'\u0304', "\\bar"}};

struct Letter {
    char32_t code;
    std::string_view bytes;
};

std::vector<Letter> lettersOf(std::string_view text) {
    std::vector<Letter> letters;
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const auto length =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
        letters.push_back(length > 0 ? Letter{static_cast<char32_t>(code), text.substr(0, length)} : Letter{'?', "?"});
        text.remove_prefix(length > 0 ? length : 1);
    }
    return letters;
}

} // namespace

std::string texEscaped(std::string_view text) {
    const std::vector<Letter> letters = lettersOf(text);
    std::string result;
    for (std::size_t place = 0; place < letters.size(); ++place) {
        const auto [code, bytes] = letters[place];
        const bool isSymbol = kMathCommands.contains(code), isLatin = code >= 'a' && code <= 'z';
        if ((isSymbol || isLatin) && place + 1 < letters.size() && kAccents.contains(letters[place + 1].code))
            result += fmt::format("${}{{{}}}$", kAccents.at(letters[++place].code),
                                  isSymbol ? kMathCommands.at(code) : bytes);
        else if (isSymbol)
            result += fmt::format("${}$", kMathCommands.at(code));
        else if (kTextCommands.contains(code))
            result += kTextCommands.at(code);
        else if (code >= U'₀' && code <= U'₉')
            result += fmt::format("\\textsubscript{{{}}}", static_cast<int>(code - U'₀'));
        else if (code < ' ' || code == 0x7f)
            result += ' ';
        else if (code > 0x7f)
            result += fmt::format("\\flowfrontLetter{{{:X}}}{{{}}}", static_cast<std::uint32_t>(code), bytes);
        else
            result.append(std::string_view("#$%&_{}").find(bytes) == std::string_view::npos ? "" : "\\").append(bytes);
    }
    return result;
}

std::string texOpening(std::string_view what, std::string_view package, std::string_view preamble) {
    return fmt::format("% {}. Compile it as it is, or \\input it in a document that loads {}.\n", what, package) +
           R"(\makeatletter
\ifx\@nodocument\relax\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi
{\def\flowfrontEnd{}}{%
  \documentclass{article}
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  )" + std::string(preamble) +
           R"(
  \pagestyle{empty}
  \def\flowfrontEnd{\end{document}}
  \begin{document}\centering}%
% pdfLaTeX prints the code of a letter that it has no font for. Its usual encoding, OT1, lacks many that T1 has.
\def\flowfrontLetter#1#2{\ifdefined\Umathcode#2\else\@ifundefined{u8:\detokenize{#2}}{[U+#1]}%
  {{\fontencoding{T1}\selectfont#2}}\fi}%
\makeatother
)";
}

} // namespace flowfront
