#include "tools/report/layout_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/report/drawing_sheet.hpp"
#include "tools/report/finding_subject.hpp"
#include "tools/report/site_plan.hpp"

namespace quaysim::report {
namespace {

constexpr double sheet_margin = 40;
constexpr double heading_height = 104;
constexpr double least_width = 1000;

/// What a node is for.
struct NodeRole {
    const char* style;
    const char* words;
};
constexpr NodeRole plain_role{"node", "node"};
constexpr NodeRole quay_role{"quay", "quay transfer point"};
constexpr NodeRole yard_role{"yard", "yard transfer point"};
constexpr NodeRole charger_role{"charger", "charger"};
constexpr NodeRole parking_role{"parking", "parking"};
constexpr NodeRole holding_role{"holding", "holding place"};

/// At least a screenful, and more where the shorter edges need it to show their arrows and names.
double pixels_per_metre(const Layout& layout, const Box& bounds) {
    std::vector<double> spans;
    for (const Edge& edge : layout.edges) {
        spans.push_back(distance(layout.nodes[edge.from].position, layout.nodes[edge.to].position).value);
    }
    std::erase(spans, 0);
    std::sort(spans.begin(), spans.end());
    const double screenful = least_width / std::max(bounds.width(), 1.4 * bounds.height());
    return spans.empty() ? screenful : std::clamp(30 / spans[spans.size() / 10], screenful, 16 * screenful);
}

class LayoutDrawing {
public:
    explicit LayoutDrawing(const Layout& layout)
        : layout_(layout),
          plan_(plan_site(layout)),
          scale_(pixels_per_metre(layout, plan_.bounds)),
          roles_(layout.nodes.size(), &plain_role),
          width_(std::max(plan_.bounds.width() * scale_, least_width) + 2 * sheet_margin),
          next_line_(heading_height + (layout.nodes.empty() ? 0 : plan_.bounds.height() * scale_ + 30)) {}

    std::string draw(const Findings& findings) && {
        if (plan_.water) {
            sheet_.box(area_of(*plan_.water), "water");
        }
        draw_stations();
        draw_conflicts();
        for (const EdgeId edge : layout_.edges.ids()) {
            draw_edge(edge);
        }
        draw_nodes();
        draw_heading(findings);
        if (!layout_.nodes.empty()) {
            draw_scale_bar();
        }
        for (const Problem& problem : findings.errors) {
            draw_finding(problem, "error");
        }
        for (const Problem& problem : findings.warnings) {
            draw_finding(problem, "warning");
        }
        draw_names();
        return sheet_.file(layout_.name, width_, next_line_ + 16);
    }

private:
    Pixel pixel_at(Point point) const {
        return {sheet_margin + (point.x.value - plan_.bounds.left) * scale_,
                heading_height + (plan_.bounds.top - point.y.value) * scale_};
    }
    Pixel pixel_at(NodeId node) const { return pixel_at(layout_.nodes[node].position); }
    Area area_of(const Box& box) const {
        const Pixel corner = pixel_at(Point{{box.left}, {box.top}});
        return {corner.x, corner.y, box.width() * scale_, box.height() * scale_};
    }
    std::vector<Pixel> course_of(EdgeId edge) const {
        std::vector<Pixel> pixels;
        for (const Point point : layout_.course(edge)) {
            pixels.push_back(pixel_at(point));
        }
        return pixels;
    }

    /// The ends of an edge's longest straight, and a point on it past the middle. There the arrows of a
    /// two-way lane miss each other.
    std::array<Pixel, 3> arrow_on(EdgeId edge) const {
        const std::vector<Pixel> course = course_of(edge);
        const auto length = [&](std::size_t end) {
            return std::hypot(course[end].x - course[end - 1].x, course[end].y - course[end - 1].y);
        };
        std::size_t longest = 1;
        for (std::size_t end = 2; end < course.size(); ++end) {
            longest = length(end) > length(longest) ? end : longest;
        }
        const Pixel from = course[longest - 1];
        const Pixel to = course[longest];
        return {from, to, Pixel{from.x + 0.62 * (to.x - from.x), from.y + 0.62 * (to.y - from.y)}};
    }

    void give_role(const std::vector<NodeId>& nodes, const NodeRole& role) {
        for (const NodeId node : nodes) {
            roles_[node] = &role;
        }
    }

    void draw_station(const Station& station, const Box& box, const char* style) {
        const Area area = area_of(box);
        const Pixel middle{area.x + area.width / 2, area.y + area.height / 2};
        for (const NodeId node : station.nodes) {
            sheet_.line({pixel_at(node), middle}, "tie");
        }
        sheet_.box(area, style, station.id);
        sheet_.text(middle, station.id, "station",
                    text_width(station.id, 12) > area.width && area.height > area.width);
        space_.take(area);
    }

