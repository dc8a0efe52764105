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
        {"default", {}, 0},
        {"default", {"dispatch.policy=nearest", "traffic=free", "crane_queues=false"}, 0},
        {"default", {"dispatch.policy=dedicated", "quay_cranes.order=any"}, 0},
        {"paper_10", {}, 0},
        {"midsize", {}, 0},
        {"midsize", {"dispatch.policy=lookahead", "routing=congestion"}, 0},
        {"large", {}, 0},
        {"battery", {}, 0},
        {"deep_yard", {}, 0},
        {"lift_agv", {}, 0},
        {"breakdowns", {}, 0},
    };
    for (std::size_t row = 0; row < runs.size(); ++row) {
        CAPTURE(row);
        const auto& [name, overrides, fingerprint] = runs[row];
        CHECK(Simulation(shipped(name, overrides)).run(0, EngineKind::calendar).fingerprint == fingerprint);
    }
}

}  // namespace
}  // namespace quaysim
