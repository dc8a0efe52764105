#pragma once

#include "tools/report/site_plan.hpp"

namespace quaysim::report {

/// What to mark on a drawing for an error or a warning. It may be nothing.
struct FindingSubject {
    std::vector<PlaceId> places;
    std::optional<Box> station;
};

/// The places that the finding names, or else whatever is written on its line, if that is one thing.
FindingSubject subject_of(const Problem& problem, const Layout& layout, const SitePlan& plan);

}  // namespace quaysim::report