    void draw_stations() {
        give_role(layout_.holding, holding_role);
        give_role(layout_.parking, parking_role);
        for (const Charger& charger : layout_.chargers) {
            give_role(charger.nodes, charger_role);
        }
        for (const QuayCraneId crane : layout_.quay_cranes.ids()) {
            draw_station(layout_.quay_cranes[crane], plan_.quay_cranes[crane], "crane");
            give_role(layout_.quay_cranes[crane].nodes, quay_role);
        }
        for (const YardBlockId block : layout_.yard_blocks.ids()) {
            draw_station(layout_.yard_blocks[block], plan_.yard_blocks[block], "block");
            give_role(layout_.yard_blocks[block].nodes, yard_role);
        }
    }

    void draw_conflicts() {
        for (std::size_t index = 0; index < layout_.conflicts.size(); ++index) {
            for (const EdgeId edge : layout_.conflicts[index]) {
                sheet_.line(course_of(edge), "conflict", fmt::format("conflicts.{}", index));
            }
        }
    }

    void draw_edge(EdgeId id) {
        const Edge& edge = layout_.edges[id];
        const std::vector<Pixel> course = course_of(id);
        sheet_.line(
            course, "lane",
            fmt::format("{}: {:.1f} m{}", edge.id, edge.length.value, edge.bridge ? ", a bridge" : ""));
        // Names stand near the nodes, so only the ends of a lane can be in their way.
        lanes_.take_start_of(course[0], course[1]);
        lanes_.take_start_of(course[course.size() - 1], course[course.size() - 2]);
        const auto [from, to, arrow] = arrow_on(id);
        sheet_.arrowhead(arrow, from, to);
        space_.take({arrow.x - 2, arrow.y - 2, 4, 4});
    }

    void draw_nodes() {
        for (const NodeId id : layout_.nodes.ids()) {
            const Node& node = layout_.nodes[id];
            const Pixel at = pixel_at(id);
            sheet_.dot(at, roles_[id] == &plain_role ? 3.5 : 5.5, roles_[id]->style,
                       fmt::format("{}: {} at ({}, {}), capacity {}", node.id, roles_[id]->words,
                                   node.position.x.value, node.position.y.value, node.capacity));
            space_.take({at.x - 3, at.y - 3, 6, 6});
        }
    }

    /// Beside the point, wherever there is room. Otherwise the name shows only under the pointer.
    void draw_name(Pixel at, const std::string& name) {
        const double length = text_width(name, 11);
        std::vector<Area> choices;
        for (const double gap : {6, 14}) {
            choices.insert(choices.end(), {{at.x + gap, at.y - 14, length, 8},
                                           {at.x + gap, at.y + 6, length, 8},
                                           {at.x - gap - length, at.y - 14, length, 8},
                                           {at.x - gap - length, at.y + 6, length, 8},
                                           {at.x + gap + 3, at.y - 4, length, 8},
                                           {at.x - gap - 3 - length, at.y - 4, length, 8}});
        }
        const std::size_t level_choices = choices.size();
        for (const double x : {at.x + 3, at.x - 11}) {
            choices.insert(choices.end(), {{x, at.y - 8 - length, 8, length}, {x, at.y + 8, 8, length}});
        }
        if (const std::optional<std::size_t> choice = take_room(choices)) {
            const Area& area = choices[*choice];
            const bool upright = *choice >= level_choices;
            sheet_.text({area.x + (upright ? 4 : 0), area.y + (upright ? length : 4)}, name, "name", upright);
        }
    }

    /// The first that is clear of other labels, and if it can be, of the lanes.
    std::optional<std::size_t> take_room(const std::vector<Area>& choices) {
        for (const bool may_cover_lanes : {false, true}) {
            for (std::size_t choice = 0; choice < choices.size(); ++choice) {
                const Area& area = choices[choice];
                if (area.x >= 0 && area.x + area.width <= width_ && space_.is_free(area) &&
                    (may_cover_lanes || lanes_.is_free(area))) {
                    space_.take(area);
                    return choice;
                }
            }
        }
        return std::nullopt;
    }

    void draw_names() {
        for (const NodeId id : layout_.nodes.ids()) {
            const Node& node = layout_.nodes[id];
            draw_name(pixel_at(id),
                      node.capacity > 1 ? fmt::format("{} ({})", node.id, node.capacity) : node.id);
        }
        for (const Charger& charger : layout_.chargers) {
            if (!charger.nodes.empty()) {
                draw_name(pixel_at(charger.nodes.front()), charger.id);
            }
        }
        for (const EdgeId id : layout_.edges.ids()) {
            const Edge& edge = layout_.edges[id];
            if (edge.id != layout_.nodes[edge.from].id + "->" + layout_.nodes[edge.to].id) {
                draw_name(arrow_on(id).back(), edge.id);
            }
        }
    }

