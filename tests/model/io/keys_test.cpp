#include "model/io/keys/keys.hpp"

#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

struct Lashing {
    int gangs = 2;
};

struct Berth : Lashing {
    Metres length{300};
    std::optional<Distribution> mooring;
    std::vector<std::string> tags;
};

template <std::size_t... Members>
constexpr bool declares_a_berth = std::is_constructible_v<Keys<Berth>, KeyDeclaration<Berth, Members>...>;

static_assert(declares_a_berth<1, 1, 1, 1> && declares_a_berth<1, 0, 3>);
static_assert(!declares_a_berth<1, 1, 1>, "A member without a key must not compile");
static_assert(!declares_a_berth<1, 1, 1, 0>, "A custom key accounts for no member");

Keys<Berth> berth_keys() {
    const Keys<Lashing> lashing{key("gangs", &Lashing::gangs, types::Count{1, 9}, "At work.")};
    return {lashing.inherited_by<Berth>(), key("length", &Berth::length, types::length, "Of the quay."),
            key("mooring", &Berth::mooring, types::random_time, "Before work.")
                .required_if([](const Berth& berth) { return berth.length > Metres{400}; }),
            key("tags", &Berth::tags, types::List<types::Name>{}, "Groups.")};
}

/// The berth as it is written again, or else the errors.
std::string berth_rewritten(const std::string& text) {
    const Document document = Document::from_text(text, "b.yaml");
    Berth berth;
    berth_keys().read(document.root(), berth);
    const Findings findings = document.findings();
    return findings.errors.empty() ? berth_keys().write(berth) : lines_of(findings.errors);
}

TEST_CASE("one declaration gives the reader, the allowed keys, the writer and the schema") {
    CHECK(berth_rewritten("{}") == "{gangs: 2, length: 300}");
    CHECK(berth_rewritten("{tags: deep, mooring: 1 min, length: 0.5 km, gangs: 3}") ==
          "{gangs: 3, length: 500, mooring: 60, tags: [deep]}");
    check_mentions(berth_rewritten("{zzzzzz: 1}"), "Use gangs, length, mooring or tags");
    check_mentions(berth_rewritten("{gangs: 10}"), "Give a whole number from 1 to 9");
    check_mentions(berth_rewritten("{length: 401}"), "the key 'mooring' is missing");
    check_mentions(
        berth_keys().schema().rules,
        R"("gangs": {"description": "At work. Default: 2.", "type": "integer", "minimum": 1, "maximum": 9})");
}

}  // namespace
}  // namespace quaysim::test
