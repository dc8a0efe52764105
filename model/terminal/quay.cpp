#include "model/terminal/quay.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace quaysim {
namespace {

/// The place of each thing when they are sorted by a key.
template <class Key, class SortKey>
IdVector<Key, std::size_t> ranks_by(std::size_t count, const SortKey& sort_key) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return sort_key(Key{a}) < sort_key(Key{b}); });
    IdVector<Key, std::size_t> ranks(count);
    for (std::size_t rank = 0; rank < count; ++rank) {
        ranks[Key{order[rank]}] = rank;
    }
    return ranks;
}

/// The quay runs along the axis on which the cranes spread furthest.
IdVector<QuayCraneId, std::size_t> rank_cranes(const Layout& layout) {
    const auto place = [&](const Station& crane, Metres Point::*axis) {
        Metres least = layout.nodes[crane.nodes.front()].position.*axis;
        for (const NodeId node : crane.nodes) {
            least = std::min(least, layout.nodes[node].position.*axis);
        }
        return least;
    };
    const auto& cranes = layout.quay_cranes;
    const auto spread = [&](Metres Point::*axis) {
        const auto [first, last] = std::minmax_element(
            cranes.begin(), cranes.end(),
            [&](const Station& a, const Station& b) { return place(a, axis) < place(b, axis); });
        return cranes.empty() ? Metres{} : place(*last, axis) - place(*first, axis);
    };
    Metres Point::*const along = spread(&Point::x) >= spread(&Point::y) ? &Point::x : &Point::y;
    return ranks_by<QuayCraneId>(cranes.size(), [&](QuayCraneId crane) {
        return std::tuple<double, const std::string&>{place(cranes[crane], along).value, cranes[crane].id};
    });
}

}  // namespace

IdVector<BerthId, Berth> berths_of(const Layout& layout) {
    IdVector<BerthId, Berth> berths = layout.berths;
    if (berths.empty()) {
        Berth& whole = berths.emplace_back(Berth{std::string(whole_quay)});
        for (const QuayCraneId crane : layout.quay_cranes.ids()) {
            whole.quay_cranes.push_back(crane);
        }
    }
    return berths;
}

Quay::Quay(const Layout& layout)
    : berths_(berths_of(layout)), crane_ranks_(rank_cranes(layout)), berths_with_(layout.quay_cranes.size()) {
    for (const BerthId id : berths_.ids()) {
        std::vector<QuayCraneId>& cranes = berths_[id].quay_cranes;
        std::sort(cranes.begin(), cranes.end(),
                  [this](QuayCraneId a, QuayCraneId b) { return rank(a) < rank(b); });
        for (const QuayCraneId crane : cranes) {
            berths_with_[crane].push_back(id);
        }
    }
    berth_ranks_ = ranks_by<BerthId>(berths_.size(), [this](BerthId id) {
        const Berth& berth = berths_[id];
        return std::tuple<std::size_t, const std::string&>{
            rank(berth.quay_cranes.front()) + rank(berth.quay_cranes.back()), berth.id};
    });
}

std::vector<BerthId> Quay::berths_for(const VesselClass& vessel,
                                      const std::vector<QuayCraneId>& cranes) const {
    std::vector<BerthId> fitting;
    for (const BerthId id : berths_.ids()) {
        const std::optional<Metres>& length = berths_[id].length;
        const auto is_there = [&](QuayCraneId crane) {
            return std::binary_search(berths_with_[crane].begin(), berths_with_[crane].end(), id);
        };
        if ((!vessel.berth.valid() || vessel.berth == id) &&
            (!length || !vessel.length || to_millimetres(*vessel.length) <= to_millimetres(*length)) &&
            std::all_of(cranes.begin(), cranes.end(), is_there)) {
            fitting.push_back(id);
        }
    }
    return fitting;
}

}  // namespace quaysim
