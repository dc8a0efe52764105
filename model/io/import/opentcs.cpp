#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>

#include "model/io/import/blocks.hpp"
#include "model/io/import/curves.hpp"
#include "model/io/import/plant.hpp"
#include "model/io/import/routing_costs.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/file_kinds.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"

// openTCS plant models, in millimetres. Version 7 renamed the coordinates, and before 0.0.4 the shape of
// a path stood apart from it, in the visual layout.

namespace quaysim {
namespace {

using Element = pugi::xml_node;

Point from_millimetres(double x, double y) {
    return {{x / 1000}, {y / 1000}};
}

class OpenTcsReader {
public:
    OpenTcsReader(std::string_view text, Plant& plant) : plant_(plant) {
        for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
            line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
        }
        const auto parsed =
            xml_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        if (!parsed || std::string_view(xml_.document_element().name()) != "model") {
            refuse_text_kinds(text, plant.layout.file);
        }
        if (!parsed) {
            throw InputError({{plant.layout.file, line_of(parsed.offset)},
                              "this is not valid XML: " + lower_case(parsed.description()),
                              "Save the model again from openTCS"});
        }
    }

    void read_model(const std::string& routing_group) {
        const Element model = xml_.document_element();
        if (std::string_view(model.name()) != "model") {
            throw InputError({{plant_.layout.file, line_of(model)},
                              "this XML is not an openTCS plant model, whose root is <model>",
                              "Save it as a plant model (.xml) in the openTCS Model Editor"});
        }
        plant_.layout.name = model.attribute("name").value();
        read_drawing(model.child("visualLayout"));
        for (const Element point : model.children("point")) {
            read_point(point);
        }
        use_drawing_if_unsurveyed();
        for (const Element block : model.children("block")) {
            read_block(block);
        }
        const RoutingCosts costs(model, routing_group);
        for (const Element path : model.children("path")) {
            const std::size_t first = plant_.layout.edges.size();
            read_path(path, costs);
            std::vector<EdgeId>& edges = edges_of_paths_[name_of(path)];
            for (std::size_t index = first; index < plant_.layout.edges.size(); ++index) {
                edges.emplace_back(index);
            }
        }
        for (const Element location : model.children("location")) {
            read_location(location);
        }
        note_all(model, "vehicle", "vehicles are not carried over", "Describe the fleet in the scenario");
        note_all(model, "staticRoute", "static routes are not carried over", "");
        log_.findings().throw_errors();
        add_conflicts(blocks_, edges_of_paths_, plant_);
    }

private:
    int line_of(std::ptrdiff_t offset) const {
        return 1 + static_cast<int>(std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) -
                                    line_ends_.begin());
    }
    int line_of(Element element) const { return line_of(element.offset_debug()); }
    static std::string name_of(Element element) {
        return std::string(trimmed(element.attribute("name").value()));
    }

    void error(Element element, const char* attribute, Problem problem) {
        problem.origin = {plant_.layout.file, line_of(element),
                          fmt::format("{}.{}", element.name(), attribute)};
        log_.error(std::move(problem));
    }

    void note(Element element, const std::string& what, const std::string& remedy = "") {
        plant_.note(what, remedy, name_of(element), line_of(element));
    }

    void note_all(Element model, const char* kind, const std::string& what, const std::string& remedy) {
        for (const Element element : model.children(kind)) {
            note(element, what, remedy);
        }
    }

    void note_envelopes(Element element) {
        if (!element.child("vehicleEnvelope").empty()) {
            note(element, "vehicle envelopes are not carried over",
                 "List edges that overlap under conflicts");
        }
    }

    std::optional<double> number(Element element, const char* attribute) {
        const pugi::xml_attribute given = element.attribute(attribute);
        const auto value = parse_number(trimmed(given.value()));
        if (!given.empty() && (!value || std::abs(*value) > limits::metres * 1000)) {
            error(element, attribute,
                  {{}, in_quotes(given.value()) + " is not a number of a usable size", "Correct it"});
            return std::nullopt;
        }
        return value;
    }

    std::optional<Point> position_of(Element element) {
        const bool is_old =
            !element.attribute("xPosition").empty() || !element.attribute("yPosition").empty();
        const auto x = number(element, is_old ? "xPosition" : "positionX");
        const auto y = number(element, is_old ? "yPosition" : "positionY");
        return x || y ? std::optional(from_millimetres(x.value_or(0), y.value_or(0))) : std::nullopt;
    }

