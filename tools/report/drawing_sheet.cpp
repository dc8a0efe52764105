#include "tools/report/drawing_sheet.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tools/report/markup.hpp"

namespace quaysim::report {
namespace {

// The colours are those of page/colours.ts.
constexpr std::string_view style_sheet = R"(
text { font: 13px Helvetica, Arial, sans-serif; fill: #1c2733 }
.title { font-size: 20px; font-weight: bold }
.name { font-size: 11px; fill: #44505c; stroke: #fff; stroke-width: 2.5; stroke-linejoin: round; paint-order: stroke }
.station { font-size: 12px; font-weight: bold; text-anchor: middle }
.number { font-size: 11px; font-weight: bold; text-anchor: middle; fill: #fff }
.water { fill: #e3f0f8 }
.lane { fill: none; stroke: #a3adb8; stroke-width: 1.5; stroke-linejoin: round }
.conflict { fill: none; stroke: #cc79a7; stroke-width: 7; stroke-opacity: 0.3; stroke-linejoin: round }
.arrow { fill: #5b6773 }
.tie { fill: none; stroke: #a3adb8; stroke-dasharray: 2 3 }
.scale { fill: none; stroke: #1c2733 }
.crane { fill: #cfe3f1; stroke: #0072b2 }
.block { fill: #d5ede4; stroke: #009e73 }
.node { fill: #fff; stroke: #5b6773; stroke-width: 1.2 }
.quay { fill: #0072b2 }
.yard { fill: #009e73 }
.charger { fill: #cc79a7 }
.parking { fill: #1c2733 }
.holding { fill: #f3dd80; stroke: #5b6773 }
.error { fill: #c1272d }
.warning { fill: #a86a00 }
.error-mark { fill: none; stroke: #c1272d; stroke-width: 4; stroke-opacity: 0.75 }
.warning-mark { fill: none; stroke: #e69f00; stroke-width: 4; stroke-opacity: 0.75; stroke-dasharray: 7 3 }
)";

}  // namespace

void DrawingSheet::element(std::string_view name, const std::string& attributes, std::string_view style,
                           std::string_view tip) {
    body_ += fmt::format(R"(<{} class="{}" {})", name, style, attributes);
    body_ += tip.empty() ? "/>\n" : fmt::format("><title>{}</title></{}>\n", markup_text(tip), name);
}

void DrawingSheet::line(const std::vector<Pixel>& points, std::string_view style, std::string_view tip) {
    std::string list;
    for (const Pixel point : points) {
        list += fmt::format("{}{:.1f},{:.1f}", list.empty() ? "" : " ", point.x, point.y);
    }
    element("polyline", "points=\"" + list + '"', style, tip);
}

void DrawingSheet::arrowhead(Pixel at, Pixel from, Pixel towards) {
    const double length = std::hypot(towards.x - from.x, towards.y - from.y);
    if (length > 0) {
        const double x = (towards.x - from.x) / length;
        const double y = (towards.y - from.y) / length;
        line({{at.x + 5 * x, at.y + 5 * y},
              {at.x - 4 * x - 3.5 * y, at.y - 4 * y + 3.5 * x},
              {at.x - 4 * x + 3.5 * y, at.y - 4 * y - 3.5 * x}},
             "arrow");
    }
}

void DrawingSheet::box(const Area& area, std::string_view style, std::string_view tip) {
    element("rect",
            fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="3")", area.x, area.y,
                        area.width, area.height),
            style, tip);
}

void DrawingSheet::dot(Pixel at, double radius, std::string_view style, std::string_view tip) {
    element("circle", fmt::format(R"(cx="{:.1f}" cy="{:.1f}" r="{}")", at.x, at.y, radius), style, tip);
}

void DrawingSheet::text(Pixel at, std::string_view words, std::string_view style, bool upright) {
    const std::string turn =
        upright ? fmt::format(R"x( transform="rotate(-90 {:.1f} {:.1f})")x", at.x, at.y) : "";
    body_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}" dy="0.35em"{}>{}</text>)", style, at.x,
                         at.y, turn, markup_text(words));
    body_ += '\n';
}

double DrawingSheet::paragraph(Pixel at, std::string_view words, double width) {
    while (!words.empty()) {
        std::size_t end = std::min(words.find(' '), words.size());
        while (end < words.size()) {
            const std::size_t next = std::min(words.find(' ', end + 1), words.size());
            if (text_width(words.substr(0, next), 13) > width) {
                break;
            }
            end = next;
        }
        text(at, words.substr(0, end), "words");
        words.remove_prefix(std::min(end + 1, words.size()));
        at.y += 18;
    }
    return at.y;
}

std::string DrawingSheet::file(std::string_view title, double width, double height) const {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}">
<title>{2}</title>
<style>{3}</style>
<rect width="100%" height="100%" fill="#fff"/>
{4}</svg>
)",
                       width, height, markup_text(title), style_sheet, body_);
}

}  // namespace quaysim::report
