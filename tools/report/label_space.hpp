#pragma once

#include <cstdint>
#include <set>
#include <string_view>
#include <utility>

namespace quaysim::report {

struct Pixel {
    double x = 0;
    double y = 0;
};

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
    /// As much of a line as a label beside `from` could cross.
    void take_start_of(Pixel from, Pixel towards);

private:
    std::set<std::pair<std::int64_t, std::int64_t>> taken_;
};

}  // namespace quaysim::report
