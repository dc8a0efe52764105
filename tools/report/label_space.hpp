#pragma once

#include <cstdint>
#include <set>
#include <string_view>
#include <utility>

namespace quaysim::report {

/// A part of a drawing, in pixels with y downwards.
struct Area {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;
};

/// An estimate, since the viewer chooses the font.
double text_width(std::string_view text, double font_size);

/// Keeps labels off each other.
class LabelSpace {
public:
    bool is_free(const Area& area) const;
    void take(const Area& area);

private:
    std::set<std::pair<std::int64_t, std::int64_t>> taken_;
};

}  // namespace quaysim::report
