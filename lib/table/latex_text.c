#include "table/latex_text.h"

#include "base/status.h"
#include "table/text.h"

#include <math.h>
#include <string.h>

/* In points. A longer word may be broken. No number in a table is as wide. */
static const double LONGEST_WORD = 90, SYMBOL_WIDTH = 10.5, CODE_WIDTH = 56;

void vrk_latex_ascii(char character, FILE *file)
{
    static const char NAMED[] = "\\~^<>|";
    static const char *const NAMES[] = {"backslash", "asciitilde", "asciicircum", "less", "greater", "bar"};
    const char *named = strchr(NAMED, character);
    if (named)
        fprintf(file, "\\text%s{}", NAMES[named - NAMED]);
    else if (strchr("#$%&_{}", character))
        fprintf(file, "\\%c", character);
    else
        fputc(character < ' ' ? ' ' : character, file);
}

static double ascii_width(char character)
{
    static const struct {
        const char *characters;
        double width;
    } CLASSES[] = {{".,;:!'`[]|il", 2.8},
                   {" -_()fjrstI", 3.9},
                   {"0123456789acegoz*/$^~{}\\\"?", 5.05},
                   {"bdhknpquvxyJS", 5.85},
                   {"mMW#%", 10.3}};
    for (size_t i = 0; i < VRK_COUNT(CLASSES); i++)
        if (strchr(CLASSES[i].characters, character)) return CLASSES[i].width;
    return 7.9;
}

/* Returns the width of a character beyond ASCII. */
static double write_symbol(uint32_t code, FILE *file)
{
    /* LaTeX knows these itself. */
    static const char LETTERS[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                                  "ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž§–—‘’“”";
    /* Each of these is followed by its formula and a space. */
    static const char FORMULAS[] =
        "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda "
        "μ\\mu µ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi "
        "ω\\omega "
        "Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega ≤\\le ≥\\ge ≠\\ne "
        "≈\\approx ±\\pm ×\\times ·\\cdot −- ∞\\infty ∂\\partial ∇\\nabla √\\surd →\\to °^\\circ ′' ″'' "
        "₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁻^- ";
    char character[5];
    *vrk_put_character(character, code) = '\0';
    const char *formula = strstr(FORMULAS, character);
    const bool is_known = formula || strstr(LETTERS, character);
    if (file && formula) {
        formula += strlen(character);
        fprintf(file, "$%.*s$", (int)strcspn(formula, " "), formula);
    } else if (file) {
        is_known ? fputs(character, file) : fprintf(file, "{[U+%04X]}", (unsigned)code);
    }
    return is_known ? SYMBOL_WIDTH : CODE_WIDTH;
}

static double write_character(uint32_t code, FILE *file)
{
    if (code >= 0x7F) return write_symbol(code, file);
    if (file) vrk_latex_ascii((char)code, file);
    return ascii_width((char)code);
}

vrk_latex_widths vrk_latex_text(const char *text, FILE *file)
{
    vrk_latex_widths widths = {0, 0};
    double word = 0;
    /* After the end of a row, these would be read as its arguments. */
    if (file && (*text == '[' || *text == '*')) fputs("{}", file);
    while (*text) {
        uint32_t code = vrk_next_character(&text);
        if (code < ' ' || vrk_is_space(code)) code = ' ';
        if (code != ' ' && word > LONGEST_WORD) {
            if (file) fputs("\\allowbreak{}", file);
            word = 0;
        }
        const double width = write_character(code, file);
        if (file && ((code == '-' && *text == '-') || *text == '`')) fputs("{}", file); /* no ligature */
        word = code == ' ' ? 0 : word + width;
        widths.line += width;
        widths.word = fmax(widths.word, word);
    }
    return widths;
}
