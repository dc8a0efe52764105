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
        {"default", {}, 0x9b4b5d53b50ed8a9},
        {"default", {"dispatch.policy=nearest", "traffic=free", "crane_queues=false"}, 0x8fbd2bc7e3854548},
        {"default", {"dispatch.policy=dedicated", "quay_cranes.order=any"}, 0x5cce4431332b865a},
        {"paper_10", {}, 0xc39c8406b8b4c96d},
        {"paper_20", {}, 0x0},
        {"ring", {}, 0x0},
        {"tight", {}, 0x0},
        {"midsize", {}, 0x4060437b82e58af0},
        {"midsize", {"dispatch.policy=lookahead", "routing=congestion"}, 0x1321e6ab87ac433e},
        {"battery", {"dispatch.policy=rolling", "fleet.size=12"}, 0x0},
 {"large", {}, 0xcc7c1352971b8297},
        {"battery", {}, 0xc9f9079f5bac3e58},
        {"deep_yard", {}, 0xe4585d1d81e43bf0},
        {"lift_agv", {}, 0x83d5929d42e34fb9},
        {"breakdowns", {}, 0x8faf3e60194d5a69},
    };
    for (std::size_t row = 0; row < runs.size(); ++row) {
        CAPTURE(row);
        const auto& [name, overrides, fingerprint] = runs[row];
        CHECK(Simulation(shipped(name, overrides)).run(0, EngineKind::calendar).fingerprint == fingerprint);
    }
}

}  // namespace
}  // namespace quaysim
