// Throughputs and queues against the theory of vehicles that follow each other at a fixed distance.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// How a road is cut: the lengths of its parts in turn, and whether a factor or speed limits keep these from
/// being joined into one lane. Neither slows anybody.
struct Cutting {
    std::vector<double> parts;
    bool by_factor = false;

    std::string road(const std::string& from, const std::string& to, double length) const {
        std::string words = " " + from;
        for (std::size_t part = 0; length > parts[part % parts.size()]; ++part) {
            length -= parts[part % parts.size()];
            words += fmt::format(">{0}{1}:{2},speed_limit:{3} {0}{1}", from, part, parts[part % parts.size()],
                                 by_factor ? 50 : 50 + part);
        }
        return words + fmt::format(">{}:{}", to, length);
    }
    std::string factor() const {
        return by_factor ? "congestion.factor={dist: uniform, min: 1, max: 1.000000001}"
                         : "congestion.factor=1";
    }
};

std::vector<Cutting> cuttings() {
    return {{{1e6}}, {{39}}, {{21}, true}, {{19.9}}, {{5}, true}, {{0.7, 33, 0, 12.3, 20}}};
}

struct Chassis {
    double speed;
    double length;
    double gap;

    double spacing() const { return length + gap; }
};

constexpr int platoon = 12;

/// The platoon queues before g->h, which opens at 1000 s. Behind m there is room for all of it to brake.
Outcome release_platoon(Chassis chassis, const Cutting& cutting, const char* acceleration) {
    const double queue = platoon * chassis.spacing();
    return simulate(sketch(
        fmt::format("p*{0} q*{0} y*{0} p>q:50 g>h:1 m>y:{1},speed_limit:40 y>p:50", platoon, queue + 200) +
            cutting.road("q", "g", queue + 30) + cutting.road("h", "m", 150),
        platoon,
        {fmt::format("fleet={{size: {}, speed: {}, length: {}, gap: {}{}}}", platoon, chassis.speed,
                     chassis.length, chassis.gap, acceleration),
         cutting.factor(), "congestion.incidents=[{edges: [g->h], start: 0, duration: 1000}]"}));
}

TEST_CASE("a queue is as long as its vehicles and gaps, and drives off at speed / (length + gap) a second") {
    double worst = 0;
    for (const Chassis chassis :
         {Chassis{5, 15, 5}, Chassis{2, 4, 0.5}, Chassis{7, 18, 12}, Chassis{6, 13.3, 0}}) {
        for (const char* acceleration : {"", ", acceleration: 0.5"}) {
            for (const Cutting& cutting : cuttings()) {
                INFO(chassis.speed, " m/s", std::string(acceleration), ", parts of ", cutting.parts.front(),
                     " m");
                const Outcome run = release_platoon(chassis, cutting, acceleration);
                double nose = 50 + platoon * chassis.spacing() + 30;
                for (const double distance : run.distances_at(999)) {
                    CHECK(std::abs(distance - nose) < 0.05);
                    nose -= chassis.spacing();
                }
                const std::vector<double> passages = run.entries("m");
                const double flow = (platoon - 1) / (passages.back() - passages.front());
                const double error = flow * chassis.spacing() / chassis.speed - 1;
                CHECK(std::abs(error) < 0.1);
                worst = std::max(worst, std::abs(error));
            }
        }
    }
    MESSAGE("largest error of a flow: ", 100 * worst, "%");
}

TEST_CASE("a lane that is fed without pause passes speed / (length + gap) vehicles a second") {
    for (const Cutting& cutting : cuttings()) {
        for (const double limit : {5.0, 2.0}) {
            INFO(limit, " m/s, parts of ", cutting.parts.front(), " m");
            const Outcome run = simulate(sketch(
                fmt::format("p*30 p>q:50 a>y:45,speed_limit:{} y>p:50", limit) + cutting.road("q", "a", 200),
                30, {cutting.factor()}));
            // The nose of each speeds up as it leaves the slow edge, so its follower is held only by the
            // limit.
            const std::vector<double> passages = run.entries("y");
            CHECK((passages.back() - passages.front()) / 29 ==
                  doctest::Approx(20 / limit).scale(0).epsilon(0.1));
        }
    }
}

TEST_CASE("a vehicle that moves up in a queue needs the time from rest to rest") {
    for (const Cutting& cutting : cuttings()) {
        for (const double gap : {5.0, 15.0}) {
            INFO("a gap of ", gap, " m, parts of ", cutting.parts.front(), " m");
            const Outcome run =
                simulate(sketch("p*4 y*4 p>a:10 q>y:200 y>p:300" + cutting.road("a", "q", 100), 4,
                                {fmt::format("fleet.gap={}", gap), "fleet.acceleration=0.5",
                                 "quay_cranes.handover=60", cutting.factor()}));
            const std::vector<double> arrivals = run.entries("q");
            for (std::size_t next = 1; next < arrivals.size(); ++next) {
                const double changeover = arrivals[next] - arrivals[next - 1] - 60;
                const double least = 2 * std::sqrt((15 + gap) / 0.5);
                CHECK(changeover > least - 0.01);
                CHECK(changeover < least * 1.1);
            }
        }
    }
}

/// How many noses are on the edge to y, while the two vehicles that y holds stand there.
std::ptrdiff_t queue_on(const std::string& edge) {
    const Outcome run =
        simulate(sketch("p*12 q*12 y*2 p>q:50 y>p:50 q>y:" + edge, 12, {"yard_cranes.handover=1000"}));
    const std::vector<double> entries = run.entries("q->y");
    return std::count_if(entries.begin(), entries.end(), [](double time) { return time < 1000; }) - 2;
}

TEST_CASE("a written capacity holds, below and above what the length of the edge would take") {
    CHECK(queue_on("90") == 5);
    for (const int capacity : {1, 2, 4, 5, 6, 9}) {
        CHECK(queue_on(fmt::format("90,capacity:{}", capacity)) == capacity);
    }
}

TEST_CASE("vehicles that drive through a node with room for all stay 4 s apart") {
    const Outcome run = simulate(sketch("p*3 q*3 y*3 p>q:50 q>y:1000 y>p:50", 3));
    CHECK(run.entries("q->y") == std::vector<double>{10, 14, 18});
    CHECK(run.entries("y") == std::vector<double>{210, 214, 218});
}

TEST_CASE("an edge for two vehicles passes two in the time that it takes to drive") {
    const Outcome run = simulate(sketch("p*6 q*6 y*6 p>q:50 q>y:100,capacity:2 y>p:50", 6));
    CHECK(run.entries("y") == std::vector<double>{30, 34, 50, 54, 70, 74});
}

TEST_CASE("vehicles take turns at a crossing and in a conflict, but not at a bridge") {
    const auto second_loses = [](Overrides overrides) {
        overrides.emplace_back("fleet.ready=[0, 1]");
        return simulate(crossroads(overrides)).spent(1, Activity::blocked);
    };
    // The first covers the crossing from 20 to 24 s, and its edge until 40 + 4.
    CHECK(second_loses({}) == 24 - 21);
    CHECK(second_loses({"layout.edges.0.bridge=true"}) == 0);
    CHECK(second_loses({"layout.edges.1.bridge=true", "layout.conflicts=[[pw->q, ps->q]]"}) == 44 - 1);
}

}  // namespace
}  // namespace quaysim
