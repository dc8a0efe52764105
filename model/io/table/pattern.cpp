#include "model/io/table/pattern.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>

#include "model/base/problem.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

struct Pattern::Compiled {
    std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code{nullptr, pcre2_code_free};
    std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match{nullptr, pcre2_match_data_free};
    std::unique_ptr<pcre2_match_context, void (*)(pcre2_match_context*)> context{
        pcre2_match_context_create(nullptr), pcre2_match_context_free};
    int outcome = 0;
};

Pattern::Pattern(std::string text) : text_(std::move(text)), compiled_(std::make_shared<Compiled>()) {
    int error = 0;
    PCRE2_SIZE position = 0;
    compiled_->code.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text_.data()), text_.size(),
                                        PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C, &error, &position, nullptr));
    if (!compiled_->code) {
        std::array<PCRE2_UCHAR, 200> reason{};
        pcre2_get_error_message(error, reason.data(), reason.size());
        throw InputError(
            {{},
             in_quotes(text_) + " is not a regular expression: " + reinterpret_cast<char*>(reason.data()),
             "Write one like '^Y-[A-Z]+-([0-9][A-Z])', in single quotes"});
    }
    compiled_->match.reset(pcre2_match_data_create_from_pattern(compiled_->code.get(), nullptr));
    if (!compiled_->match || !compiled_->context) {
        throw std::bad_alloc();
    }
    pcre2_set_match_limit(compiled_->context.get(), limits::pattern_steps);
}

std::optional<std::string_view> Pattern::find(std::string_view cell) const {
    const int groups = compiled_->outcome =
        pcre2_match(compiled_->code.get(), reinterpret_cast<PCRE2_SPTR>(cell.data()), cell.size(), 0, 0,
                    compiled_->match.get(), compiled_->context.get());
    if (groups <= 0) {
        return std::nullopt;
    }
    const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(compiled_->match.get());
    const PCRE2_SIZE* group = ends + (groups > 1 ? 2 : 0);
    for (; group[0] == PCRE2_UNSET; group += 2) {
    }
    return cell.substr(group[0], group[1] > group[0] ? group[1] - group[0] : 0);
}

bool Pattern::gave_up() const {
    return compiled_->outcome < 0 && compiled_->outcome != PCRE2_ERROR_NOMATCH;
}

}  // namespace quaysim
