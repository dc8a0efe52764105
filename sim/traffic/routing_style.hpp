#pragma once

namespace quaysim {

struct RoutingStyle {
    double crowd;
    double opposing;
    bool windows;
};

}  // namespace quaysim
