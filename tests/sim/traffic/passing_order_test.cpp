#include <doctest/doctest.h>

#include <sstream>

#include "tests/support/small_terminals.hpp"
#include "tests/support/tabletop.hpp"

namespace quaysim {
namespace {

/// A tabletop on a sketch, in words. Vehicle 1 starts at p1, 2 at p2 and so on.
class Puzzle : public Tabletop {
public:
    Puzzle(const std::string& roads, int vehicles) : Tabletop(sketch(roads, vehicles)) {}

    /// Asks for a route through some nodes. At one that ends in ! it takes a turn of the quay crane.
    bool send(std::size_t number, const std::string& nodes) {
        Route route = start_route(vehicle(number));
        std::istringstream words(nodes);
        for (std::string word; words >> word;) {
            extend(route, node(word.substr(0, word.find('!'))));
            if (word.ends_with('!')) {
                route.turn = route.visits.size() - 1;
                route.visits.back().gate = turn_for(vehicle(number), WorkQueueId{0});
            }
        }
        return reserve(vehicle(number), route);
    }

    /// Drives as far as the order allows, or into a node. Gives the node that it is in, or "before" one.
    std::string drive(std::size_t number, const std::string& until = "") {
        while (where(number) != until && move(vehicle(number), 1'000'000)) {
        }
        return where(number);
    }

    /// Drives until the order holds it back, and there asks to go first.
    bool push_in(std::size_t number) {
        drive(number);
        const std::vector<Zone*> open = zones_to_go_first(vehicle(number));
        REQUIRE(open.size() == 1);
        const bool is_accepted = go_first(vehicle(number), *open.front());
        CHECK(can_all_finish());
        return is_accepted;
    }

    Zone& zone(const std::string& id) const { return zones(node(id)).front(); }

    /// The numbers of the vehicles that are in a node or will pass it, in their order.
    std::string line_at(const std::string& id) const {
        std::string numbers;
        for (const Visit* visit = zone(id).first; visit != nullptr; visit = visit->next) {
            numbers += std::to_string(visit->vehicle.index() + 1);
        }
        return numbers;
    }

private:
    static VehicleId vehicle(std::size_t number) { return VehicleId{number - 1}; }

    NodeId node(const std::string& id) const {
        const auto& nodes = terminal().layout().nodes;
        const auto found =
            std::find_if(nodes.begin(), nodes.end(), [&](const Node& n) { return n.id == id; });
        return NodeId{static_cast<std::size_t>(found - nodes.begin())};
    }

