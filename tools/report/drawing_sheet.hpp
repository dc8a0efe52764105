#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/report/label_space.hpp"

namespace quaysim::report {

/// The elements of a layout's SVG file. A `style` is a class of the file's style sheet, and a `tip` shows
/// under the pointer. Every text is escaped here.
class DrawingSheet {
public:
    void line(const std::vector<Pixel>& points, std::string_view style, std::string_view tip = {});
    void arrowhead(Pixel at, Pixel from, Pixel towards);
    void box(const Area& area, std::string_view style, std::string_view tip = {});
    void dot(Pixel at, double radius, std::string_view style, std::string_view tip = {});
    /// `at` is on the middle of the line's height. Upright text reads upwards.
    void text(Pixel at, std::string_view words, std::string_view style, bool upright = false);
    /// Breaks the text into lines of that width. Returns the y of the next line.
    double paragraph(Pixel at, std::string_view words, double width);

    std::string file(std::string_view title, double width, double height) const;

private:
    void element(std::string_view name, const std::string& attributes, std::string_view style,
                 std::string_view tip);

    std::string body_;
};

}  // namespace quaysim::report