    void read_drawing(Element drawing) {
        scale_ = {number(drawing, "scaleX").value_or(scale_.first),
                  number(drawing, "scaleY").value_or(scale_.second)};
        for (const Element element : drawing.children("modelLayoutElement")) {
            drawn_elements_[element.attribute("visualizedObjectName").value()] = element;
        }
    }

    std::string_view drawn_property(Element element, const char* key) const {
        const auto drawn = drawn_elements_.find(element.attribute("name").value());
        return drawn == drawn_elements_.end() ? ""
                                              : drawn->second.find_child_by_attribute("property", "name", key)
                                                    .attribute("value")
                                                    .value();
    }

    void read_point(Element point) {
        const std::string id = name_of(point);
        if (const auto fault = fault_as_name(id)) {
            error(point, "name", {{}, *fault, "Rename the point"});
            return;
        }
        if (!plant_.node_ids.add(id, line_of(point))) {
            error(point, "name", plant_.node_ids.duplicate(id));
            return;
        }
        const Point position = position_of(point).value_or(Point{});
        const NodeId node = plant_.layout.nodes.add({id, position});
        const auto x = parse_number(drawn_property(point, "POSITION_X"));
        const auto y = parse_number(drawn_property(point, "POSITION_Y"));
        drawn_.add(
            position_of(point.child("pointLayout")).value_or(x && y ? from_millimetres(*x, *y) : position));
        numbered_.emplace(point.attribute("id").value(), node);
        const std::string_view type = point.attribute("type").value();
        if (type == "PARK_POSITION") {
            plant_.layout.parking.push_back(node);
        } else if (type == "REPORT_POSITION") {
            note(point, "vehicles may now halt at report positions");
        }
        note_envelopes(point);
        const double height = number(point, "zPosition").value_or(number(point, "positionZ").value_or(0));
        plant_.heights.add(Metres{height / 1000});
        if (height != 0) {
            note(point, "heights are not carried over");
        }
    }

    /// Plants that steer by markers leave every real position at 0.
    void use_drawing_if_unsurveyed() {
        auto& nodes = plant_.layout.nodes;
        const auto is_at_origin = [](const Node& node) { return distance(node.position, {}) == Metres{}; };
        if (nodes.size() > 1 && std::all_of(nodes.begin(), nodes.end(), is_at_origin)) {
            for (const NodeId node : nodes.ids()) {
                nodes[node].position = drawn_[node];
            }
            plant_.note("no point has a real position, so those of the drawing are used", "",
                        plant_.layout.name, 0);
        }
    }

    NodeId point_named(Element element, const char* attribute) {
        const std::string id(trimmed(element.attribute(attribute).value()));
        if (const auto index = plant_.node_ids.find(id)) {
            return NodeId{*index};
        }
        if (const auto numbered = numbered_.find(id); !id.empty() && numbered != numbered_.end()) {
            return numbered->second;
        }
        error(element, attribute, plant_.node_ids.unknown(id));
        return {};
    }

    void read_block(Element block) {
        blocks_.push_back({name_of(block), block.attribute("type").value(), {}, line_of(block)});
        for (const Element member : block.children("member")) {
            blocks_.back().members.push_back(name_of(member));
            if (!fault_as_name(name_of(block))) {
                tags_[name_of(member)].push_back(name_of(block));
            }
        }
    }

    /// Control points are in the drawing's pixels, with y downwards.
    std::vector<Point> control_points(Element path) {
        std::vector<Point> points;
        const auto add = [&](std::optional<double> x, std::optional<double> y) {
            if (x && y && points.size() < Spline::most_points) {
                points.push_back(from_millimetres(*x * scale_.first, -*y * scale_.second));
            }
        };
        for (const Element point : path.child("pathLayout").children("controlPoint")) {
            add(number(point, "x"), number(point, "y"));
        }
        for (std::string_view list = drawn_property(path, "CONTROL_POINTS"); !list.empty();) {
            const std::string_view pair = list.substr(0, list.find(';'));
            const std::size_t comma = std::min(pair.find(','), pair.size());
            add(parse_number(pair.substr(0, comma)),
                parse_number(pair.substr(std::min(comma + 1, pair.size()))));
            list.remove_prefix(std::min(pair.size() + 1, list.size()));
        }
        return points;
    }

