#include <doctest/doctest.h>

#include "model/terminal/checks.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// Each on a line. The scenario must also run.
std::string warnings_of(const std::string& roads, int vehicles = 2, const Overrides& overrides = {}) {
    Scenario scenario = simulate(sketch("p*2 " + roads, vehicles, overrides)).scenario;
    std::string text;
    for (const Problem& warning : complete_scenario(scenario).warnings) {
        text += warning.what + "\n";
    }
    return text;
}

TEST_CASE("a transfer point at which a vehicle still blocks the fork behind it gets a warning") {
    const std::string roads = "p>f:50 f>y:50 q>y:50 y>p:50 ";
    CHECK(warnings_of(roads + "f>q:19.5") ==
          "a vehicle that stands at q of quay crane QC1 still blocks the fork at f, which is only 19.5 m "
          "behind it\n");
    CHECK(warnings_of(roads + "f>a:10,speed_limit:3 a>q:9.5") == warnings_of(roads + "f>q:19.5"));
    CHECK(warnings_of(roads + "f>q:20").empty());
    CHECK(warnings_of(roads + "f>q:19.5", 2, {"fleet.gap=4.5"}).empty());
    // Nobody is blocked by a vehicle that the node holds whole, in free traffic, or without a second vehicle.
    CHECK(warnings_of(roads + "f>q:19.5 q*2").empty());
    CHECK(warnings_of(roads + "f>q:19.5", 2, {"traffic=free"}).empty());
    CHECK(warnings_of(roads + "f>q:19.5", 1).empty());
}

TEST_CASE("a loop that is shorter than a vehicle gets a warning, and a dead end does not") {
    const std::string roads = "p>q:50 q>a:50 a>y:50 y>p:50 ";
    CHECK(warnings_of(roads + "a>b:7 b>a:7.5") ==
          "a loop through a is shorter than a vehicle, which would drive through its own tail\n");
    CHECK(warnings_of(roads + "a>b:7 b>a:8").empty());
    CHECK(warnings_of(roads + "a=b:7").empty());
}

}  // namespace
}  // namespace quaysim