    std::string where(std::size_t number) const {
        const Piece& piece = *order().itinerary(vehicle(number)).front->piece;
        const auto& nodes = terminal().layout().nodes;
        return piece.node.valid() ? nodes[piece.node].id
                                  : "before " + nodes[terminal().lanes()[piece.lane].to].id;
    }
};

/// One lane from q to y, which vehicle 1 and 2 want to drive from opposite ends.
struct HeadOn : Puzzle {
    HeadOn() : Puzzle("p1=q:50 p4=q:50 q=y:100 p2=y:50 p3=y:50", 2) {
        REQUIRE(send(1, "p3"));
        REQUIRE(send(2, "p4"));
    }
};

TEST_CASE_FIXTURE(HeadOn, "an oncoming vehicle waits clear of a two-way lane until the first is through") {
    CHECK(line_at("q") == "12");
    CHECK(line_at("y") == "12");
    CHECK(drive(2) == "before y");
    CHECK(drive(1) == "p3");
    CHECK(drive(2) == "p4");
}

TEST_CASE_FIXTURE(HeadOn, "going first into a two-way lane is going first at its far end too") {
    CHECK(push_in(2));
    CHECK(line_at("y") == "21");
    CHECK(line_at("q") == "21");
    CHECK(drive(1) == "before q");
    CHECK(drive(2) == "p4");
}

TEST_CASE_FIXTURE(HeadOn, "going first is refused once the oncoming vehicle stands at the far end") {
    drive(1, "q");
    CHECK_FALSE(push_in(2));
    CHECK(line_at("y") == "12");
}

TEST_CASE_FIXTURE(HeadOn, "the brute-force player gets stuck in an order that is forged at one end") {
    REQUIRE(can_all_finish());
    Zone& end = zone("y");
    std::swap(end.first, end.last);
    end.first->previous = end.last->next = nullptr;
    end.first->next = end.last;
    end.last->previous = end.first;
    CHECK_FALSE(can_all_finish());
}

TEST_CASE("the vehicle that would fill a ring is kept out of it") {
    const auto third_gets_in = [](const std::string& side) {
        Puzzle ring("q>y:" + side + " y>c:" + side + " c>q:" + side +
                        " p1=q:50 p2=y:50 p3=c:50 p4=c:50 p5=q:50 p6=y:50",
                    3);
        // Each drives two sides.
        REQUIRE(ring.send(1, "p4"));
        REQUIRE(ring.send(2, "p5"));
        REQUIRE(ring.send(3, "p6"));
        ring.drive(1, "q");
        REQUIRE(ring.push_in(2));
        ring.drive(2, "y");
        return ring.push_in(3);
    };
    // Three bodies of 20 m leave no room to move on a ring of 60 m.
    CHECK_FALSE(third_gets_in("20"));
    CHECK(third_gets_in("40"));
}

TEST_CASE("a vehicle may not wait for its turn with its body on a junction that the one before it needs") {
    const auto may_wait_at_crane = [](const std::string& from_junction) {
        // The crane has a second point, r.
        Puzzle fork(
            "p1>j:50 p2>j:50 j>q:" + from_junction + " j>r:50 r*2 q>y:50 r>y:50 y>j:50 y>p1:50 y>p2:50", 2);
        REQUIRE(fork.send(1, "r! p1"));
        REQUIRE(fork.send(2, "q! p2"));
        return fork.push_in(2);
    };
    CHECK_FALSE(may_wait_at_crane("19.999"));
    CHECK(may_wait_at_crane("20"));
}

constexpr const char* one_point = "p1>j:50 p2>j:50 j>q:100 q>y:50 y>j:50 y>p1:50 y>p2:50 p1>k:50 k*2 k>j:50";

TEST_CASE("nobody goes first into the lane to a crane that must serve another before it") {
    for (const bool takes_turns : {true, false}) {
        Puzzle quay(one_point, 2);
        REQUIRE(quay.send(1, takes_turns ? "q! p1" : "q p1"));
        REQUIRE(quay.send(2, takes_turns ? "q! p2" : "q p2"));
        CHECK(quay.push_in(2) == !takes_turns);
        CHECK(quay.line_at("q") == (takes_turns ? "12" : "21"));
    }
}

TEST_CASE("a new route keeps its turn at the crane, and so its place before later turns") {
    Puzzle quay(one_point, 2);
    REQUIRE(quay.send(1, "q! p1"));
    REQUIRE(quay.send(2, "q! p2"));
    CHECK(quay.drive(2) == "before j");
    CHECK(quay.send(1, "k q! p1"));
    CHECK(quay.order().reserved(WorkQueueId{0}) == 2);
    CHECK(quay.order().next_served(WorkQueueId{0}) == VehicleId{0});
    CHECK(quay.line_at("j") == "12");
    CHECK(quay.drive(1, "k") == "k");
    CHECK(quay.can_all_finish());
}

TEST_CASE("nobody follows a vehicle into a dead end, although the lane has room") {
    Puzzle spur("p1=y:50 p2=y:50 y=q:100", 2);
    REQUIRE(spur.send(1, "q p1"));
    REQUIRE(spur.send(2, "q p2"));
    CHECK(spur.drive(1, "q") == "q");
    CHECK_FALSE(spur.push_in(2));
    CHECK(spur.line_at("y") == "122");
    CHECK(spur.drive(1) == "p1");
    CHECK(spur.drive(2) == "p2");
}

TEST_CASE("a vehicle reverses in a dead end that is shorter than itself, and keeps the junction meanwhile") {
    Puzzle spur("p1=y:50 p2=y:50 y=q:5", 2);
    REQUIRE(spur.send(1, "q p1"));
    REQUIRE(spur.send(2, "q p2"));
    CHECK(spur.drive(1, "q") == "q");
    CHECK(spur.line_at("y") == "1122");
    CHECK(spur.drive(2) == "before y");
    CHECK(spur.drive(1) == "p1");
    CHECK(spur.drive(2) == "p2");
}

TEST_CASE_FIXTURE(HeadOn, "a route to a place where another will rest is refused, and the old one stays") {
    CHECK_FALSE(send(2, "p3"));
    CHECK(line_at("p3") == "1");
    CHECK(line_at("p4") == "2");
    CHECK(can_all_finish());
}

}  // namespace
}  // namespace quaysim
