#pragma once

#include "model/terminal/layout.hpp"
#include "model/terminal/vessels.hpp"

namespace quaysim {

/// The name of the one berth of a layout that lists none.
inline constexpr std::string_view whole_quay = "Quay";

/// A layout's own berths, or else one with every crane.
IdVector<BerthId, Berth> berths_of(const Layout& layout);

/// The berths and cranes in their order along the quay, which follows from where they stand and not from how
/// they are listed.
class Quay {
public:
    explicit Quay(const Layout& layout);

    /// Each has its cranes in order.
    const IdVector<BerthId, Berth>& berths() const { return berths_; }
    std::size_t rank(QuayCraneId crane) const { return crane_ranks_[crane]; }
    std::size_t rank(BerthId berth) const { return berth_ranks_[berth]; }
    const std::vector<BerthId>& berths_with(QuayCraneId crane) const { return berths_with_[crane]; }

    /// The berths that are long enough, have the cranes, and agree with the one that the vessel names.
    std::vector<BerthId> berths_for(const VesselClass& vessel, const std::vector<QuayCraneId>& cranes) const;

private:
    IdVector<BerthId, Berth> berths_;
    IdVector<QuayCraneId, std::size_t> crane_ranks_;
    IdVector<BerthId, std::size_t> berth_ranks_;
    IdVector<QuayCraneId, std::vector<BerthId>> berths_with_;
};

}  // namespace quaysim
