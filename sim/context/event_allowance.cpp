#include "sim/context/event_allowance.hpp"

#include <fmt/format.h>

namespace quaysim {

void EventAllowance::refuse(const char* key, const char* events, Millis now) const {
    throw InputError(Problem{
        scenario_.origin_of(key),
        fmt::format("after {:.0f} s a run has had over {} {}. The limit is {}, and {} more for each job",
                    in_seconds(now), most_, events, for_any_run, for_each_job),
        "Check the units of its times and of the releases, or leave it out"});
}

}  // namespace quaysim
