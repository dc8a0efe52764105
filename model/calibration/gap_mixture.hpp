#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/base/quantities.hpp"

namespace quaysim {

/// The time from one of a crane's moves to its next.
struct Gap {
    Seconds length;
    bool may_be_twin = false;
    /// False if a break was taken out of it. It is then judged, but not fitted to.
    bool is_whole = true;
};

/// The chances of what a gap is. They add up to 1.
struct GapShares {
    /// Two boxes of one lift.
    double twin = 0;
    double cycle = 0;
    /// A cycle and a pause.
    double pause = 0;
};

/// Tells twin lifts, cycles and pauses apart, though their gaps overlap and the stamps are rounded. No
/// cut-off can do that: it counts the short pauses as cycles.
///
/// A gap is nothing, or a cycle, or a cycle plus a pause. The cycle is gamma or lognormal, whichever is more
/// likely. A pause is drawn from a mixture of a few long distributions. Expectation-maximisation fits them.
class GapMixture {
public:
    /// `typical` is a rough cycle, and `resolution` what the stamps are rounded to.
    GapMixture(std::span<const Gap> gaps, Seconds typical, Seconds resolution);

    GapShares shares(const Gap& gap) const;
    bool is_lognormal() const { return is_lognormal_; }

    /// Bin i is centred on i times this. The last holds all longer gaps.
    Seconds bin_width() const { return width_; }
    struct Bin {
        double observed = 0;
        /// The gaps that the fit expects here.
        GapShares expected;
    };
    const std::vector<Bin>& bins() const { return bins_; }

private:
    /// The lower of the two bins that a gap is shared between, and the upper one's part.
    std::pair<std::size_t, double> place(const Gap& gap) const;

    Seconds width_;
    std::vector<Bin> bins_;
    /// For gaps that cannot be twins, and for those that can.
    std::array<std::vector<GapShares>, 2> shares_;
    bool is_lognormal_ = false;
};

/// The two boxes of a twin lift are stamped within this.
inline constexpr Seconds twin_stamps{15};

}  // namespace quaysim
