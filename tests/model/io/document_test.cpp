#include "model/io/document/document.hpp"

#include "model/io/text/text.hpp"
#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

Document document_of(const std::string& text) {
    return Document::from_text(text, "f.yaml");
}

std::string document_refusal(const std::string& text) {
    return refusal([&] { document_of(text).findings().throw_errors(); });
}

TEST_CASE("quantities convert from their units") {
    struct Case {
        const char* text;
        Dimension dimension;
        double value;
    };
    for (const Case& each : std::vector<Case>{{"18 km/h", Dimension::speed, 5},
                                              {"18KM/H", Dimension::speed, 5},
                                              {"240 m/min", Dimension::speed, 4},
                                              {"2 min", Dimension::time, 120},
                                              {"1 h 30 min", Dimension::time, 5400},
                                              {"26:00:01.5", Dimension::time, 93601.5},
                                              {"250ms", Dimension::time, 0.25},
                                              {"1.5e3", Dimension::length, 1500},
                                              {"2.35 km", Dimension::length, 2350},
                                              {"−12", Dimension::length, -12},
                                              {"１２", Dimension::length, 12},
                                              {"010", Dimension::length, 10},
                                              {"5_000", Dimension::length, 5000},
                                              {"25 %", Dimension::ratio, 0.25},
                                              {"0.5 m/s²", Dimension::acceleration, 0.5}}) {
        CAPTURE(std::string(each.text));
        CHECK(parse_quantity(each.text, each.dimension).value_or(-1) == each.value);
    }
    for (const char* text :
         {"", "2 m", "1:30", "0:61:00", "1,5", "nan", ".inf", "inf", "1e999", "0x10", "1 h 30", "s"}) {
        CAPTURE(std::string(text));
        CHECK_FALSE(parse_quantity(text, Dimension::time).has_value());
    }
}

TEST_CASE("every encoding and line end gives the same values and lines") {
    const std::string text = "# 码头\nfirst: 1\nname: 岸桥1\n";
    for (const std::string& bytes :
         {text, "\xef\xbb\xbf" + text, replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
          encoded(text, "UTF-16"), encoded(text, "UTF-16BE"), encoded(text, "UTF-16LE"),
          encoded(text, "UTF-32"), encoded(text, "GBK")}) {
        const Document document = document_of(bytes);
        CHECK(document.root()["name"].text().value_or("") == "岸桥1");
        CHECK(document.root()["name"].line() == 3);
        CHECK(document.findings().errors.empty());
    }
}

TEST_CASE("JSON names its encoding as YAML does, or in its first key") {
    // In Shift JIS the second byte of this character is a backslash.
    const std::string rest = "\n\t\"name\": \"表\\ud83d\\ude00\"}";
    for (const char* start :
         {"# encoding: shift_jis\n{", "// encoding: shift_jis\n{", "{\n\"encoding\": \"Shift_JIS\","}) {
        const Document document = document_of(encoded(start + rest, "SHIFT_JIS"));
        const Value name = document.top({"name"})["name"];
        CHECK(name.text().value_or("") == "表\U0001F600");
        CHECK(name.line() == 3);
        CHECK(lines_of(document.findings().errors) + lines_of(document.findings().warnings) == "");
    }
    check_mentions(document_refusal(encoded("{\"name\": \"Größe\"}", "WINDOWS-1252")),
                   "first key \"encoding\"");
}

TEST_CASE("a code page is never guessed silently") {
    const Document western = document_of(encoded("name: Kai Süd", "WINDOWS-1252"));
    CHECK(western.root()["name"].text().value_or("") == "Kai Süd");
    check_mentions(lines_of(western.findings().warnings), "read as windows-1252");
    CHECK(document_of(encoded("a: 1 # Größe", "WINDOWS-1252")).findings().warnings.empty());
    check_mentions(document_refusal("a: Süd Größe\nb: \xfc"), "f.yaml:2: the text is not valid UTF-8");
    // The two bytes of öß are also a Chinese character.
    check_mentions(document_refusal(encoded("a: 1\nname: Größe", "WINDOWS-1252")),
                   "f.yaml:2: the encoding could be");
    const Document declared = document_of(encoded("# encoding: windows-1252\nname: Größe", "WINDOWS-1252"));
    CHECK(declared.root()["name"].text().value_or("") == "Größe");
}

