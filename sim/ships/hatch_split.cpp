#include "sim/ships/hatch_split.hpp"

#include <algorithm>
#include <utility>

namespace quaysim {

/// Fills the backlogs up to one level, leaving out the cranes that are above it.
Seconds HatchSplit::even_finish(Seconds work) const {
    Seconds level = Seconds::max();
    for (std::size_t round = 0; round < cranes.size(); ++round) {
        Seconds sum = work;
        int sharing = 0;
        for (const Crane& crane : cranes) {
            sum += crane.backlog <= level ? crane.backlog : Seconds{};
            sharing += crane.backlog <= level ? 1 : 0;
        }
        if (sharing == 0 || sum / sharing >= level) {
            break;
        }
        level = sum / sharing;
    }
    return level;
}

/// The most work in hatches that only one crane can be among at a time.
Seconds HatchSplit::heaviest_stretch() const {
    Seconds heaviest{};
    for (auto first = hatches.begin(); first != hatches.end(); ++first) {
        const int end = first->number + least_apart;
        Seconds work{};
        for (auto hatch = first; hatch != hatches.end() && hatch->number < end; ++hatch) {
            work += hatch->work;
        }
        const bool is_shared_out = work > Seconds{};
        for (const Crane& crane : cranes) {
            work += crane.claim && first->number <= *crane.hatch && *crane.hatch < end ? crane.backlog
                                                                                       : Seconds{};
        }
        heaviest = std::max(heaviest, is_shared_out ? work : Seconds{});
    }
    return heaviest;
}

void HatchSplit::share_out() {
    Seconds work{};
    for (const Hatch& hatch : hatches) {
        work += hatch.work;
    }
    const Seconds finish = std::max(even_finish(work), heaviest_stretch());
    for (Crane& crane : cranes) {
        crane.share = std::clamp(finish - crane.backlog, Seconds{}, work);
        work -= crane.share;
    }
}

bool HatchSplit::can_reach(std::size_t crane, int hatch) const {
    for (std::size_t other = 0; other < cranes.size(); ++other) {
        const int apart = least_apart * (static_cast<int>(crane) - static_cast<int>(other));
        if (const auto& claim = cranes[other].claim;
            claim && ((other < crane && hatch < claim->second + apart) ||
                      (other > crane && hatch > claim->first + apart))) {
            return false;
        }
    }
    return true;
}

std::optional<HatchSplit::Visit> HatchSplit::next_visit(std::size_t crane) const {
    Seconds low{};
    for (std::size_t below = 0; below < crane; ++below) {
        low += cranes[below].share;
    }
    const Seconds high = low + cranes[crane].share;
    Seconds end{};
    for (std::size_t index = 0; index < hatches.size(); ++index) {
        const Hatch& hatch = hatches[index];
        const Seconds start = std::exchange(end, end + hatch.work);
        const Seconds own = std::min(end, high) - std::max(start, low);
        const Seconds worthwhile =
            least_part +
            2 * hatch_to_hatch * std::abs(cranes[crane].hatch.value_or(hatch.number) - hatch.number);
        // Whoever has the middle of a hatch takes it however little there is, so that none is left over.
        const bool has_middle = low <= (start + end) / 2 && (start + end) / 2 <= high;
        if (hatch.work > Seconds{} && hatch.can_start && (has_middle || own >= worthwhile) &&
            can_reach(crane, hatch.number)) {
            const bool leaves_rest = high > end + least_part && hatch.work - own >= least_part;
            return Visit{index, leaves_rest ? own : hatch.work};
        }
    }
    const auto here = std::find_if(hatches.begin(), hatches.end(), [&](const Hatch& hatch) {
        return cranes[crane].claim && hatch.number == cranes[crane].hatch && hatch.can_start;
    });
    return here != hatches.end() ? std::optional(Visit{static_cast<std::size_t>(here - hatches.begin()), {}})
                                 : std::nullopt;
}

}  // namespace quaysim
