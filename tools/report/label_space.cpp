#include "tools/report/label_space.hpp"

#include <cmath>

namespace quaysim::report {
namespace {

/// Calls `visit` for each cell of a grid that the area touches, until one call returns false.
template <class Visit>
bool all_cells(const Area& area, const Visit& visit) {
    const auto cell = [](double pixels) { return static_cast<std::int64_t>(std::floor(pixels / 3)); };
    for (std::int64_t x = cell(area.x); x <= cell(area.x + area.width); ++x) {
        for (std::int64_t y = cell(area.y); y <= cell(area.y + area.height); ++y) {
            if (!visit(std::pair{x, y})) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

double text_width(std::string_view text, double font_size) {
    double ems = 0;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        // Characters of three or four bytes are mostly East Asian, and square.
        if (byte >= 0xE0) {
            ems += 1;
        } else if (byte < 0x80 || byte >= 0xC0) {
            ems += letter >= 'A' && letter <= 'Z' ? 0.7 : 0.55;
        }
    }
    return ems * font_size;
}

bool LabelSpace::is_free(const Area& area) const {
    return all_cells(area, [this](const auto& cell) { return !taken_.contains(cell); });
}

void LabelSpace::take(const Area& area) {
    all_cells(area, [this](const auto& cell) {
        taken_.insert(cell);
        return true;
    });
}

void LabelSpace::take_start_of(Pixel from, Pixel towards) {
    const double length = std::hypot(towards.x - from.x, towards.y - from.y);
    for (int along = 0; along < 60 && along < length; along += 4) {
        const double share = along / length;
        take({from.x + share * (towards.x - from.x), from.y + share * (towards.y - from.y)});
    }
}

}  // namespace quaysim::report