    std::vector<Point> course_of(Element path, const Edge& edge) {
        const pugi::xml_attribute given = path.child("pathLayout").attribute("connectionType");
        const std::string_view shape = given.empty() ? drawn_property(path, "CONN_TYPE") : given.value();
        std::vector<Point> points = shape == "DIRECT" ? std::vector<Point>{} : control_points(path);
        if (shape == "BEZIER" && points.size() == 1) {
            points.push_back(points.front());
        }
        points.insert(points.begin(), drawn_[edge.from]);
        points.push_back(drawn_[edge.to]);
        if (shape.starts_with("BEZIER") && points.size() > 2) {
            points = trace_spline(bezier_chain(points)).value_or(points);
        } else if (shape == "ELBOW" || shape == "SLANTED") {
            note(path, "elbowed and slanted paths keep their lengths, but are drawn straight");
        }
        return fitted(std::move(points), plant_.layout.nodes[edge.from].position,
                      plant_.layout.nodes[edge.to].position);
    }

    void read_path(Element path, const RoutingCosts& costs) {
        Edge edge{.id = name_of(path),
                  .from = point_named(path, "sourcePoint"),
                  .to = point_named(path, "destinationPoint"),
                  .tags = tags_[name_of(path)],
                  .line = line_of(path)};
        const auto forth = number(path, "maxVelocity");
        double back = std::abs(number(path, "maxReverseVelocity").value_or(0));
        if (!edge.from.valid() || !edge.to.valid()) {
            return;
        }
        bool goes_forth = !forth || *forth >= 1;
        if (path.attribute("locked").as_bool() || (!goes_forth && back < 1)) {
            note(path, "paths that are locked or allow no speed are left out");
            return;
        }
        const RoutingCosts::Bans bans = costs.bans(path, edge.line, plant_);
        if ((bans.forward && goes_forth) || (bans.reverse && back >= 1)) {
            note(path, "directions with an infinite routing cost are left out");
            goes_forth = goes_forth && !bans.forward;
            back = bans.reverse ? 0 : back;
        }
        note_envelopes(path);
        if (!path.child("peripheralOperation").empty()) {
            note(path, "peripheral operations are not carried over", "Give these edges a congestion stop");
        }
        set_course(path, edge);
        add_directions(std::move(edge), goes_forth, forth, back);
    }

    void set_course(Element path, Edge& edge) {
        const std::vector<Point> course = course_of(path, edge);
        edge.via = bends_of(course);
        const auto length = number(path, "length");
        edge.length =
            length && *length >= 0 ? Metres{*length / 1000} : to_the_millimetre(course_length(course));
        if (edge.length < distance(course.front(), course.back()) * 0.99) {
            note(path, "paths keep their stated lengths, though these are shorter than the straight line");
        }
    }

    /// Speeds are in mm/s. A path with a reverse speed is one lane for both ways.
    void add_directions(Edge edge, bool goes_forth, std::optional<double> forth, double back) {
        Edge reversed = edge;
        if (goes_forth) {
            edge.speed_limit = forth ? std::optional(MetresPerSecond{*forth / 1000}) : std::nullopt;
            reversed.id += back_suffix;
            plant_.add_edge(std::move(edge));
        }
        if (back < 1 || reversed.from == reversed.to) {
            return;
        }
        std::swap(reversed.from, reversed.to);
        std::reverse(reversed.via.begin(), reversed.via.end());
        reversed.speed_limit = MetresPerSecond{back / 1000};
        auto& edges = plant_.layout.edges;
        if (goes_forth) {
            reversed.opposite = EdgeId{edges.size() - 1};
            edges.back().opposite = EdgeId{edges.size()};
        }
        plant_.add_edge(std::move(reversed));
    }

    void read_location(Element location) {
        ForeignStation stop{{name_of(location), {}, line_of(location)}, location.attribute("type").value()};
        for (const Element link : location.children("link")) {
            stop.nodes.push_back(point_named(link, "point"));
        }
        if (const auto fault = fault_as_name(stop.id)) {
            error(location, "name", {{}, *fault, "Rename the location"});
        }
        if (location.attribute("locked").as_bool()) {
            note(location, "locked locations are taken as open");
        }
        plant_.stops.push_back(std::move(stop));
    }

    Plant& plant_;
    ProblemLog log_;
    pugi::xml_document xml_;
    std::vector<std::ptrdiff_t> line_ends_;
    /// Millimetres in a pixel.
    std::pair<double, double> scale_{50, 50};
    std::map<std::string, Element> drawn_elements_;
    /// Where the drawing has each point, which need not be where it really is.
    IdVector<NodeId, Point> drawn_;
    /// The oldest models refer to points by number.
    std::map<std::string, NodeId> numbered_;
    std::map<std::string, std::vector<std::string>> tags_;
    std::vector<ForeignBlock> blocks_;
    EdgesOfPaths edges_of_paths_;
};

}  // namespace

void read_opentcs(std::string_view text, const ImportOptions& options, Plant& plant) {
    OpenTcsReader(text, plant).read_model(options.vehicle_type);
}

}  // namespace quaysim
