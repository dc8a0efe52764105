#include "model/io/job_list/vessel_table.hpp"

#include <fmt/format.h>

#include "model/io/document/names.hpp"
#include "model/io/job_list/job_sequence.hpp"
#include "model/io/keys/value_types.hpp"
#include "model/io/table/table_file.hpp"
#include "model/io/table/time_column.hpp"
#include "model/io/text/limits.hpp"
#include "model/terminal/quay.hpp"

namespace quaysim {
namespace {

enum class CallColumn : std::uint8_t {
    id,
    arrival,
    discharges,
    loads,
    length,
    hatches,
    max_cranes,
    deadline,
    lateness,
    berth
};

constexpr std::array<TableColumn, 10> call_columns{{
    {"id", TableColumn::Need::expected,
     " id vessel vesselid vesselvisit carriervisit call callid visit vesselname ship shipid shipname name "
     "船名 船舶 "},
    {"arrival", TableColumn::Need::required,
     " arrival arrivaltime arrivaldate eta ata arrives due etb 到港时间 抵港时间 预计到港 ", " "},
    {"discharges", TableColumn::Need::expected,
     " discharges discharge dischargemoves dsch disch imports import unload unloads 卸船 卸箱 卸箱量 "},
    {"loads", TableColumn::Need::expected, " loads load loadmoves exports export 装船 装箱 装箱量 "},
    {"length", TableColumn::Need::rare, " length loa vessellength 船长 "},
    {"hatches", TableColumn::Need::rare, " hatches hatchcount 舱数 "},
    {"max_cranes", TableColumn::Need::rare, " maxcranes cranes maxqc maxqcs quaycranes 岸桥数 "},
    {"deadline", TableColumn::Need::rare, " deadline etd departure 离港时间 预计离港 "},
    {"lateness", TableColumn::Need::rare, " lateness delay 延误 "},
    {"berth", TableColumn::Need::rare, " berth berthid 泊位 "},
}};

class CallReader {
public:
    CallReader(const TableText& table, const TableFormat& format, const VesselClass& usual,
               const Layout& layout)
        : usual_(usual),
          rows_(table, vessel_table(), format),
          berths_("berth", berths_of(layout)),
          moments_{{rows_, CallColumn::arrival}},
          deadlines_{{rows_, CallColumn::deadline}},
          lateness_{{rows_, CallColumn::lateness}} {
        const std::string_view header =
            rows_.header().heading(static_cast<std::size_t>(CallColumn::deadline));
        deadlines_are_departures_ = header.starts_with("etd") || header.starts_with("departure") ||
                                    header.find("离港") != std::string::npos;
        lengths_are_in_feet_ =
            rows_.header().heading(static_cast<std::size_t>(CallColumn::length)).ends_with("ft");
    }

    VesselTable read_all() {
        const auto sign = [](std::size_t column, std::string_view text) {
            const bool is_arrival =
                static_cast<CallColumn>(column) == CallColumn::arrival &&
                (parse_date(text) || parse_clock(text) || parse_quantity(text, Dimension::time));
            return is_arrival ? 2 : 0;
        };
        rows_.for_each(limits::vessels, sign, [this] { read_call(); });
        set_moments();
        set_spans(deadlines_, [](Vessel& vessel, Millis time) { vessel.deadline = time; });
        set_spans(lateness_,
                  [](Vessel& vessel, Millis time) { vessel.lateness = Distribution(in_seconds(time)); });
        return {std::move(vessels_), rows_.log().findings(), start_};
    }

private:
    struct TimeColumn {
        WholeColumn column;
        /// The vessel of each cell.
        std::vector<VesselId> vessels;
    };

    void error(CallColumn column, const std::string& what, std::string remedy) {
        const std::string text = rows_.cell(column);
        rows_.error(
            column,
            {{}, text.empty() ? "the cell is empty" : in_quotes(text) + " " + what, std::move(remedy)});
    }

    void read_call() {
        Vessel vessel{usual_, rows_.has(CallColumn::id) ? rows_.cell(CallColumn::id)
                                                        : fmt::format("V{}", vessels_.size() + 1)};
        vessel.line = rows_.line();
        name(vessel);
        read_count(CallColumn::discharges, 0, limits::jobs, vessel.discharges);
        read_count(CallColumn::loads, 0, limits::jobs, vessel.loads);
        read_count(CallColumn::hatches, 1, limits::hatches, vessel.hatches);
        read_count(CallColumn::max_cranes, 1, limits::stations, vessel.max_cranes);
        read_length(vessel);
        read_berth(vessel);
        note_times(vessel);
        vessels_.add(std::move(vessel));
    }

    /// A ship that calls again is Tern/2, Tern/3 and so on.
    void name(Vessel& vessel) {
        if (const auto fault = fault_as_name(vessel.id)) {
            rows_.error_at("id", {{}, *fault, "Name each vessel, or list the column under vessels.ignore"});
            return;
        }
        if (const int call = ++calls_by_[vessel.id]; call > 1) {
            const std::string again = fmt::format("{}/{}", vessel.id, call);
            if (!std::exchange(has_repeats_, true)) {
                rows_.log().warn({{rows_.file(), vessel.line, "id"},
                                  fmt::format("{} calls again, and such calls are named like {}",
                                              in_quotes(vessel.id), in_quotes(again)),
                                  "To name them yourself, give each call its own id"});
            }
            vessel.id = again;
        }
        if (!ids_.add(vessel.id, vessel.line)) {
            rows_.error_at("id", ids_.duplicate(vessel.id));
        }
    }

