#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

// These say nothing about being right. They show when a change moves users' results.
TEST_CASE("the shipped scenarios keep their fingerprints") {
    struct Pinned {
        const char* scenario;
        Overrides overrides;
        std::uint64_t fingerprint;
    };
    const std::vector<Pinned> runs{
        {"default", {}, 0xc1ab82650540146e},
        {"default", {"dispatch.policy=nearest", "traffic=free", "crane_queues=false"}, 0x8fbd2bc7e3854548},
        {"default", {"dispatch.policy=dedicated", "quay_cranes.order=any"}, 0xc0e8fb413f4309e6},
        {"paper_10", {}, 0xc39c8406b8b4c96d},
        {"paper_20", {}, 0xc1a2520b42711549},
        {"ring", {}, 0xf0b4640be41f004a},
        {"tight", {}, 0x3ffd8e5fae8bfaa6},
        {"midsize", {}, 0xc3b77ea9c1a2ba25},
        {"midsize", {"dispatch.policy=lookahead", "routing=congestion"}, 0x9ad7266ec5e11181},
        {"battery", {"dispatch.policy=rolling", "fleet.size=12"}, 0xd1cc995ec8803fd0},
        {"large", {}, 0x03af8cfa6fa1cac0},
        {"battery", {}, 0x9d842b61f024f391},
        {"deep_yard", {}, 0x6be93301f7572496},
        {"lift_agv", {}, 0x2e79f82a784187a9},
        {"breakdowns", {}, 0x2ac204fe794f7ce2},
        {"week", {}, 0x243f86c4eee49e91},
    };
    for (std::size_t row = 0; row < runs.size(); ++row) {
        CAPTURE(row);
        const auto& [name, overrides, fingerprint] = runs[row];
        CHECK(Simulation(shipped(name, overrides)).run(0, EngineKind::calendar).fingerprint == fingerprint);
    }
}

}  // namespace
}  // namespace quaysim