TEST_CASE("JSON keeps its lines and its spelling") {
    const Document document =
        document_of("{\n\t\"a\": 1.50,\n\t\"b\":\"\\ud83d\\udea2\",\n\t\"c\": [\n7\n]}");
    CHECK(document.root()["a"].text().value_or("") == "1.50");
    CHECK(document.root()["b"].text().value_or("") == "🚢");
    CHECK(document.root()["b"].line() == 3);
    CHECK(document.root()["c"].items().at(0).line() == 5);
}

TEST_CASE("duplicate keys are errors in any letter case") {
    check_mentions(document_refusal("a: 1\nb: 2\nA: 3"), "f.yaml:3: A: duplicate key, first given on line 1");
    check_mentions(document_refusal("{\"m\": {\"a\": 1,\n\"a\": 1}}"), "f.yaml:2: m.a: duplicate key");
}

TEST_CASE("own keys beat merged ones, and earlier merges beat later ones") {
    const Document document = document_of("p: &p {a: 1, b: 1}\nq: &q {b: 2, c: 2}\nr: {a: 3, <<: [*p, *q]}");
    const Value merged = document.top({"r"})["r"];
    CHECK(merged["a"].integer(0, 9).value_or(0) == 3);
    CHECK(merged["b"].integer(0, 9).value_or(0) == 1);
    CHECK(merged["c"].integer(0, 9).value_or(0) == 2);
    CHECK(lines_of(document.findings().errors).empty());
}

TEST_CASE("an override changes one use of an anchor only") {
    Document document = document_of("a: &shared {x: 1}\nb: *shared");
    document.set("a.x=2");
    CHECK(document.root()["a"]["x"].integer(0, 9).value_or(0) == 2);
    CHECK(document.root()["b"]["x"].integer(0, 9).value_or(0) == 1);
}

TEST_CASE("runaway input is refused") {
    check_mentions(document_refusal(std::string(1'000'000, '[')), "nested deeper");
    check_mentions(document_refusal("a: " + std::string(1'000'000, '{')), "nested deeper");
    check_mentions(document_refusal(replaced(std::string(10'000, '-'), "-", "- ")), "nested deeper");
    std::string laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (int level = 1; level < 12; ++level) {
        const std::string alias = "*a" + std::to_string(level - 1) + ", ";
        laughs += "a" + std::to_string(level) + ": &a" + std::to_string(level) + " [" +
                  replaced("..........", ".", alias) + "]\n";
    }
    check_mentions(document_refusal(laughs), "f.yaml:6: aliases multiply");
    check_mentions(document_refusal("a: &a [*a]"), "inside its own anchor");
    check_mentions(document_refusal(","), "not valid YAML");
}

TEST_CASE("what is not one YAML document is refused with its line") {
    check_mentions(document_refusal("a: 1\n---\na: 2"), "f.yaml:3: more text follows");
    check_mentions(document_refusal("a:\n\tb: 1"), "f.yaml:2:");
    check_mentions(document_refusal("a:\n\tb: 1"), "Indent with spaces");
    check_mentions(document_refusal("a: 1\nb:\u00a02\nc: 3"), "no-break");
    check_mentions(document_refusal("a: !include b.yaml"), "unknown YAML tag");
    check_mentions(document_refusal("a: 1\nb: \"open\nc: 2\n"), "f.yaml:2: a quote is never closed");
    check_mentions(document_refusal("PK\x03\x04"), "workbook");
    CHECK(document_refusal("---\na: 1\n...\n") == "accepted");
}

}  // namespace
}  // namespace quaysim::test
