#include "model/terminal/twin_lifts.hpp"

#include <map>
#include <tuple>

namespace quaysim {
namespace {

class TwinFinder {
public:
    TwinFinder(const Jobs& boxes, double share) : boxes_(boxes), share_(share), first_of_(boxes.size()) {
        number_stretches();
        // Loads can only pair if their boxes came in one lift, so discharges go first.
        for (const JobKind kind : {JobKind::discharge, JobKind::load}) {
            for (const JobId box : boxes.ids()) {
                if (boxes[box].kind == kind) {
                    find_partner(box);
                }
            }
        }
    }

    /// The box itself, or the earlier one with which it is lifted.
    JobId first_of(JobId box) const { return first_of_[box]; }

private:
    using Likeness = std::tuple<std::size_t, JobKind, VesselId, std::optional<int>, Millis, YardBlockId,
                                std::vector<YardBlockId>, JobId>;

    /// A stretch is the jobs in a row of one crane that are of one kind and hatch.
    void number_stretches() {
        std::map<QuayCraneId, JobId> last;
        for (const JobId id : boxes_.ids()) {
            const Job& box = boxes_[id];
            const JobId before = box.quay_crane.valid() ? std::exchange(last[box.quay_crane], id) : JobId{};
            const bool goes_on =
                before.valid() && boxes_[before].kind == box.kind && boxes_[before].hatch == box.hatch;
            const std::size_t new_stretch = box.quay_crane.valid() ? id.index() + 1 : 0;
            stretches_.add(goes_on ? stretches_[before] : new_stretch);
        }
    }

    void find_partner(JobId id) {
        const Job& box = boxes_[id];
        first_of_[id] = id;
        if (box.size != BoxSize::twenty_foot) {
            return;
        }
        const JobId source = box.brought_by.valid() ? first_of_[box.brought_by] : JobId{};
        const auto [single, is_first] =
            singles_.emplace(Likeness{stretches_[id], box.kind, box.vessel, box.hatch, box.release,
                                      box.yard_block, box.allowed_blocks, source},
                             id);
        if (!is_first) {
            if (joined_ + 0.5 <= share_ * ++pairs_) {
                ++joined_;
                first_of_[id] = single->second;
            }
            singles_.erase(single);
        }
    }

    const Jobs& boxes_;
    double share_;
    IdVector<JobId, std::size_t> stretches_;
    IdVector<JobId, JobId> first_of_;
    std::map<Likeness, JobId> singles_;
    int pairs_ = 0;
    int joined_ = 0;
};

}  // namespace

Jobs with_twin_lifts(const Jobs& boxes, double share) {
    const TwinFinder twins(boxes, share);
    Jobs lifts;
    IdVector<JobId, JobId> lift_of;
    for (const JobId box : boxes.ids()) {
        if (const JobId first = twins.first_of(box); first == box) {
            lift_of.add(lifts.add(boxes[box]));
        } else {
            Job& lift = lifts[lift_of[first]];
            lift.id += "+" + boxes[box].id;
            lift.boxes = 2;
            lift_of.add(lift_of[first]);
        }
    }
    for (Job& lift : lifts) {
        lift.brought_by = lift.brought_by.valid() ? lift_of[lift.brought_by] : JobId{};
    }
    return lifts;
}

}  // namespace quaysim