    void read_count(CallColumn column, int least, int most, std::optional<int>& count) {
        const std::string text = rows_.cell(column);
        if (const auto number = sequence_number(text); number && *number >= least && *number <= most) {
            count = static_cast<int>(*number);
        } else if (!is_placeholder(text)) {
            error(column, fmt::format("is not a whole number from {} to {}", least, most),
                  "Give one, or leave the cell empty");
        }
    }

    void read_length(Vessel& vessel) {
        const std::string text = replaced(narrowed(rows_.cell(CallColumn::length)), ",", ".");
        constexpr double foot = 0.3048;
        const auto feet = lengths_are_in_feet_ ? parse_number(text) : std::nullopt;
        const auto metres = feet ? *feet * foot : parse_quantity(text, Dimension::length);
        if (metres && *metres >= 0 && *metres <= limits::metres) {
            vessel.length = Metres{*metres};
        } else if (!is_placeholder(text)) {
            error(CallColumn::length, "is not a length", quantity_advice(Dimension::length));
        }
    }

    void read_berth(Vessel& vessel) {
        const std::string text = rows_.cell(CallColumn::berth);
        if (const auto index = berths_.find(text)) {
            vessel.berth = BerthId{*index};
        } else if (!is_placeholder(text)) {
            rows_.error(CallColumn::berth, berths_.unknown(text), text);
        }
    }

    /// Up to seven digits alone are a length of time.
    static bool is_date(const std::string& text) {
        const auto date = parse_date(text);
        return date && (!all_digits(text) || (text.size() >= 8 && date->exists()));
    }

    void note_times(Vessel& vessel) {
        const auto note = [&](TimeColumn& times, const std::string& text) {
            times.column.add(text);
            times.vessels.emplace_back(vessels_.size());
        };
        if (is_placeholder(rows_.cell(CallColumn::arrival))) {
            error(CallColumn::arrival, "is not a time", "Say when the vessel is due");
            return;
        }
        note(moments_, rows_.cell(CallColumn::arrival));
        if (const std::string deadline = rows_.cell(CallColumn::deadline); !is_placeholder(deadline)) {
            note(deadlines_are_departures_ || is_date(deadline) ? moments_ : deadlines_, deadline);
        }
        if (const std::string lateness = rows_.cell(CallColumn::lateness); lateness.starts_with('{')) {
            read_distribution(lateness, vessel.lateness);
        } else if (!is_placeholder(lateness)) {
            note(lateness_, lateness);
        }
    }

    void read_distribution(const std::string& text, Distribution& distribution) {
        try {
            const Document cell = Document::from_text("lateness: " + text, "cell.yaml");
            types::random_time.read(cell.root()["lateness"], distribution);
            cell.findings().throw_errors();
        } catch (const InputError& refusal) {
            rows_.error_at("lateness", refusal.problems().front());
        }
    }

    /// A row's second moment is its planned departure.
    void set_moments() {
        const std::size_t errors_before = rows_.log().error_count();
        const auto [times, start] = read_times(moments_.column, TimesAre::planned);
        start_ = start;
        const bool are_sound = rows_.log().error_count() == errors_before;
        for (std::size_t at = 0; at < times.size(); ++at) {
            const WholeColumn::Cell& cell = moments_.column.cells()[at];
            Vessel& vessel = vessels_[moments_.vessels[at]];
            if (at == 0 || moments_.vessels[at - 1] != moments_.vessels[at]) {
                vessel.arrival = times[at];
            } else if (times[at] >= vessel.arrival) {
                vessel.deadline = times[at] - vessel.arrival;
            } else if (are_sound) {
                rows_.log().error_in_row({{rows_.file(), cell.line, "deadline"},
                                          in_quotes(cell.text) + " is before the arrival",
                                          "Correct one of the two, and give both with their dates"});
            }
        }
    }

    void set_spans(const TimeColumn& spans, void (*set)(Vessel&, Millis)) {
        const std::vector<Millis> times = read_times(spans.column, TimesAre::lengths).times;
        for (std::size_t at = 0; at < times.size(); ++at) {
            set(vessels_[spans.vessels[at]], times[at]);
        }
    }

    const VesselClass& usual_;
    TableRows rows_;
    LooseNames berths_;
    /// Arrivals and departures are read together, so that they count from one start.
    TimeColumn moments_;
    std::optional<Millis> start_;
    TimeColumn deadlines_;
    TimeColumn lateness_;
    bool deadlines_are_departures_ = false;
    bool lengths_are_in_feet_ = false;
    bool has_repeats_ = false;
    Names ids_{"vessel"};
    std::map<std::string, int> calls_by_;
    Vessels vessels_;
};

}  // namespace

const TableKind& vessel_table() {
    static const TableKind table{
        "vessels",
        "sailing schedule",
        "vessel",
        {call_columns.begin(), call_columns.end()},
        "Start it with id,arrival,discharges,loads, or name its headers under vessels.columns"};
    return table;
}

VesselTable read_vessel_table(std::string_view bytes, const std::string& file, const TableFormat& format,
                              const VesselClass& usual, const Layout& layout) {
    VesselTable schedule;
    Findings findings = read_table(bytes, file, vessel_table(), format, [&](const TableText& table) {
        schedule = {};
        schedule = CallReader(table, format, usual, layout).read_all();
        return TableOutcome{schedule.findings, first_foreign_id(schedule.rows, table.file)};
    });
    schedule.findings = std::move(findings);
    return schedule;
}

}  // namespace quaysim