    void draw_heading(const Findings& findings) {
        const auto count = [](std::size_t number, const char* thing) {
            return fmt::format("{} {}{}", number, thing, number == 1 ? "" : "s");
        };
        sheet_.text({sheet_margin, 32}, layout_.name, "title");
        sheet_.text(
            {sheet_margin, 57},
            fmt::format("{}, {}, {} and {}. {} and {}.", count(layout_.nodes.size(), "node"),
                        count(layout_.edges.size(), "edge"), count(layout_.quay_cranes.size(), "quay crane"),
                        count(layout_.yard_blocks.size(), "yard block"),
                        count(findings.errors.size(), "error"), count(findings.warnings.size(), "warning")),
            "words");
        double x = sheet_margin;
        for (const NodeRole* role :
             {&plain_role, &quay_role, &yard_role, &charger_role, &parking_role, &holding_role}) {
            if (std::find(roles_.begin(), roles_.end(), role) != roles_.end()) {
                const std::string words = role == &plain_role ? "node (capacity, if over 1)" : role->words;
                sheet_.dot({x + 5, 80}, 5, role->style);
                sheet_.text({x + 16, 80}, words, "words");
                x += 26 + text_width(words, 13);
            }
        }
        if (!layout_.conflicts.empty()) {
            sheet_.line({{x, 80}, {x + 20, 80}}, "conflict");
            sheet_.text({x + 26, 80}, "in a conflict", "words");
        }
    }

    void draw_scale_bar() {
        const double longest = 200 / scale_;
        double metres = std::pow(10, std::floor(std::log10(longest)));
        metres *= 5 * metres <= longest ? 5 : 1;
        const double end = sheet_margin + metres * scale_;
        const double y = next_line_;
        sheet_.line({{sheet_margin, y - 5}, {sheet_margin, y}, {end, y}, {end, y - 5}}, "scale");
        sheet_.text({end + 8, y - 3}, fmt::format("{:g} m", metres), "words");
        next_line_ += 32;
    }

    void draw_number(Pixel at, const std::string& kind, const std::string& tip) {
        sheet_.dot(at, 10, kind, tip);
        sheet_.text(at, std::to_string(findings_drawn_), "number");
    }

    void draw_number_beside(Pixel at, const std::string& kind, const std::string& tip) {
        std::vector<Area> choices;
        for (const double away : {24, 44}) {
            for (const Pixel way : {Pixel{-1, 1}, {1, 1}, {-1, -1}, {1, -1}}) {
                choices.push_back({at.x + way.x * away - 8, at.y + way.y * away - 8, 16, 16});
            }
        }
        const Area& area = choices[take_room(choices).value_or(0)];
        draw_number({area.x + 8, area.y + 8}, kind, tip);
    }

    /// Returns a point on the mark.
    Pixel mark_place(PlaceId place, const std::string& style, const std::string& tip) {
        if (!layout_.is_node(place)) {
            sheet_.line(course_of(layout_.edge_at(place)), style, tip);
            return arrow_on(layout_.edge_at(place)).back();
        }
        const Pixel at = pixel_at(Layout::node_at(place));
        sheet_.dot(at, 11, style, tip);
        space_.take({at.x - 10, at.y - 10, 20, 20});
        return at;
    }

    void draw_finding(const Problem& problem, const std::string& kind) {
        ++findings_drawn_;
        const std::string words = kind + ": " + describe(problem);
        const auto [places, station] = subject_of(problem, layout_, plan_);
        std::optional<Pixel> mark;
        for (const PlaceId place : places) {
            mark = mark.value_or(mark_place(place, kind + "-mark", words));
        }
        if (station) {
            const Area area = area_of(*station);
            sheet_.box(area, kind + "-mark", words);
            mark = {area.x + area.width, area.y + area.height};
        }
        if (mark) {
            draw_number_beside(*mark, kind, words);
        }
        draw_number({sheet_margin + 10, next_line_}, kind, "");
        next_line_ = sheet_.paragraph({sheet_margin + 28, next_line_}, words, least_width - 28) + 8;
    }

    const Layout& layout_;
    SitePlan plan_;
    double scale_;
    IdVector<NodeId, const NodeRole*> roles_;
    double width_;
    /// Where the next line below the plan goes.
    double next_line_;
    int findings_drawn_ = 0;
    DrawingSheet sheet_;
    LabelSpace space_;
    LabelSpace lanes_;
};

}  // namespace

std::string layout_svg(const Layout& layout, const Findings& findings) {
    return LayoutDrawing(layout).draw(findings);
}

}  // namespace quaysim::report
